import { InputError } from "../../text/diagnostic.js";

/** Undefined if the input is wrong. It is for work whose errors the full build reports. */
export function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
