// A user who watches the reference VM and does what makes sense there, most of the time. Blind keys would seldom get
// past the menu.
import { ImageFault } from "../../image/fault.js";
import type { Instruction } from "../../image/program/instruction.js";
import { tagDigitsProblem, tagFromDigits, tagFromHex } from "../../image/schema/tag.js";
import type { Application } from "../../vm/application.js";
import { wholeNumber } from "../../vm/data/digits.js";
import { ModemWait } from "../../vm/dialogs/modem-wait.js";
import { Typing } from "../../vm/dialogs/typing.js";
import { LOADER_KEY } from "../../vm/loader.js";
import { menuItems } from "../../vm/menus.js";
import { Key } from "../../vm/port.js";
import { pressFor } from "../../vm/scenario/keys.js";
import { StepError } from "../../vm/scenario/steps.js";
import { typeText } from "../../vm/scenario/typist.js";
import type { Workbench } from "../../vm/simulation/workbench.js";
import type { SeededColumn } from "./columns.js";
import { anyKey, disturbance, modemReply, powerCut, scaleReply, waiting } from "./disturbances.js";
import type { GeneratedProject } from "./project.js";
import { Random } from "./random.js";
import { transfer } from "./transfer.js";
import { boxedText, dateText, decimalText, tagDigits, timeText, valueText } from "./values.js";

const isTransfer = (random: Random): boolean => random.percent(2);

/** Such a move may write any bytes over the image. */
export const isTransferMove = (seed: number): boolean => isTransfer(new Random(seed));

export class User {
  /** The last instruction that asked for an entry. */
  private question: Instruction | undefined;
  private readonly tagsSeen: Uint8Array[] = [];
  private random = new Random(0);

  constructor(
    private readonly bench: Workbench,
    private readonly generated: GeneratedProject,
  ) {}

  /** Must be called for each instruction that runs. */
  notice(instruction: Instruction): void {
    if (instruction.name === "PROMPT" || instruction.name === "TYPE") this.question = instruction;
  }

  move(seed: number): void {
    this.random = new Random(seed);
    try {
      if (isTransfer(this.random))
        for (const event of transfer(this.random, this.bench.simulator.port.eeprom.size)) this.bench.apply(event);
      else if (this.random.percent(17)) this.bench.apply(disturbance(this.random));
      else if (this.reachMacro()) this.work();
    } catch (error) {
      // A key map may lack a key, and a damaged program a menu.
      if (!(error instanceof StepError || error instanceof ImageFault)) throw error;
    }
  }

  private get application(): Application | undefined {
    return this.bench.simulator.reader?.application;
  }

  private reachMacro(): boolean {
    const isThere = (): boolean => this.application?.mode === "macro" && !this.bench.simulator.reader?.loader;
    const link = this.bench.simulator.reader?.link;
    if (link?.open) this.bench.wait(link.timer.left);
    for (let steps = 0; steps < 4 && !isThere(); steps++) {
      this.stepTowardsMacro();
      if (this.bench.simulator.reader?.fault) return false;
    }
    return isThere();
  }

  private stepTowardsMacro(): void {
    const { bench, random, application } = this;
    const { reader } = bench.simulator;
    if (!reader) {
      if (random.percent(25)) bench.apply(powerCut(random));
      bench.apply({ kind: "power" });
    } else if (reader.loader) bench.press(random.pick([Key.down, Key.up, Key.enter, Key.back, Key.back]));
    else if (!application) bench.press(random.pick([Key.power, Key.power, LOADER_KEY]));
    else if (application.mode === "start") bench.press(random.percent(4) ? LOADER_KEY : Key.enter);
    else if (application.mode === "asleep") bench.press(Key.power);
    else if (application.mode === "locked") {
      typeText(bench, random.percent(80) ? application.vm.texts.setting("pin") : "12");
      bench.press(Key.enter);
    } else {
      const items = menuItems(application.vm.program, application.path[application.path.length - 1].address);
      this.pressTimes(random.pick([Key.down, Key.down, Key.up]), random.below(items.length));
      bench.press(Key.enter);
    }
  }

  private pressTimes(key: number, times: number): void {
    for (let left = times; left > 0; left--) this.bench.press(key);
  }

  private work(): void {
    const { bench, random, application } = this;
    if (!application) return;
    const { macro, antenna } = application;
    const { widgets } = macro.layout;
    const sleepMs = 60_000 * wholeNumber(application.vm.texts.setting("sleepMinutes"));
    const reads = macro.read || antenna.on || widgets.some(({ role }) => /tagField/i.test(role));
    const navigate =
      (...actions: Parameters<typeof pressFor>[2][]) =>
      (): void => {
        if (!pressFor(bench, "navigation", random.pick(actions))) bench.apply(anyKey(random));
      };
    if (macro.dialog && random.percent(85)) this.answer();
    else
      random.weighted([
        [reads ? 10 : 0, () => this.scan()],
        [Math.min(3 * widgets.length + (widgets.length > 0 ? 6 : 0), 20), () => this.useWidget(application)],
        [macro.focused?.role.endsWith("Scale") ? 8 : 0, () => this.weigh()],
        [3, navigate("Next_Record", "Next_Record", "Prev_Record")],
        [macro.screens.length > 1 ? 4 : 0, navigate("Next_Screen")],
        [2, navigate("Back_To_Menu")],
        [sleepMs > 0 ? 4 : 0, () => bench.wait(sleepMs - random.below(2))],
      ])();
  }

