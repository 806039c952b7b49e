// Recorded keys open a macro by its position in the menu. When the menu changes, they must still open the same macro.
import type { Program } from "../../compiler/model.js";
import type { Application } from "../../vm/application.js";
import { quoted } from "./recording.js";

/** A macro, and the menu labels that lead to it. */
export interface Route {
  macro: string;
  labels: string[];
}

/** The recorded lines that moved through the menus, by index, each with the macro that it opened, if any. */
export type Navigation = Map<number, Route | undefined>;

export function openRoute(program: Program, application: Application | undefined): Route | undefined {
  if (application?.mode !== "macro") return undefined;
  const labels: string[] = [];
  let node = program.menu.get(0);
  for (const { selected } of application.path) {
    const item = node && "items" in node ? node.items[selected] : undefined;
    labels.push(item?.label ?? "");
    node = item && program.menu.get(item.target);
  }
  return node && "macro" in node ? { macro: node.macro, labels } : undefined;
}

function routesOf(program: Program, number = 0, labels: string[] = []): Route[] {
  const node = program.menu.get(number);
  if (!node || "macro" in node) return node ? [{ macro: node.macro, labels }] : [];
  return node.items.flatMap(({ label, target }) => routesOf(program, target, [...labels, label]));
}

/**
 * The lines for a program with another menu. Each walk through the menus becomes one `menu` step to the same macro.
 * What was done in a macro that the menu has lost is left out, since it would go to another.
 */
export function followMenu(
  lines: readonly string[],
  navigation: Navigation,
  [older, newer]: [Program, Program],
): { lines: string[]; isComplete: boolean } {
  const [oldRoutes, routes] = [older, newer].map((program) => routesOf(program));
  if (JSON.stringify(oldRoutes) === JSON.stringify(routes)) return { lines: [...lines], isComplete: true };
  const findRoute = ({ macro, labels }: Route): Route | undefined => {
    const byLabels = routes.find((route) => `${route.labels}` === `${labels}`);
    if (byLabels?.macro === macro) return byLabels;
    const isRenamed = byLabels && !older.macros.some(({ name }) => name === byLabels.macro);
    return routes.find((route) => route.macro === macro) ?? (isRenamed ? byLabels : undefined);
  };
  const lastOpening = Math.max(-1, ...Array.from(navigation, ([index, route]) => (route ? index : -1)));
  const followed: string[] = [];
  let [isComplete, isInLostMacro] = [true, false];
  for (const [index, line] of lines.entries()) {
    const opened = navigation.get(index);
    if (opened) {
      const route = findRoute(opened);
      isInLostMacro = !route;
      isComplete &&= !isInLostMacro;
      if (route) followed.push(["menu", ...route.labels.map(quoted)].join(" "));
    } else if (isInLostMacro ? /^\s*(wait|clock)\b/.test(line) : !navigation.has(index) || index > lastOpening)
      followed.push(line);
  }
  return { lines: followed, isComplete };
}
