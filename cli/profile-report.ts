// A profile as text for a terminal.
import type { Profile } from "../profile/profile.js";
import * as wording from "../profile/wording.js";
import { printable } from "../text/diagnostic.js";
import { barChart, section, tabulate } from "./figures.js";

const indented = (line: string): string => `  ${printable(line)}`;

function findingLines(findings: readonly wording.Finding[]): string[] {
  return findings.flatMap(({ text, examples }) => [text, ...examples.map(indented)]).map(indented);
}

function columnLines(profile: Profile): string[] {
  const rows = wording.columnsOf(profile).flatMap(({ title, records, column }) => {
    if (records === 0) return [];
    const commonest = wording.commonestTexts(column).join(", ");
    const first = [title, column.empty, column.distinct, wording.rangeText(column)];
    return commonest ? [first, ["", "", "", commonest]] : [first];
  });
  return rows.length > 0 ? tabulate([["column", "empty", "distinct", "range, and the commonest values"], ...rows]) : [];
}

export function profileLines(profile: Profile): string[] {
  const tried = wording.recordsIn(profile.tried.table, profile.tried.log);
  const hasRecords = profile.table.records + profile.log.records > 0;
  return [
    ...wording.summary(profile).map(printable),
    ...section("Columns", columnLines(profile)),
    ...section("Outliers", hasRecords ? findingLines(wording.outlierFindings(profile)) : []),
    ...section("Checks across columns", hasRecords ? findingLines(wording.checkFindings(profile)) : []),
    ...section("Bytes", barChart(wording.byteParts(profile))),
    ...section("Room to grow", tabulate(wording.roomTable(profile))),
    ...section("On a stock HHR 3000 PRO", wording.stockSentences(profile).map(indented)),
    ...section(`EEPROM reads and page writes, with ${tried}`, tabulate(wording.macroTable(profile))),
    ...section("Searches without an index", tabulate(wording.pathTable(profile))),
    ...section("Advice, in bytes", tabulate(wording.adviceTable(profile))),
  ];
}
