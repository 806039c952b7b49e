const BAR_COLUMNS = 30;
const ERASE_LINE = "\r\x1b[K";

/** One line on standard error, if that is a terminal. It needs no timer, so synchronous work can show it. */
export class ProgressBar {
  /** Set this for long work. Where standard error is a file or a pipe, each new label then gets a plain line. */
  logsLabels = false;
  private shown = "";
  private logged = "";

  show(label: string, fraction: number): void {
    if (!process.stderr.isTTY) {
      if (this.logsLabels && label !== this.logged) process.stderr.write(`hds: ${label}…\n`);
      this.logged = label;
      return;
    }
    const done = Math.min(1, Math.max(0, fraction));
    const bar = "█".repeat(Math.round(done * BAR_COLUMNS)).padEnd(BAR_COLUMNS, "░");
    // A line that wrapped could not be erased.
    const line = `${bar} ${String(Math.floor(100 * done)).padStart(3)}% ${label}`.slice(
      0,
      (process.stderr.columns || 80) - 1,
    );
    if (line !== this.shown) process.stderr.write(ERASE_LINE + line);
    this.shown = line;
  }

  clear(): void {
    if (this.shown !== "") process.stderr.write(ERASE_LINE);
    this.shown = "";
  }
}
