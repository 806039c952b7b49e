import type { Text } from "@codemirror/state";
import { type Outline, outlineAfter } from "../../compiler/language/outline.js";

export { pass } from "../../compiler/language/outline.js";

export const outlineAt = (document: Text, line: number): Outline => outlineAfter(document.iterLines(1, line));
