export { type Names, namesOf } from "../../compiler/language/names.js";
