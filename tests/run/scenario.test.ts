import { describe, expect, test } from "vitest";
import { ANNA, imageOf } from "../../conformance/cases/sample.js";
import { runScenario } from "../../index.js";
import { parseScenario } from "../../vm/scenario/parse.js";

const actionOf = (line) => parseScenario(line, "s.txt")[0].action;

function diagnosticsOf(work) {
  try {
    work();
  } catch (error) {
    return error.diagnostics;
  }
  throw new Error("nothing went wrong");
}

describe("reading a scenario", () => {
  test("comments, empty lines and any line end", () => {
    const steps = parseScenario('# a\r\n\r\nkey enter # b\rexpect text "#1"\n', "s.txt");
    expect(steps.map(({ line }) => line)).toEqual([3, 4]);
    expect(steps[1].action).toEqual({ kind: "expect text", text: "#1", present: true });
  });

  test.each([
    "982000035423300",
    "982.000035423300",
    "10000000982000035423300",
    "8000F580021C8444",
    "LA 982 000035423300",
  ])("the tag %s", (spelling) => {
    const tag = Uint8Array.from(Buffer.from("8000F580021C8444", "hex"));
    expect(actionOf(`tag ${spelling}`)).toEqual({ kind: "scan", tag, halfDuplex: false });
    expect(actionOf(`tag ${spelling} hdx`)).toEqual({ kind: "scan", tag, halfDuplex: true });
  });

  test.each(Object.entries({ "250ms": 250, "3s": 3000, "1.5 s": 1500, "2min": 120_000, "24h": 86_400_000 }))(
    "wait %s",
    (time, milliseconds) => expect(actionOf(`wait ${time}`).event).toEqual({ kind: "wait", milliseconds }),
  );

  test("every wrong line is reported, before any step runs", () => {
    const wrong = {
      "jump 3": 'no step "jump"',
      "key left": "not how key is written",
      "wait 3": "not how wait is written",
      "wait 25h": "24 hours at most",
      "clock 2026-02-30 08:00:00": "no such time",
      "tag 12": '"12"',
      'type "45': "no end",
      'serial "\\q"': "no escape \\q",
      "expect text RECORDS": "not how expect is written",
      [`type "${"x".repeat(10_000)}"`]: "longer than",
    };
    expect(diagnosticsOf(() => parseScenario(Object.keys(wrong).join("\n"), "s.txt"))).toMatchObject(
      Object.values(wrong).map((cause, at) => ({
        code: "HDS901",
        line: at + 1,
        message: expect.stringContaining(cause),
      })),
    );
  });
});

describe("a step that fails names its line and cause", () => {
  const image = imageOf({ header: "BT_true", actions: "ReadSeek(EID)", screen: "EditMaskedField(0,0,2,KG)" });

  test.each([
    ['expect text "nowhere"', 'does not show "nowhere"'],
    ['expect no text "45.5"', 'shows "45.5"'],
    ['expect serial "x"', 'has not sent "x"'],
    ['expect serial "982" on rs232', 'has not sent "982"'],
    ['expect no serial "982"', 'has sent "982"'],
    ['expect sms "x"', "no SMS"],
    ["expect signals none", "not none"],
    ['menu "Gone"', 'has no "Gone"'],
    ['menu "Go" "On"', "a macro has opened"],
    ['type "abc"', "a"],
  ])("%s", (step, cause) => {
    expect(diagnosticsOf(() => runScenario(image, `menu "Go"\ntag ${ANNA}\n${step}`))).toMatchObject([
      { line: 3, source: step, message: expect.stringContaining(cause) },
    ]);
  });

  test("bytes that were expected once are not there to expect again", () => {
    const twice = `menu "Go"\ntag ${ANNA}\nexpect serial "\\x7c1000"\nexpect serial "|1000"`;
    expect(diagnosticsOf(() => runScenario(image, twice))).toMatchObject([{ line: 4 }]);
  });
});
