// A user of the installed library. It is compiled strictly, without Node's types, and then run.
import * as hds from "hds-toolchain";

type Library = typeof hds;
type Untyped = { [Name in keyof Library]: 0 extends 1 & Library[Name] ? Name : never }[keyof Library];

/** Fails to compile, with the name, if an export has lost its type on the way into the package. */
export const untyped: Record<Untyped, never> = {};

const functions = Object.entries(hds).filter(([, value]) => typeof value === "function");
if (functions.length === 0) throw new Error("the library exports no function");
console.log(`The library has: ${functions.map(([name]) => name).join(", ")}`);
