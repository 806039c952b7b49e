// The way from the main menu to each macro.
import type { Program } from "../compiler/model.js";
import type { Project } from "../image/pack/project.js";
import { fromByteText } from "../image/program/cursor.js";
import { Program as Bytecode } from "../image/program/program.js";
import type { Charset } from "../text/charset.js";
import { menuItems } from "../vm/menus.js";

/** The item to choose in each menu on the shortest way to each macro. */
export function menuPaths({ menu }: Program): Map<string, number[]> {
  const nodes = new Map<number, number[]>([[0, []]]);
  const paths = new Map<string, number[]>();
  for (const [number, path] of nodes) {
    const node = menu.get(number);
    if (node && "macro" in node) paths.set(node.macro, paths.get(node.macro) ?? path);
    else
      for (const [item, { target }] of node?.items.entries() ?? [])
        if (!nodes.has(target)) nodes.set(target, [...path, item]);
  }
  return paths;
}

/** The same from the bytecode, which has no macro names. A macro is named by the labels that lead to it. */
export function labelledMenuPaths({ program }: Project, charset: Charset): Map<string, number[]> {
  const bytecode = new Bytecode(program);
  const nodes = new Map([[bytecode.entryPoints.menu, { labels: [] as string[], path: [] as number[] }]]);
  const paths = new Map<string, number[]>();
  for (const [address, { labels, path }] of nodes) {
    const items = menuItems(bytecode, address);
    if (items.length === 0) paths.set(labels.join(" > ") || "main menu", path);
    for (const [item, { label, address: target }] of items.entries())
      if (!nodes.has(target))
        nodes.set(target, { labels: [...labels, charset.decode(fromByteText(label)).trim()], path: [...path, item] });
  }
  return paths;
}
