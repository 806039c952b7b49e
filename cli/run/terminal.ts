import { emitKeypressEvents, type Key as Keypress } from "node:readline";
import { fromByteText, toByteText } from "../../image/program/cursor.js";
import { tagFromDigits } from "../../image/schema/tag.js";
import { parseTag } from "../../image/schema/tag-text.js";
import { printable } from "../../text/diagnostic.js";
import type { Observation } from "../../vm/engine.js";
import { frameToFit } from "../../vm/picture/terminal.js";
import { Key, LINES, Line, Signal } from "../../vm/port.js";
import { quoteBytes } from "../../vm/scenario/play.js";
import type { LiveReader } from "../../vm/simulation/live.js";

const KEYPAD: Record<string, number> = {
  up: Key.up,
  down: Key.down,
  return: Key.enter,
  enter: Key.enter,
  backspace: Key.back,
  p: Key.power,
  tab: Key.power,
  r: Key.read,
};
const HELP = [
  "↑ ↓ Enter Backspace 0-9   p power key   l next press is long",
  "t scan a tag   r Read key   s send RS232 text   c cut power   q quit",
];
const PROMPTS = { t: "Tag: ", s: "RS232: " };
/** The lamps, the help and the status. */
const LINES_BELOW = 4;

function lamps({ signals, antennaOn }: Observation): string {
  const lamp = (signal: number, colour: number): string => (signals & signal ? `\x1b[${colour}m●\x1b[0m` : "○");
  return `${lamp(Signal.red, 31)} red  ${lamp(Signal.green, 32)} green  ${lamp(Signal.beeper, 33)} beeper${antennaOn ? "  antenna on" : ""}`;
}

class Terminal {
  private long = false;
  private prompt: { kind: keyof typeof PROMPTS; text: string } | undefined;
  private remark = "";
  private painted = "";

  constructor(
    private readonly reader: LiveReader,
    private readonly end: () => void,
  ) {
    reader.observe((_, { sent }) => {
      const line = sent.findIndex((bytes) => bytes.length > 0);
      if (line >= 0) this.remark = `${LINES[line]} ← ${quoteBytes(toByteText(sent[line].subarray(0, 200)))}`;
      this.paint();
    });
  }

  paint(): void {
    const { observation } = this.reader;
    if (!observation) return;
    const { columns, rows } = process.stdout;
    const lcd = frameToFit(observation.frame, columns, rows - LINES_BELOW);
    const status = this.prompt
      ? `${PROMPTS[this.prompt.kind]}${this.prompt.text}_`
      : this.long
        ? "long press of …"
        : this.remark;
    const page = [lcd, lamps(observation), ...HELP, printable(status).slice(0, (columns || 80) - 1)].join("\n");
    if (page !== this.painted) process.stdout.write(`\x1b[H${page.replaceAll("\n", "\x1b[K\n")}\x1b[J`);
    this.painted = page;
  }

  private async scan(text: string): Promise<void> {
    const spelling = text.replace(/\s*hdx\s*$/i, "");
    const tag = parseTag(spelling);
    this.remark = "digits" in tag ? "" : `"${spelling}" ${tag.problem}`;
    if (!("digits" in tag)) return;
    if (!this.reader.observation?.antennaOn) await this.reader.apply({ kind: "key", key: Key.read, long: false });
    await this.reader.apply({ kind: "tag", tag: tagFromDigits(tag.digits), halfDuplex: spelling !== text });
  }

  private async promptKey(prompt: NonNullable<Terminal["prompt"]>, { name, sequence = "" }: Keypress): Promise<void> {
    if (name === "backspace") prompt.text = prompt.text.slice(0, -1);
    else if (/^[ -~]$/.test(sequence)) prompt.text += sequence;
    else if (name === "escape" || KEYPAD[name ?? ""] === Key.enter) {
      this.prompt = undefined;
      if (name === "escape") return;
      if (prompt.kind === "t") await this.scan(prompt.text);
      else await this.reader.apply({ kind: "serial", line: Line.rs232, bytes: fromByteText(`${prompt.text}\r\n`) });
    }
  }

  async press(keypress: Keypress): Promise<void> {
    const { name = "", ctrl } = keypress;
    const key = /^\d$/.test(name) ? Key.zero + Number(name) : KEYPAD[name];
    if (ctrl ? name === "c" || name === "d" : name === "q" && !this.prompt) this.end();
    else if (this.prompt) await this.promptKey(this.prompt, keypress);
    else if (name === "t" || name === "s") this.prompt = { kind: name, text: "" };
    else if (name === "l") this.long = !this.long;
    else if (name === "c") await this.reader.apply({ kind: "power" });
    else if (key !== undefined) {
      const long = this.long;
      this.long = false;
      await this.reader.apply({ kind: "key", key, long });
    }
    this.paint();
  }
}

export async function attachTerminal(reader: LiveReader, end: (error?: unknown) => void): Promise<() => void> {
  const { stdin, stdout } = process;
  const terminal = new Terminal(reader, end);
  let turn = Promise.resolve();
  emitKeypressEvents(stdin);
  stdin.setRawMode(true).on("keypress", (_, keypress: Keypress) => {
    turn = turn.then(() => terminal.press(keypress)).catch(end);
  });
  // The other screen, without a cursor, leaves the user's own as it was.
  stdout.write("\x1b[?1049h\x1b[?25l");
  terminal.paint();
  return () => {
    stdout.write("\x1b[?25h\x1b[?1049l");
    stdin.setRawMode(false).pause();
  };
}
