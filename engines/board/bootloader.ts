// The Arduino Mega's stock bootloader, as a program on the PC meets it. The times are those of that bootloader in simavr.

/** It starts the firmware after this long, unless a byte comes. */
export const BOOTLOADER_WAITS_MS = 840;
/** Any byte counts as the start of an upload, which it gives up only after this much silence. */
const UPLOAD_SILENCE_MS = 5000;

export class Bootloader {
  private leftMs = BOOTLOADER_WAITS_MS;

  hear(): void {
    this.leftMs = UPLOAD_SILENCE_MS;
  }

  /** Lets a millisecond pass, and says whether it now starts the firmware. */
  tick(): boolean {
    return --this.leftMs <= 0;
  }
}
