import { InputError } from "../text/diagnostic.js";

/** Why an image cannot run. Every engine must name the same one; its number is its place here, from 1. */
export const FAULTS = ["blank", "truncated", "newer", "damaged", "invalid", "budget"] as const;
export type Fault = (typeof FAULTS)[number];

export class ImageFault extends InputError {
  constructor(
    readonly fault: Fault,
    message: string,
  ) {
    super(message);
    this.name = "ImageFault";
  }
}

/** Gives undefined where the action meets damage. */
export function unlessDamaged<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof ImageFault) return undefined;
    throw error;
  }
}
