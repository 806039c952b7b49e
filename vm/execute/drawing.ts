// Instructions that draw a screen and say what is on it.
import { asText } from "../../image/program/cursor.js";
import { HOOKS, packPlace, ROLES, unpackPlace } from "../../image/program/opcodes.js";
import { NO_COLUMN } from "../../image/store/api.js";
import { LCD_WIDTH } from "../picture/frame.js";
import { FONTS } from "../rom/fonts.js";
import { grown, type Rectangle } from "../screen/lcd.js";
import { type Handlers, MAX_SCREENS, MAX_WIDGETS, NOWHERE, type Run, type Widget } from "./run.js";

/** So that the cursor shows on an empty field too. */
const LEAST_FIELD_CHARACTERS = 3;

function addWidget({ vm, macro }: Run, widget: Widget, cursorArea: Rectangle): void {
  const { widgets } = macro.layout;
  if (widgets.length === MAX_WIDGETS) return;
  if (widgets.length === macro.cursor && !macro.waiting) vm.lcd.outline(cursorArea);
  widgets.push(widget);
}

function drawField(run: Run, widget: Widget): void {
  const { lcd } = run.vm;
  const { cursor, layout, waiting } = run.macro;
  const { place, text } = widget;
  const beingEdited = layout.widgets.length === cursor && waiting?.dialog?.replacesField;
  const area = beingEdited ? lcd.areaOf(place, text) : lcd.text(place, text);
  const right = Math.max(area.right, place.x + LEAST_FIELD_CHARACTERS * FONTS[place.font].width - 1);
  addWidget(run, widget, grown({ ...area, right }, 2, 1));
}

function loadShown(run: Run, column: number): void {
  run.load(run.vm.values.shown(column, run.vm.records.value(column)));
}

function drawLine({ vm: { lcd } }: Run, first: number, second: number, box: boolean): void {
  const [from, to] = [unpackPlace(first), unpackPlace(second)];
  const area = lcd.note("", {
    left: Math.min(from.x, to.x),
    top: Math.min(from.y, to.y),
    right: Math.max(from.x, to.x),
    bottom: Math.max(from.y, to.y),
  });
  if (box) lcd.outline(area);
  else lcd.line(from, to);
}

export const DRAWING_HANDLERS = {
  DRAW: (run, { numbers: [place] }) => run.vm.lcd.text(unpackPlace(place), run.text),
  LABEL(run, { text, numbers: [place] }) {
    run.load(asText(text));
    run.vm.lcd.text(unpackPlace(place), run.text);
  },
  SHOW(run, { numbers: [place, column] }) {
    loadShown(run, column);
    run.vm.lcd.text(unpackPlace(place), run.text);
  },
  LINE: (run, { mode, numbers: [from, to] }) => drawLine(run, from, to, mode === "box"),
  RULE: (run, { numbers: [y] }) => drawLine(run, packPlace(0, y & 63), packPlace(LCD_WIDTH - 1, y & 63), false),
  PICTURE: (run, { numbers: [place, icon] }) => run.vm.lcd.icon(unpackPlace(place), icon),
  INPUT(run, { numbers: [place, role, address] }) {
    drawField(run, { role: ROLES[role], place: unpackPlace(place), address, column: NO_COLUMN, text: run.text });
  },
  EDIT(run, { numbers: [place, column] }) {
    loadShown(run, column);
    drawField(run, { role: "field", place: unpackPlace(place), address: NOWHERE, column, text: run.text });
  },
  BUTTON(run, { mode, numbers: [packed, icon, address] }) {
    const place = unpackPlace(packed);
    const role = mode === "confirm" ? "confirmIcon" : "icon";
    addWidget(run, { role, place, address, column: NO_COLUMN, text: "" }, grown(run.vm.lcd.icon(place, icon), 2));
  },
  LISTEN({ macro }) {
    macro.layout.listens = true;
  },
  ON({ macro, during }, { numbers: [number, address] }) {
    const hook = HOOKS[number];
    if ((hook === "open") !== (during === "drawing")) return;
    if (hook === "open") macro.layout.onOpen = address;
    else if (hook === "leave") macro.onLeave = address;
    else if (hook !== "screen") macro.read = { hook, address };
    else if (macro.screens.length < MAX_SCREENS) macro.screens.push(address);
  },
  // The menu reads its ITEMs without running them.
  ITEM: () => undefined,
} satisfies Handlers;
