// Results as JUnit XML, which CI services display. Each area of each engine is one test suite.
import { printable } from "../text/diagnostic.js";
import { type Result, resultsByArea, type Verdict } from "./suite.js";

const escaped = (text: string): string =>
  printable(text).replace(/[<>&"\uFFFE\uFFFF]/g, (character) =>
    character > "~" ? "?" : `&#${character.charCodeAt(0)};`,
  );

function counts(results: readonly Result[]): string {
  const failures = results.filter(({ failure }) => failure).length;
  const skipped = results.filter(({ wasNotRun }) => wasNotRun).length;
  const seconds = results.reduce((sum, result) => sum + result.seconds, 0);
  return `tests="${results.length}" failures="${failures}" skipped="${skipped}" time="${seconds.toFixed(3)}"`;
}

function testCase(suite: string, { name, seconds, failure, wasNotRun }: Result): string {
  const start = `    <testcase classname="${suite}" name="${escaped(name)}" time="${seconds.toFixed(3)}"`;
  if (wasNotRun) return `${start}><skipped message="The VM kept timing out."/></testcase>`;
  if (!failure) return `${start}/>`;
  const details = failure.findings.map(escaped);
  return `${start}><failure message="step ${failure.step}: ${details[0]}">${details.join("\n")}</failure></testcase>`;
}

export function junitReport(verdicts: readonly Verdict[]): string {
  const suites = verdicts.flatMap(({ engine, results }) =>
    resultsByArea(results).flatMap(([area, own]) => {
      const name = area ? `${engine}.${area}` : engine;
      const cases = own.map((result) => testCase(name, result));
      return [`  <testsuite name="${name}" ${counts(own)}>`, ...cases, "  </testsuite>"];
    }),
  );
  const all = `<testsuites name="hds conform" ${counts(verdicts.flatMap(({ results }) => results))}>`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', all, ...suites, "</testsuites>", ""].join("\n");
}
