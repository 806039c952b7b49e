// Instructions that change settings and write to the serial lines.
import { FILTER_GLOBAL, SETTINGS } from "../../image/program/layout.js";
import { DATE_LETTERS, formatParts, type Parts, parseDate, parseTime, TIME_LETTERS } from "../data/calendar.js";
import { digitsOf, wholeNumber } from "../data/digits.js";
import { ModemWait } from "../dialogs/modem-wait.js";
import { Line } from "../port.js";
import type { Handlers, Run } from "./run.js";

function setDate(run: Run): void {
  const { port, program, notices } = run.vm;
  const [year, month, day, ...time] = port.readClock();
  const date = parseDate(program.dateFormat, run.text);
  const before: Parts = [2000 + year, month, day];
  if (!date || date[0] < 2000 || date[0] > 2099) run.refuse("w_DATE_NOT_GOOD");
  else if (run.text === digitsOf(formatParts(program.dateFormat, DATE_LETTERS, before)))
    notices.warn("w_DATE_NO_CHANGE");
  else {
    port.setClock([date[0] - 2000, date[1], date[2], ...time]);
    notices.warn("w_DATE_GOOD");
  }
}

function setTime(run: Run): void {
  const { port, program, notices } = run.vm;
  const [year, month, day, ...before] = port.readClock();
  const time = parseTime(program.timeFormat, run.text);
  if (!time) run.refuse("w_TIME_NOT_GOOD");
  else if (run.text === digitsOf(formatParts(program.timeFormat, TIME_LETTERS, before)))
    notices.warn("w_TIME_NO_CHANGE");
  else {
    port.setClock([year, month, day, ...time]);
    notices.warn("w_TIME_GOOD");
  }
}

export const DEVICE_HANDLERS = {
  SET_VARIABLE(run, { numbers: [offset, length] }) {
    const { texts, lines } = run.vm;
    texts.setVariable({ offset, length }, run.text);
    // The ports must never run ahead of what a power cut would leave.
    run.commit();
    lines.applySettings(texts);
    if (offset >= SETTINGS.bluetoothOn.offset && offset < SETTINGS.simPin.offset) lines.setUpBluetooth(texts);
  },
  SET(run, { mode }) {
    if (mode === "date") setDate(run);
    else if (mode === "time") setTime(run);
    else if (mode === "filterText") run.vm.texts.setGlobal(FILTER_GLOBAL, run.text);
    else if (run.text !== "" && wholeNumber(run.text) < FILTER_GLOBAL) run.vm.texts.filter = wholeNumber(run.text);
  },

  SINK: (run, { numbers: [sink] }) => run.vm.output.open(sink),
  PRINTER(run, { numbers: [format] }) {
    run.vm.lines.set(Line.rs232, format);
    run.vm.output.open(Line.rs232);
    run.borrowedLine = true;
  },
  EMIT: (run) => run.vm.output.emit(run.text),
  SEND: (run, { text }) => run.vm.output.send(text),
  AWAIT(run, { mode }) {
    const { seconds, text } = run.vm.texts.ownWarning("w_WAIT");
    run.dialog = new ModemWait(mode === "ok" ? "ok" : "prompt", seconds > 0 ? text : undefined);
  },
  SMS(run, { mode }) {
    const { sms, lines } = run.vm;
    if (mode === "length") run.load(sms.nextPart(run.text)?.length ?? "");
    else for (const digit of sms.takePdu(run.text)) lines.send(Line.gsm, digit.charCodeAt(0));
  },
} satisfies Handlers;
