import { asText, type ByteText, type Cursor } from "../../image/program/cursor.js";
import {
  FILTER_GLOBAL,
  GLOBAL_BYTES,
  GLOBAL_IS_VARIABLE,
  SETTINGS,
  type Setting,
  TEXT_BYTES,
  type Variable,
  WARNING_SECONDS,
} from "../../image/program/layout.js";
import type { Option, Program } from "../../image/program/program.js";
import { type VmWarning, WARNING_NAMES, WARNING_TEXTS, warningNumber } from "../../image/program/warnings.js";
import type { RecordStore } from "../../image/store/api.js";

export const NOTICE_BYTES = 30;

export interface Notice {
  text: ByteText;
  seconds: number;
  beeps: number;
  /** Of NoticeFlag. */
  flags: number;
}

function readNotice(body: Cursor): Notice {
  const timing = body.byte();
  return { seconds: timing & 15, beeps: timing >> 4, flags: body.byte(), text: asText(body.rest(), NOTICE_BYTES) };
}

export function unpadded(bytes: Uint8Array): ByteText {
  let text = "";
  for (let at = 0; at < bytes.length && bytes[at] !== 0; at++) text += String.fromCharCode(bytes[at]);
  return text;
}

export function padded(text: ByteText, length: number): Uint8Array {
  return Uint8Array.from({ length }, (_, at) => (at < text.length ? text.charCodeAt(at) : 0));
}

/** Globals, messages, warnings and settings: the texts that belong to no record. */
export class Texts {
  /** The number of the global that FILTER means. */
  filter: number;

  constructor(
    private readonly program: Program,
    private readonly store: RecordStore,
  ) {
    const [first] = program.entries("globals");
    this.filter = first ? first.key & ~GLOBAL_IS_VARIABLE : 0;
  }

  private holds({ offset, length }: Variable): boolean {
    return length > 0 && length <= TEXT_BYTES && offset + length <= this.store.variableBytes;
  }

  /** A program without settings has no variables, so what lies outside them reads as empty. */
  variable(variable: Variable): ByteText {
    return this.holds(variable) ? unpadded(this.store.readVariable(variable.offset, variable.length)) : "";
  }

  setVariable(variable: Variable, text: ByteText): void {
    if (this.holds(variable)) this.store.writeVariable(variable.offset, padded(text, variable.length));
  }

  setting(name: Setting): ByteText {
    return this.variable(SETTINGS[name]);
  }

  private findGlobal(number: number): ByteText | Variable {
    const wanted = number === FILTER_GLOBAL ? this.filter : number;
    for (const { key, body } of this.program.entries("globals")) {
      if ((key & ~GLOBAL_IS_VARIABLE) !== wanted) continue;
      return key & GLOBAL_IS_VARIABLE
        ? { offset: body.word(), length: GLOBAL_BYTES }
        : asText(body.rest(), GLOBAL_BYTES);
    }
    return "";
  }

  global(number: number): ByteText {
    const global = this.findGlobal(number);
    return typeof global === "string" ? global : this.variable(global);
  }

  setGlobal(number: number, text: ByteText): void {
    const global = this.findGlobal(number);
    if (typeof global !== "string") this.setVariable(global, text);
  }

  message(number: number): Notice | undefined {
    const body = this.program.entry("messages", number);
    return body && readNotice(body);
  }

  warning(number: number): Notice {
    const body = this.program.entry("warnings", number);
    if (body) return readNotice(body);
    return { text: WARNING_TEXTS[WARNING_NAMES[number]], seconds: WARNING_SECONDS, beeps: 0, flags: 0 };
  }

  ownWarning(name: VmWarning): Notice {
    return this.warning(warningNumber(name));
  }

  /** The text that a G or an M column shows for a number. */
  named(list: "globals" | "messages", number: number): ByteText {
    return list === "globals" ? this.global(number) : (this.message(number)?.text ?? "");
  }

  /** A choice's value is its number plus one, as the store holds it. */
  choices(list: "globals" | "messages"): Option[] {
    return Array.from(this.program.entries(list), ({ key }) => {
      const number = key & ~GLOBAL_IS_VARIABLE;
      return { value: number + 1, text: this.named(list, number) };
    });
  }
}
