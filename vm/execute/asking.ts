// Instructions that tell the user something, or wait for an answer.
import { asText, type ByteText } from "../../image/program/cursor.js";
import { MAX_MASK_LENGTH, MESSAGE_SECONDS } from "../../image/program/layout.js";
import { parseOptions } from "../../image/program/program.js";
import { TAG_DIGITS } from "../../image/schema/tag.js";
import { NO_RECORD, type View } from "../../image/store/api.js";
import { DATE_LETTERS, TIME_LETTERS } from "../data/calendar.js";
import { wholeNumber } from "../data/digits.js";
import { maskOfFormat } from "../data/masks.js";
import { NOTICE_BYTES } from "../data/texts.js";
import { holdsTags } from "../data/values.js";
import { Choosing } from "../dialogs/choosing.js";
import { Picking } from "../dialogs/picking.js";
import { Question } from "../dialogs/question.js";
import { Typing } from "../dialogs/typing.js";
import { PATTERNS } from "../io/signals.js";
import { drawPopup } from "../screen/popup.js";
import { mayEdit } from "./records.js";
import { type Handlers, NOWHERE, type Run } from "./run.js";

const HEX_DIGITS = 16;

function startTyping(run: Run, mask: ByteText, fraction: number, bare: boolean): void {
  const { program, lcd } = run.vm;
  const typing = new Typing(
    { mask, fraction, bare, decimalPoint: program.decimalPoint, characters: lcd.characters },
    run.text,
  );
  typing.begin(run.opening.action, run.opening.key);
  run.dialog = typing;
}

function startTypingClock(run: Run, date: boolean): void {
  const { dateFormat, timeFormat } = run.vm.program;
  startTyping(run, date ? maskOfFormat(dateFormat, DATE_LETTERS) : maskOfFormat(timeFormat, TIME_LETTERS), 0, false);
}

function startChoosing(run: Run, choosing: Choosing): void {
  choosing.begin(run.opening.action);
  run.dialog = choosing;
}

/** Waits for an entry of the kind that the column holds. */
export function promptFor(run: Run, column: number, blank: boolean): void {
  const { program, records, texts, values } = run.vm;
  const described = program.columns[column];
  const { type, mask, fraction } = described;
  const value = blank ? values.empty(column) : records.value(column);
  run.load(values.plain(column, value));
  if (type === "O") startChoosing(run, new Choosing(parseOptions(mask), value[0], "text"));
  else if (type === "G" || type === "M") {
    startChoosing(run, new Choosing(texts.choices(type === "G" ? "globals" : "messages"), value[0], "number"));
  } else if (type === "D" || type === "T") startTypingClock(run, type === "D");
  else if (holdsTags(described))
    startTyping(run, type === "R" ? "$".repeat(TAG_DIGITS) : "&".repeat(HEX_DIGITS), 0, true);
  else startTyping(run, mask, fraction, false);
}

function nextOption({ vm: { program, records } }: Run, column: number): ByteText {
  const { type, mask } = program.columns[column];
  const options = type === "O" ? parseOptions(mask) : [];
  const [value] = records.value(column);
  return (options[options.findIndex((option) => option.value === value) + 1] ?? options[0])?.text ?? "";
}

export const ASKING_HANDLERS = {
  WARN(run, { mode, numbers: [warning] }) {
    const { texts, notices, lcd, port } = run.vm;
    const notice = texts.warning(warning);
    if (mode === "show") notices.show(notice);
    else if (mode === "ask") {
      const answer = (name: "w_YES" | "w_NOT"): ByteText => texts.ownWarning(name).text;
      notices.signal(notice);
      run.flag = true;
      if (notice.seconds > 0) run.dialog = new Question(notice.text, [answer("w_YES"), answer("w_NOT")]);
    } else if (notice.seconds > 0) {
      drawPopup(lcd, [notice.text]);
      port.show(lcd.frame);
    }
  },
  SAY({ vm: { notices, texts, signals }, text }, { mode }) {
    if (mode === "beep") signals.play(PATTERNS.counterPassed);
    else if (mode === "text")
      notices.show({ text: text.slice(0, NOTICE_BYTES), seconds: MESSAGE_SECONDS, beeps: 0, flags: 0 });
    else if (text !== "") notices.show(texts.message(wholeNumber(text)) ?? texts.ownWarning("w_UNKNOWN_MES"));
  },
  PROMPT(run, { mode, numbers: [column] }) {
    if (mode !== "blank" && !mayEdit(run, column)) run.pc = NOWHERE;
    else if (mode === "nextOption") run.load(nextOption(run, column));
    else if (mode !== "part") promptFor(run, column, mode === "blank");
  },
  TYPE(run, { mode, text, numbers: [fraction] }) {
    if (mode === "mask") startTyping(run, asText(text, MAX_MASK_LENGTH), fraction, false);
    else startTypingClock(run, mode === "date");
  },
  CHOOSE(run, { text }) {
    const options = text === "" ? run.vm.texts.choices("globals") : parseOptions(text);
    startChoosing(run, new Choosing(options, wholeNumber(run.text) + 1, "number"));
  },
  PICK(run, { mode, numbers: [column] }) {
    const { records, store } = run.vm;
    const table = store.tableOf(column);
    const view = (): View | undefined => {
      const inView = records.view(table);
      return inView && mode === "byColumn" ? { ...inView, sortColumn: column } : inView;
    };
    const first = records.step(view(), NO_RECORD);
    if (first !== NO_RECORD) run.dialog = new Picking(run.vm, view, column, first);
    else {
      run.refuse("w_NOFIND");
      run.pc = NOWHERE;
    }
  },
  CURSOR: ({ macro }, { mode }) => macro.moveCursor(mode === "next" ? 1 : -1),
} satisfies Handlers;
