// The page's charts. Observable Plot draws them here as SVG, so the page needs no script.
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { counted, figure } from "../../text/numbers.js";
import type { Bar, Distribution } from "../columns/distribution.js";
import type { Profile, ReaderRoom } from "../profile.js";
import { byteParts, macroActions, readerName } from "../wording.js";
import { Markup } from "./html.js";

const WIDE = 540;
const NARROW = 340;
const ROW_HEIGHT = 20;
/** About the width of a character at the charts' font size. */
const CHARACTER_WIDTH = 6.4;
const LONGEST_LABEL = 34;
const LEAST_DAYS = 30;
const KB = 1024;

/** `fill` is a CSS colour. */
interface Row {
  label: string;
  value: number;
  note: string;
  fill: string;
}

const colour = (name: string): string => `var(--${name})`;

function drawn(description: string, options: Plot.PlotOptions): Markup {
  const { document } = parseHTML("<html></html>");
  const chart = Plot.plot({ document, className: "chart", ariaLabel: description, ...options });
  // The page has one style sheet for all charts.
  chart.querySelector("style")?.remove();
  chart.setAttribute("role", "img");
  return new Markup(chart.outerHTML);
}

function shortened(label: string, length: number): string {
  const characters = [...label];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : label;
}

/** A bar for each row, in their order. Rows are told apart by number, since labels may repeat. */
function rowChart(description: string, width: number, rows: readonly Row[]): Markup {
  const labels = rows.map(({ label }) => shortened(label, width === WIDE ? LONGEST_LABEL : LONGEST_LABEL / 2 + 3));
  const widthOf = (texts: string[]): number => 14 + CHARACTER_WIDTH * Math.max(...texts.map(({ length }) => length));
  const y = (_: Row, nth: number): number => nth;
  return drawn(description, {
    width,
    height: (rows.length < 12 && width === WIDE ? 1.35 : 1) * ROW_HEIGHT * rows.length,
    margin: 0,
    marginLeft: widthOf(labels),
    marginRight: widthOf(rows.map(({ note }) => note)),
    x: { axis: null, domain: [0, Math.max(Number.MIN_VALUE, ...rows.map(({ value }) => value))] },
    y: { type: "band", label: null, tickSize: 0, padding: 0.25, tickFormat: (nth: number) => labels[nth] },
    color: { type: "identity" },
    marks: [
      Plot.barX(rows, { x: "value", y, fill: "fill", rx: 2, title: ({ label, note }: Row) => `${label}: ${note}` }),
      Plot.text(rows, { x: "value", y, text: "note", textAnchor: "start", dx: 5, fill: colour("faint") }),
    ],
  });
}

function share(part: number, whole: number): string {
  const percent = (100 * part) / whole;
  return percent > 0 && percent < 1 ? "<1%" : `${Math.round(percent)}%`;
}

export function bytesChart(profile: Profile): Markup {
  const rows = byteParts(profile)
    .filter(({ bytes }) => bytes > 0)
    .sort((left, right) => right.bytes - left.bytes)
    .map(({ name, bytes, use }) => ({
      label: name,
      value: bytes,
      note: `${figure(bytes)} · ${share(bytes, profile.neededBytes)}`,
      fill: colour(use),
    }));
  return rowChart("Bytes of each column and index", WIDE, rows);
}

export function macroChart(profile: Profile): Markup {
  const rows = macroActions(profile).map(({ macro, action, cost }) => ({
    label: `${shortened(macro, LONGEST_LABEL - action.length - 2)}: ${action}`,
    value: cost.eepromMs,
    note: `${cost.eepromMs > 0 ? figure(cost.eepromMs) : "<0.1"} ms`,
    fill: colour(cost.writes > 0 ? "log" : "table"),
  }));
  return rowChart("EEPROM time of each action", WIDE, rows);
}

/** As many evenly spaced bars as have room for their labels, chosen so that those are round numbers, hours or years. */
function ticksFor(bars: readonly Bar[]): number[] {
  const room = NARROW / (CHARACTER_WIDTH * Math.max(...bars.map(({ label }) => label.length)) + 26);
  const steps = [1, 2, 4, 5, 6, 10, 12, 20, 24, 30].filter((step) => bars.length / step <= room).slice(0, 3);
  const choices = steps.flatMap((step) =>
    Array.from({ length: Math.min(step, bars.length) }, (_, first) =>
      [...bars.keys()].filter((nth) => nth % step === first),
    ),
  );
  const roundness = (ticks: number[]): number =>
    Math.min(...ticks.map((nth) => /(-01|[0:]*)$/.exec(bars[nth].label)?.[0].length ?? 0)) * Number(ticks.length > 2);
  return choices.reduce((best, ticks) => (roundness(ticks) > roundness(best) ? ticks : best), choices[0] ?? [0]);
}

