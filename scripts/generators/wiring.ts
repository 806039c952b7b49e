// The board's wiring diagram, from the pin table that the firmware and the emulator use.
import { PINS, type PinName } from "../../engines/board/pins.js";
import { CIRCUITS, type Circuit, type Connection, PARTS, type Part } from "./wiring/parts.js";

const WIDTH = 1100;
const MARGIN = 16;
const TOP = 84;
const ROW = 22;
const PART = { width: 190, heading: 40, gap: 14 };
const MEGA_WIDTH = 230;
const VIA_WIDTH = 164;
const BLOCK = { width: 184, height: 58, across: 221, down: 72 };

const STYLE = `text { font: 12px "DejaVu Sans", Verdana, sans-serif; fill: #1c2430 }
.title { font-size: 16px; font-weight: bold } .name { font-weight: bold } .note { font-size: 11px; fill: #505c6c }
.part { fill: #f3f5f8; stroke: #505c6c } .optional { stroke-dasharray: 5 3 } .mega { fill: #dcefee; stroke: #17706b }
.via { fill: #fff6dd; stroke: #b08a1e } .wire { fill: none; stroke: #1c2430; marker-end: url(#arrow) }`;

const text = (x: number, y: number, words: string, kind = "", anchor = "start"): string =>
  `<text x="${x}" y="${y}" class="${kind}" text-anchor="${anchor}">${words}</text>`;
const box = (x: number, y: number, width: number, height: number, kind: string): string =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="4" class="${kind}"/>`;
const wire = (path: string): string => `<path d="${path}" class="wire"/>`;

/** Drawn for the left side, and mirrored for the right. */
function drawConnection([name, partPin, via]: Connection, y: number, side: Part["side"]): string[] {
  const { label, port, bit, direction } = PINS[name];
  const x = (left: number): number => (side === "left" ? left : WIDTH - left);
  const [outward, inward] = side === "left" ? ["end", "start"] : ["start", "end"];
  const [atPart, atMega] = [MARGIN + PART.width, (WIDTH - MEGA_WIDTH) / 2];
  const [from, to] = direction === "out" ? [atMega, atPart] : [atPart, atMega];
  const middle = x((atPart + atMega) / 2);
  const between = via
    ? [box(middle - VIA_WIDTH / 2, y - 9, VIA_WIDTH, 18, "via"), text(middle, y + 4, via, "note", "middle")]
    : [];
  return [
    wire(`M${x(from)} ${y}H${x(to)}`),
    ...between,
    text(x(atPart - 8), y + 4, partPin, "", outward),
    text(x(atMega + 8), y + 4, label, "name", inward),
    text(x(atMega + 38), y + 4, `P${port.toUpperCase()}${bit}`, "note", inward),
  ];
}

function drawSide(side: Part["side"]): { shapes: string[]; bottom: number } {
  const x = side === "left" ? MARGIN : WIDTH - MARGIN - PART.width;
  const shapes: string[] = [];
  let y = TOP;
  for (const { name, note, optional, connections } of PARTS.filter((part) => part.side === side)) {
    const height = PART.heading + ROW * connections.length;
    shapes.push(box(x, y, PART.width, height, optional ? "part optional" : "part"));
    shapes.push(text(x + 8, y + 17, name, "name"), text(x + 8, y + 32, note, "note"));
    for (const [row, connection] of connections.entries())
      shapes.push(...drawConnection(connection, y + PART.heading + ROW * row + 9, side));
    y += height + PART.gap;
  }
  return { shapes, bottom: y - PART.gap };
}

function drawCircuit({ title, blocks, arrows }: Circuit, top: number): { shapes: string[]; bottom: number } {
  const corner = (id: string): [number, number] => [
    MARGIN + BLOCK.across * blocks[id][0],
    top + 14 + BLOCK.down * blocks[id][1],
  ];
  const withPins = (words: string): string =>
    words.replace(/\{(\w+)\}/g, (_, name: PinName) => `Mega ${PINS[name].label}`);
  const shapes = [text(MARGIN, top, title, "title")];
  for (const [id, [, , name, ...notes]] of Object.entries(blocks)) {
    const [x, y] = corner(id);
    shapes.push(box(x, y, BLOCK.width, BLOCK.height, "part"), text(x + 7, y + 18, name, "name"));
    shapes.push(...notes.map((note, line) => text(x + 7, y + 34 + 15 * line, withPins(note), "note")));
  }
  for (const [from, to] of arrows) {
    const [[fromX, fromY], [toX, toY]] = [corner(from), corner(to)];
    const half = BLOCK.height / 2;
    shapes.push(wire(`M${fromX + BLOCK.width} ${fromY + half}h16V${toY + half}H${toX}`));
  }
  return { shapes, bottom: Math.max(...Object.keys(blocks).map((id) => corner(id)[1])) + BLOCK.height };
}

export async function generate(): Promise<Record<string, string>> {
  const wired = new Set<string>(PARTS.flatMap(({ connections }) => connections.map(([name]) => name)));
  const unwired = Object.keys(PINS).find((name) => !wired.has(name));
  if (unwired) throw new Error(`the wiring diagram lacks the pin ${unwired}`);
  const sides = [drawSide("left"), drawSide("right")];
  let bottom = Math.max(...sides.map((side) => side.bottom));
  const shapes = [
    text(MARGIN, 28, "Wiring of the reader (designed in emulation; nobody has built it)", "title"),
    text(MARGIN, 48, "Each arrow runs from an output to an input. Parts with a dashed outline are optional.", "note"),
    text(MARGIN, 64, "A resistor “to 5 V” or “to 0 V” branches off the wire. All grounds are joined.", "note"),
    box((WIDTH - MEGA_WIDTH) / 2, TOP, MEGA_WIDTH, bottom - TOP, "mega"),
    text(WIDTH / 2, TOP + 22, "Arduino Mega 2560", "name", "middle"),
    ...sides.flatMap((side) => side.shapes),
  ];
  for (const circuit of CIRCUITS) {
    const drawn = drawCircuit(circuit, bottom + 40);
    shapes.push(...drawn.shapes);
    bottom = drawn.bottom;
  }
  const height = bottom + MARGIN;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}">
<!-- Generated by scripts/generators/wiring.ts. Do not edit. -->
<title>Wiring of the reader</title>
<style>${STYLE}</style>
<marker id="arrow" markerWidth="9" markerHeight="8" refX="9" refY="4" orient="auto"><path d="M0 0L9 4L0 8z"/></marker>
<rect width="100%" height="100%" fill="#fff"/>
${shapes.join("\n")}
</svg>
`;
  return { "docs/images/wiring.svg": svg };
}
