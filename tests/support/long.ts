// `npm test` stays under three minutes. HDS_LONG=1, which .ci/run sets, adds the long runs.
import { describe, it } from "vitest";

export const LONG = Boolean(process.env.HDS_LONG);

/** How many seeds, cases or animals a test tries. */
export const scaled = <T>(usual: T, long: T): T => (LONG ? long : usual);

export const longIt = it.runIf(LONG);
export const longDescribe = describe.runIf(LONG);