/** @param isRange A range is labelled at its start, and anything else at its middle. */
function histogram(description: string, bars: readonly Bar[], fill: string, isRange: boolean): Markup {
  const ticks = ticksFor(bars);
  const shift = isRange ? 0 : 0.5;
  return drawn(description, {
    width: NARROW,
    height: 150,
    marginTop: 8,
    marginLeft: 38,
    marginRight: 24,
    marginBottom: 22,
    x: {
      label: null,
      ticks,
      tickFormat: (nth: number) => bars[nth].label,
      tickSize: 3,
    },
    y: {
      label: null,
      ticks: 4,
      tickSize: 0,
      grid: true,
      tickFormat: (records: number) => (records % 1 ? "" : records.toLocaleString("en", { notation: "compact" })),
    },
    marks: [
      Plot.rectY(bars, {
        x1: (_: Bar, nth: number) => nth - shift,
        x2: (_: Bar, nth: number) => nth + 1 - shift,
        y: "records",
        fill,
        insetRight: 0.6,
        title: ({ label, records }: Bar) => `${isRange ? "from " : ""}${label}: ${counted(records, "record")}`,
      }),
      Plot.ruleY([0], { stroke: colour("edge") }),
    ],
  });
}

export function distributionChart(title: string, { by, bars, others }: Distribution): Markup {
  const [description, fill] = [`Distribution of ${title}`, colour(title.split(".")[0])];
  if (by === "range" || by === "initial") return histogram(description, bars, fill, by === "range");
  const rowOf = (label: string, records: number, paint: string): Row => ({
    label,
    value: records,
    note: figure(records),
    fill: paint,
  });
  const rest = others > 0 ? [rowOf("all others", others, colour("other"))] : [];
  return rowChart(description, NARROW, [...bars.map(({ label, records }) => rowOf(label, records, fill)), ...rest]);
}

/** The day on which the reader is full: by the log's growth or, without a log, by the table's. */
export function daysLeft({ table, log }: ReaderRoom, rate: number): number {
  return log.days ?? Math.floor(table.left / rate);
}

export function memoryChart({ readers, rate }: Profile): Markup {
  const lastDay = Math.max(LEAST_DAYS, ...readers.map((reader) => daysLeft(reader, rate)));
  const top = Math.max(...readers.flatMap(({ memory, neededBytes }) => [memory, neededBytes]));
  const unit = top >= 4 * KB * KB ? KB * KB : KB;
  const bySize = readers.toSorted((left, right) => right.memory - left.memory);
  const marks = readers.flatMap((reader, nth) => {
    const paint = colour(["log", "table", "index"][nth]);
    const [days, start, full] = [daysLeft(reader, rate), reader.neededBytes / unit, reader.memory / unit];
    const outcome = reader.fits ? `full after ${counted(days, "day")}` : "too small from the start";
    const name = `${readerName(reader)}: ${outcome}`;
    // Lines rise to the right, so the highest limit has room for its label on the left, and the others on the right.
    const place = bySize.indexOf(reader);
    const hasRoom = place === 0 || bySize[place - 1].memory - reader.memory > top / 14;
    const label = Plot.text(hasRoom ? [name] : [], {
      frameAnchor: place > 0 ? "right" : "left",
      y: full,
      dx: place > 0 ? 0 : 4,
      dy: -9,
      fill: paint,
      stroke: colour("paper"),
      fontWeight: 600,
    });
    const limit = [Plot.ruleY([full], { stroke: paint, strokeDasharray: "4 3" }), label];
    const points: [number, number][] = [
      [0, start],
      [days, full],
    ];
    if (!reader.fits) return limit;
    return [...limit, Plot.line(points, { stroke: paint, strokeWidth: 2.5 }), Plot.dot(points, { fill: paint, r: 4 })];
  });
  const needed = Math.min(...readers.map(({ neededBytes }) => neededBytes));
  const need = readers.some(({ fits }) => fits)
    ? []
    : [
        Plot.ruleY([needed / unit], { stroke: colour("problem"), strokeWidth: 2.5 }),
        Plot.text([`The herd needs ${figure(needed)} bytes today`], {
          x: lastDay / 2,
          y: needed / unit,
          dy: -9,
          fill: colour("problem"),
          fontWeight: 600,
        }),
      ];
  return drawn("Memory in use against days of use", {
    width: WIDE,
    height: 270,
    marginTop: 28,
    marginLeft: 44,
    marginBottom: 36,
    x: { label: "days of use", labelArrow: "none", labelAnchor: "center", domain: [0, lastDay], nice: true, ticks: 8 },
    y: {
      label: unit === KB ? "KB in use" : "MB in use",
      labelArrow: "none",
      domain: [0, (1.08 * top) / unit],
      grid: true,
      ticks: 6,
      tickSize: 0,
    },
    marks: [...marks, ...need],
  });
}
