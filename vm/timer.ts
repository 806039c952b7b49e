/** Counts down the VM's own time, which passes only in `advance`. */
export class Timer {
  /** 0 while it is stopped. */
  left = 0;

  get running(): boolean {
    return this.left > 0;
  }

  start(milliseconds: number): void {
    this.left = milliseconds;
  }

  stop(): void {
    this.left = 0;
  }

  /** Returns whether it has just run out. */
  advance(milliseconds: number): boolean {
    if (!this.running) return false;
    this.left = Math.max(this.left - milliseconds, 0);
    return !this.running;
  }
}
