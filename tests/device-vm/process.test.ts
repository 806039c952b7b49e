// Someone else's VM, as a process that may do anything.
import { expect, test } from "vitest";
import { createProcessEngine, ProcessFailure } from "../../engines/host/process.js";

const POWER = { kind: "power" } as const;

/** A VM that takes `load` well, and then runs this for each request, which is in `line`. */
function vmThat(statements, options = {}) {
  const script = `require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
    if (line.startsWith("load")) console.log("ok 0 0 0"); else { ${statements} } })`;
  return createProcessEngine([process.execPath, "-e", script], options);
}

async function failureOf(create) {
  const failure = await create(new Uint8Array(512))
    .then((engine) => engine.apply(POWER))
    .catch((error) => error);
  expect(failure).toBeInstanceOf(ProcessFailure);
  return failure.message;
}

test("an answer's frame stays until the next one, and its pages reach the EEPROM", async () => {
  const first = `"ok 5 1 4 frame:" + "0F".repeat(1024) + " gsm:4154 1:" + "ab".repeat(256) + "\\r"`;
  const create = vmThat(`console.log(line === "power" ? ${first} : "ok 0 0 0")`);
  const engine = await create(new Uint8Array(512));
  const seen = await engine.apply(POWER);
  expect(seen).toMatchObject({ signals: 5, antennaOn: true, fault: "damaged", frame: new Uint8Array(1024).fill(15) });
  expect(seen.sent.map((bytes) => [...bytes])).toEqual([[], [], [], [0x41, 0x54]]);
  expect(await engine.eeprom()).toEqual(new Uint8Array(512).fill(0xab, 256));
  expect(await engine.apply({ kind: "wait", milliseconds: 1 })).toMatchObject({ frame: seen.frame, fault: undefined });
  await engine.close();
  create.stop();
});

test("a closed engine's process serves the next, and an open one's does not", async () => {
  const create = vmThat(`console.log("ok 0 0 0 usb:" + Buffer.from(String(process.pid)).toString("hex"))`);
  const open = async () => {
    const engine = await create(new Uint8Array(256));
    return { engine, pid: Buffer.from((await engine.apply(POWER)).sent[0]).toString() };
  };
  const [first, second] = [await open(), await open()];
  await first.engine.close();
  const third = await open();
  expect([second.pid === first.pid, third.pid === first.pid]).toEqual([false, true]);
  await Promise.all([second.engine.close(), third.engine.close()]);
  create.stop();
});

test.each([
  ['console.error("out of " + "cheese"); process.exit(3)', /"power" ended with status 3; it said:\nout of cheese$/],
  ['process.kill(process.pid, "SIGKILL")', /was ended by SIGKILL$/],
  ['console.log("hello")', /answered "hello", but it must start with "ok SIGNALS ANTENNA FAULT"$/],
  ['console.log("ok 0 0 7")', /it must start with/],
  ['console.log("ok 0 0 0 frame:00")', /"frame:" has 1 bytes in place of 1024$/],
  ['console.log("ok 0 0 0 usb:4x")', /is not pairs of hex digits$/],
  ['console.log("ok 0 0 0 2:00")', /"2:00" names no frame, line or page of the EEPROM$/],
  ['console.log("ok 0 0 0\\nok 0 0 0")', /wrote more than one line for a request/],
])("a VM that does %s", async (statements, message) => {
  expect(await failureOf(vmThat(statements))).toMatch(message);
});

test("a VM that stays silent, or is not there", async () => {
  expect(await failureOf(vmThat("", { timeoutMs: 200 }))).toMatch(/gave no answer within 0.2 s$/);
  expect(await failureOf(createProcessEngine(["./no-such-vm"]))).toMatch(/could not be started/);
  expect(await failureOf(createProcessEngine("./no-such-vm"))).toMatch(/ended with status 127; it said:\n.*not found/);
});
