// A profile as one self-contained page, with no script and nothing to fetch.

import type { ColumnType } from "../../image/schema/schema.js";
import { printable } from "../../text/diagnostic.js";
import { counted, figure, memoryName } from "../../text/numbers.js";
import type { Distribution } from "../columns/distribution.js";
import type { Profile } from "../profile.js";
import { isSkippedRow } from "../subject.js";
import * as wording from "../wording.js";
import { bytesChart, daysLeft, distributionChart, macroChart, memoryChart } from "./charts.js";
import { html, Markup } from "./html.js";
import { STYLE } from "./style.js";

const GENERATOR = '<meta name="generator" content="hds profile">';
const BAD_ROWS_SHOWN = 8;
const LONGEST_UNBROKEN = 14;

const TYPE_NAMES: Record<ColumnType, string> = {
  R: "tag",
  H: "tag in hexadecimal",
  A: "last digits of a tag",
  S: "text",
  Z: "number",
  D: "date",
  T: "time",
  O: "option",
  G: "global",
  M: "message",
};

const BAR_MEANINGS: Record<Distribution["by"], string> = {
  range: "Records in each range",
  value: "Records by value",
  initial: "Records by first character",
  country: "Records by country or maker code",
  pattern: "Records by form: A is a capital, a another letter, 0 a digit",
};

/** Whether a file is a page that `profilePage` wrote. */
export const isProfilePage = (bytes: Uint8Array): boolean =>
  new TextDecoder().decode(bytes.subarray(0, 200)).includes(GENERATOR);

function table(rows: readonly wording.Cell[][], hasHeading: boolean): Markup {
  const kind = (at: number): string => (rows.some((row) => typeof row[at] === "number") ? "number" : "text");
  const cell = (value: wording.Cell, at: number, isHeading: boolean): Markup => {
    const text = typeof value === "number" ? figure(value) : value;
    if (isHeading) return html`<th class="${kind(at)}">${text}</th>`;
    return html`<td class="${kind(at)}${text.length <= LONGEST_UNBROKEN ? " short" : ""}">${text}</td>`;
  };
  const body = rows.map(
    (row, nth) => html`<tr>${row.map((value, at) => cell(value, at, hasHeading && nth === 0))}</tr>`,
  );
  return html`<div class="scroll"><table>${body}</table></div>`;
}

function legend(meanings: Record<string, string>): Markup {
  const keys = Object.entries(meanings).map(
    ([name, text]) => html`<span class="key" style="--key: var(--${name})">${text}</span> `,
  );
  return html`<p class="note">${keys}</p>`;
}

function findings(all: readonly wording.Finding[]): Markup {
  const item = ({ isProblem, text, examples }: wording.Finding): Markup =>
    html`<li class="${isProblem ? "problem" : "fine"}">${text}<ul>${examples.map((example) => html`<li>${printable(example)}</li>`)}</ul></li>`;
  return html`<ul class="findings">${all.map(item)}</ul>`;
}

function figures(profile: Profile): Markup {
  const { fits, memory, neededBytes, table, log, rate, readers } = profile;
  const tile = (title: string, value: string, note: string, tone = ""): Markup =>
    html`<div class="card"><p class="note">${title}</p><strong class="${tone}">${value}</strong><p class="note">${note}</p></div>`;
  const reader = readers.find((one) => one.memory === memory) ?? readers[0];
  const growth = `at ${counted(rate, log.days === null ? "new record" : "log record")} a day`;
  const stock = profile.stock.readers.find((one) => one.fits);
  return html`<div class="grid figures">${[
    tile(
      `In ${memoryName(memory)}`,
      fits ? "Fits" : "Too large",
      `${figure(Math.round((100 * neededBytes) / memory))}% of the memory`,
      fits ? "good" : "bad",
    ),
    tile(
      "Records",
      figure(table.records),
      log.days === null ? "and no log" : `and ${counted(log.records, "log record")}`,
    ),
    tile("Capacity", figure(table.capacity), `${figure(table.guaranteed)} guaranteed`),
    tile("Days until full", figure(daysLeft(reader, rate)), growth),
    tile("Stock reader", stock ? `Fits a ${stock.name}` : "Too large", "in the manual's layout"),
  ]}</div>`;
}

