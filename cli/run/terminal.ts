import { emitKeypressEvents, type Key as Keypress } from "node:readline";
import { fromByteText, toByteText } from "../../image/program/cursor.js";
import type { Program } from "../../image/program/program.js";
import { tagFromDigits } from "../../image/schema/tag.js";
import { parseTag } from "../../image/schema/tag-text.js";
import { printable } from "../../text/diagnostic.js";
import type { Observation } from "../../vm/engine.js";
import { frameToFit } from "../../vm/picture/terminal.js";
import { Key, LINES, Line, Signal } from "../../vm/port.js";
import { decimalMarkKey, enterDecimalMark } from "../../vm/scenario/decimal-mark.js";
import { quoteBytes } from "../../vm/scenario/play.js";
import type { LiveReader } from "../../vm/simulation/live.js";
import { readTag, TAG_NOT_TAKEN } from "../../vm/simulation/stick-reader.js";
import type { Attachment } from "./live.js";
import type { News } from "./news.js";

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
const KEY_NAMES = ["Power", "↑", "↓", "Enter", "Backspace"];
const PROMPTS = { t: "Tag: ", s: "RS232: " };
/** The lamps, the help and the status. */
const LINES_BELOW = 5;
const SMALL_LCD_LINES = 18;
const MOST_NEWS_LINES = 3;
const BELL = "\x07";

function help(program: Program | undefined): string[] {
  const mark = decimalMarkKey(program);
  const onReader = mark ? ` (on the reader: ${mark.long ? "a long " : ""}${KEY_NAMES[mark.key] ?? "digit"})` : "";
  return [
    "↑ ↓ Enter Backspace 0-9   p power key   l next press is long",
    `. or , decimal mark${onReader}`,
    "t scan a tag   r Read key   s send RS232 text   c cut power   q quit",
  ];
}

function lamps({ signals, antennaOn }: Observation): string {
  const lamp = (signal: number, colour: number): string => (signals & signal ? `\x1b[${colour}m●\x1b[0m` : "○");
  return `${lamp(Signal.red, 31)} red  ${lamp(Signal.green, 32)} green  ${lamp(Signal.beeper, 33)} beeper${antennaOn ? "  antenna on" : ""}`;
}

class Terminal {
  isClosed = false;
  private long = false;
  private prompt: { kind: keyof typeof PROMPTS; text: string } | undefined;
  private remark = "";
  private painted = "";

  constructor(
    private readonly reader: LiveReader,
    private readonly news: News,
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
    if (!observation || this.isClosed) return;
    const { columns, rows } = process.stdout;
    const fitted = (text: string): string => printable(text).slice(0, (columns || 80) - 1);
    const newsLines = rows >= SMALL_LCD_LINES + LINES_BELOW + MOST_NEWS_LINES ? MOST_NEWS_LINES : 1;
    const news = this.news.items
      .slice(-newsLines)
      .map(({ text, isAlert }) => (isAlert ? `\x1b[1;31m${fitted(text)}\x1b[0m` : fitted(text)));
    const lcd = frameToFit(observation.frame, columns, rows - LINES_BELOW - (news.length && newsLines));
    const program = this.reader.bench.simulator.reader?.application?.vm.program;
    const status = this.prompt
      ? `${PROMPTS[this.prompt.kind]}${this.prompt.text}_`
      : this.long
        ? "long press of …"
        : this.remark;
    const page = [lcd, lamps(observation), ...help(program), fitted(status), ...news].join("\n");
    if (page !== this.painted) process.stdout.write(`\x1b[H${page.replaceAll("\n", "\x1b[K\n")}\x1b[J`);
    this.painted = page;
  }

  private async scan(text: string): Promise<void> {
    const spelling = text.replace(/\s*hdx\s*$/i, "");
    const tag = parseTag(spelling);
    this.remark = "digits" in tag ? "" : `"${spelling}" ${tag.problem}`;
    if (!("digits" in tag)) return;
    const outcome = await this.reader.drive((bench) => readTag(bench, tagFromDigits(tag.digits), spelling !== text));
    if (outcome !== "taken") this.remark = `The tag was not taken: ${TAG_NOT_TAKEN[outcome]}.`;
  }

  private async decimalMark(mark: "." | ","): Promise<void> {
    const isEntered = await this.reader.drive((bench) => enterDecimalMark(bench, mark));
    this.remark = isEntered ? "" : "This field takes no decimal mark here. Check what you have typed.";
    if (!isEntered) process.stdout.write(BELL);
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
    const { name = "", ctrl, sequence } = keypress;
    const key = /^\d$/.test(name) ? Key.zero + Number(name) : KEYPAD[name];
    if (ctrl ? name === "c" || name === "d" : name === "q" && !this.prompt) this.end();
    else if (this.prompt) await this.promptKey(this.prompt, keypress);
    else if (name === "t" || name === "s") this.prompt = { kind: name, text: "" };
    else if (sequence === "." || sequence === ",") await this.decimalMark(sequence);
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

export function attachTerminal(news: News): Attachment {
  return async (reader, end) => {
    const { stdin, stdout } = process;
    const terminal = new Terminal(reader, news, end);
    const [toStandardError, shownBefore] = [news.onItem, news.items.length];
    let turn = Promise.resolve();
    emitKeypressEvents(stdin);
    stdin.setRawMode(true).on("keypress", (_, keypress: Keypress) => {
      turn = turn.then(() => terminal.press(keypress)).catch(end);
    });
    news.onItem = ({ isAlert }) => {
      if (isAlert) stdout.write(BELL);
      terminal.paint();
    };
    // The alternate screen, without a cursor, leaves the user's own as it was.
    stdout.write("\x1b[?1049h\x1b[?25l");
    terminal.paint();
    return () => {
      terminal.isClosed = true;
      stdout.write("\x1b[?25h\x1b[?1049l");
      stdin.setRawMode(false).pause();
      news.onItem = toStandardError;
      for (const item of news.items.slice(shownBefore)) if (item.isAlert) toStandardError(item);
    };
  };
}