  private useWidget({ macro }: Application): void {
    const { bench, random } = this;
    for (let left = random.below(macro.layout.widgets.length); left > 0; left--)
      pressFor(bench, "navigation", "Next_Element");
    const role = macro.focused?.role ?? "";
    if (role.endsWith("Scale") && random.percent(75)) this.weigh();
    else if (/tagField/i.test(role) && random.percent(60)) this.scan();
    else this.activate(macro.focused?.column);
  }

  private activate(column: number | undefined): void {
    const { bench, random } = this;
    if (random.percent(15)) this.upsetModem();
    this.question = undefined;
    bench.press(random.percent(88) ? Key.enter : Key.zero + random.below(10));
    if (random.percent(90)) this.answer(column);
  }

  private upsetModem(): void {
    const { random, bench } = this;
    bench.modem.silent = random.percent(50);
    bench.modem.error = random.percent(30) ? 500 : undefined;
    if (random.percent(30)) bench.modem.lockWith("1234");
  }

  private weigh(): void {
    this.bench.apply(scaleReply(this.random, this.application?.macro.focused?.role === "requestScale"));
  }

  private knownValue(column: SeededColumn): string | undefined {
    const texts = this.generated.herd.get(column) ?? [];
    return this.random.pick(this.random.percent(50) ? texts.slice(0, 4) : texts);
  }

  private tag(): Uint8Array {
    const { random, generated, tagsSeen } = this;
    if (tagsSeen.length > 0 && random.percent(20)) return random.pick(tagsSeen.slice(-3));
    const holders = generated.declared.columns.filter(({ type }) => "RHAZ".includes(type));
    const column = random.percent(70) ? holders[0] : random.favourite(holders);
    const known = (column && random.percent(55) && this.knownValue(column)) || "";
    if (known !== "" && column?.type === "H") return tagFromHex(known);
    const fresh = tagDigits(random, generated.declared, random.pick([20, 100_000]));
    const digits = fresh.slice(0, fresh.length - known.length) + known;
    return tagFromDigits(tagDigitsProblem(digits) ? fresh : digits);
  }

  /** Now and then a whole mob comes through, which fills pages and small memories. */
  private scan(): void {
    const { bench, random } = this;
    for (let left = random.percent(96) ? 1 : random.between(5, 30); left > 0; left--) {
      this.tagsSeen.push(this.tag());
      bench.scan(this.tagsSeen[this.tagsSeen.length - 1], random.percent(30));
    }
  }

  private answer(editedColumn = -1): void {
    const { bench, random } = this;
    const dialog = this.application?.macro.dialog;
    if (!dialog) return;
    if (dialog instanceof ModemWait) {
      bench.apply(random.pick([modemReply, modemReply, waiting, anyKey])(random));
      return;
    }
    if (dialog instanceof Typing && random.percent(75)) typeText(bench, this.entryFor(dialog, editedColumn));
    else if (dialog instanceof Typing) for (let left = random.below(10); left > 0; left--) this.fumble();
    else this.pressTimes(random.pick([Key.up, Key.down, Key.down, Key.zero + 1]), random.pick([0, 0, 1, 2, 5]));
    bench.apply(random.percent(88) ? { kind: "key", key: Key.enter, long: false } : anyKey(random));
  }

  private fumble(): void {
    const { bench, random } = this;
    if (random.percent(50)) this.pressTimes(Key.zero + random.below(10), random.pick([1, 1, 2, 6]));
    else bench.apply(random.percent(85) ? anyKey(random) : waiting(random));
  }

  private entryFor({ boxes, rules }: Typing, editedColumn: number): string {
    const { random, question } = this;
    const { declared } = this.generated;
    const column = declared.columns[question?.name === "PROMPT" ? question.numbers[0] : question ? -1 : editedColumn];
    if (random.percent(6)) return "";
    if (question?.mode === "date") return dateText(random, declared.formats.date);
    if (question?.mode === "time") return timeText(random, declared.formats.time);
    if (column && random.percent(90)) {
      const text = (random.percent(45) && this.knownValue(column)) || valueText(random, column, declared);
      const part = random.between(1, 6);
      return random.pick([text, text, text, text.slice(0, part), column.type === "R" ? text.slice(-part) : text]);
    }
    return rules.fraction > 0
      ? decimalText(random, boxes.length - rules.fraction, rules.fraction, ".")
      : boxedText(random, boxes.slice(0, random.pick([1, 4, 4, 23])), declared.script);
  }
}
