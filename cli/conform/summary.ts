// An engine's results, for a terminal.
import { type Result, resultsByArea } from "../../conformance/suite.js";
import { printable } from "../../text/diagnostic.js";
import { figure } from "../../text/numbers.js";
import { section, tabulate } from "../figures.js";

/** Every vector draws, so a port without a screen yet would show no progress if pixels were not counted apart. */
export function areaLines(results: readonly Result[]): string[] {
  const rows = resultsByArea(results).flatMap(([area, own]) => {
    const passed = own.filter(({ failure, wasNotRun }) => !failure && !wasNotRun).length;
    const remarks = Object.entries({
      "wrong only on the LCD": own.filter(({ failure }) => failure?.isLcdOnly).length,
      "not run, because the VM kept timing out": own.filter(({ wasNotRun }) => wasNotRun).length,
    }).flatMap(([remark, count]) => (count > 0 ? `${figure(count)} ${remark}` : []));
    return area ? [[area, passed, `of ${figure(own.length)} pass`, remarks.join("; ")]] : [];
  });
  return tabulate(rows);
}

export function failureLines(results: readonly Result[]): string[] {
  const lines = results.flatMap(({ name, area, failure }) =>
    failure ? printable(`  ${area ? `[${area}] ` : ""}${name}, step ${failure.step}: ${failure.findings[0]}`) : [],
  );
  return section("Failures:", lines);
}
