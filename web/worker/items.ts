// Which call drew which part of the LCD. An optimized image keeps no lines, so they are matched by their places.
import { CATALOGUE, type FunctionName } from "../../compiler/catalogue/index.js";
import type { Call, Program } from "../../compiler/model.js";
import type { Application } from "../../vm/application.js";
import type { Drawn, Rectangle } from "../../vm/screen/lcd.js";
import { openRoute } from "./navigation.js";

export interface Item {
  name: string;
  line: number;
  text: string;
  area: Rectangle;
  /** How many pairs of x and y the call begins with. */
  points: number;
}

function parameterNames({ name }: Call): string[] {
  return CATALOGUE[name as FunctionName].parameters.map((parameter) => parameter.name);
}

const pointsOf = (call: Call): number => parameterNames(call).filter((name) => /^x\d?$/.test(name)).length;

function couldDraw(call: Call, { area, text }: Drawn): boolean {
  const points = pointsOf(call);
  if (points === 0 || (text !== "" && !parameterNames(call).includes("font"))) return false;
  const [x, y, x2 = x, y2 = y] = call.args.slice(0, 2 * points).map((at) => (at?.kind === "number" ? at.value : -1));
  return area.left === Math.min(x, x2) && area.top === Math.min(y, y2);
}

export function itemsOf(drawn: readonly Drawn[], calls: readonly Call[]): Item[] {
  const unused = new Set(calls);
  const placeless = calls.find(({ name }) => name === "TestAntenna");
  return drawn.flatMap((part) => {
    if (part.address === undefined) return [];
    const call = [...unused].find((candidate) => couldDraw(candidate, part)) ?? placeless;
    if (!call) return [];
    unused.delete(call);
    return [{ name: call.name, line: call.line, text: part.text, area: part.area, points: pointsOf(call) }];
  });
}

/** The calls of the screen that a running reader shows. */
export function callsShown(program: Program, application: Application | undefined): readonly Call[] {
  if (application?.mode === "start") return program.startScreen;
  if (application?.mode !== "macro") return [];
  const name = openRoute(program, application)?.macro;
  return program.macros.find((macro) => macro.name === name)?.screens[application.macro.screen] ?? [];
}
