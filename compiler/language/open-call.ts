// The call that the cursor stands in. Its line is usually unfinished, so the parser cannot say.
import { CATALOGUE, canonicalName, type FunctionName, type Parameter } from "../catalogue/index.js";

export interface OpenCall {
  /** Undefined for a function that the catalogue lacks. */
  name: FunctionName | undefined;
  /** Of the argument that is being written. */
  index: number;
  parameter: Parameter | undefined;
}

/** Whether the text ends in a comment or between quotation marks. */
export const isProse = (before: string): boolean => /\/\/|"/.test(before.replace(/"[^"]*"/g, ""));

/** The innermost call that is open at the end of the text. */
export function openCall(before: string): OpenCall | undefined {
  const calls: { name: string; index: number }[] = [];
  for (const [token, name] of before.matchAll(/"[^"]*"?|\/\/.*|\b(\w+)\s*\(|[(,)]/g)) {
    if (token.endsWith("(") && !/^["/]/.test(token)) calls.push({ name: name ?? "", index: 0 });
    else if (token === ")") calls.pop();
    else if (token === "," && calls.length > 0) calls[calls.length - 1].index++;
  }
  const call = calls.at(-1);
  const name = call && canonicalName(call.name);
  return call && { name, index: call.index, parameter: name && CATALOGUE[name].parameters[call.index] };
}