function badRows({ diagnostics, skippedRows }: Profile): wording.Finding[] {
  const all = diagnostics.filter(isSkippedRow);
  const examples = all
    .slice(0, BAD_ROWS_SHOWN)
    .map(
      ({ file, line, message }) =>
        `${file.replace(/^.*[\\/]/, "")}:${line}: ${message.replace(/; line \d+ is skipped$/, "")}`,
    );
  const more = all.length > examples.length ? [`and ${figure(all.length - examples.length)} more`] : [];
  const text = `The report leaves out ${counted(skippedRows, "bad row")}.`;
  return skippedRows > 0 ? [{ isProblem: true, text, examples: [...examples, ...more] }] : [];
}

function columnCard({ title, records, column }: ReturnType<typeof wording.columnsOf>[number]): Markup {
  const { type, bits, empty, distinct, distribution } = column;
  const facts = {
    Empty: empty > 0 ? `${figure(empty)} of ${figure(records)}` : "none",
    Distinct: figure(distinct),
    Range: wording.rangeText(column),
    Commonest: distribution.by === "value" ? "" : wording.commonestTexts(column).join("\n"),
  };
  const leftOut =
    distribution.by === "range" && distribution.others > 0
      ? `, without ${counted(distribution.others, "outlier")}`
      : "";
  const chart =
    distribution.bars.length > 0
      ? html`<p class="note">${BAR_MEANINGS[distribution.by]}${leftOut}</p>${distributionChart(title, distribution)}`
      : "";
  return html`<section class="card">
<h3>${title} <span class="note">${type === "S" && distribution.by === "range" ? "number" : TYPE_NAMES[type]} · ${counted(bits, "bit")}</span></h3>
<dl>${Object.entries(facts).map(([name, text]) => (text ? html`<dt>${name}</dt><dd>${text}</dd>` : ""))}</dl>
${chart}
</section>`;
}

function memorySection(profile: Profile): Markup {
  const hasLog = profile.log.days !== null;
  const advice =
    profile.advice.length > 0 ? table(wording.adviceTable(profile), false) : html`<p>No change would save memory.</p>`;
  return html`<div class="grid pair">
<div class="stack">
<section class="card"><h2>Where the bytes go</h2>
${legend({ table: "table", ...(hasLog && { log: "log" }), index: "index", other: "other" })}${bytesChart(profile)}</section>
<section class="card"><h2>Advice</h2><p class="note">In bytes. The savings overlap, and do not add up.</p>${advice}</section>
</div>
<div class="stack">
<section class="card"><h2>Memory against days of use</h2>
<p class="note">With ${counted(profile.rate, hasLog ? "new log record" : "new record")} a day, and no other growth.</p>
${memoryChart(profile)}${table(wording.roomTable(profile), true)}</section>
<section class="card"><h2>On a stock HHR 3000 PRO</h2><ul>${wording.stockSentences(profile).map((text) => html`<li>${text}</li>`)}</ul></section>
</div>
</div>`;
}

function dataSection(profile: Profile): Markup {
  const columns = wording.columnsOf(profile).filter(({ records }) => records > 0);
  if (columns.length === 0) return html``;
  return html`<div class="grid pair"><section class="card"><h2>Checks and outliers</h2>
${findings([...badRows(profile), ...wording.checkFindings(profile), ...wording.outlierFindings(profile)])}</section></div>
<h2>Columns</h2><div class="grid columns">${columns.map(columnCard)}</div>`;
}

function macroSection(profile: Profile): Markup {
  const tried = wording.recordsIn(profile.tried.table, profile.tried.log);
  const paths = html`<h2>Searches without an index</h2>${table(wording.pathTable(profile), false)}`;
  if (profile.macros.length === 0) return html`<div class="grid pair"><section class="card">${paths}</section></div>`;
  return html`<div class="grid pair">
<section class="card"><h2>What each macro costs</h2>
<p class="note">The EEPROM's share of the wait, with ${tried}.</p>
${legend({ table: "only reads", log: "also writes" })}${macroChart(profile)}${paths}</section>
<section class="card"><h2>EEPROM reads and page writes</h2>${table(wording.macroTable(profile), true)}</section>
</div>`;
}

export function profilePage(profile: Profile): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${new Markup(GENERATOR)}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${profile.name}: herd profile</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<header><p>Herd profile</p><h1>${profile.name}</h1><p>${wording.summary(profile).join(" ")}</p></header>
${figures(profile)}
${memorySection(profile)}
${dataSection(profile)}
${macroSection(profile)}
</body>
</html>
`.text;
}
