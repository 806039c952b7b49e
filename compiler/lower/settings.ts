// Screen functions that edit what belongs to no record: settings, counters, globals and the filter.
import type { ByteText } from "../../image/program/cursor.js";
import { OPTION_RADIX, SETTINGS, type Setting, type Variable } from "../../image/program/layout.js";
import { BAUD_RATES } from "../../image/program/line-format.js";
import { packPlace } from "../../image/program/opcodes.js";
import type { WarningName } from "../../image/program/warnings.js";
import { parseMask } from "../../image/schema/mask.js";
import { ifFlag, op, Routine, type Step, warn } from "../code.js";
import { FILTER } from "../model.js";
import type { Arguments, Context, Lowering, Lowerings } from "./context.js";
import { label } from "./display.js";
import { logIn } from "./modem.js";
import { COUNTER_DIGITS } from "./variables.js";

export function optionList(options: readonly { value: number; text: ByteText }[]): ByteText {
  return options.map(({ value, text }) => String.fromCharCode(value * OPTION_RADIX + text.length) + text).join("");
}

const load = ({ offset, length }: Variable): Step => op("VARIABLE", offset, length);
const save = ({ offset, length }: Variable): Step => op("SET_VARIABLE", offset, length);

/** Where a function that is given no place draws its own label and field. */
interface OwnPlace {
  label: string;
  y: number;
}

function input(args: Arguments, shown: Step[], routine: Step[], own?: OwnPlace): Step[] {
  const unplaced = own !== undefined && !args.has(0);
  const place = unplaced ? packPlace(42, own.y, 2) : args.place;
  return [
    ...(unplaced ? label(packPlace(0, own.y, 2), own.label) : []),
    ...shown,
    op("INPUT", place, "field", new Routine(routine)),
  ];
}

function typed(variable: Variable, mask: ByteText): Step[] {
  return [load(variable), op("TYPE mask", mask, 0), save(variable), warn("w_STORED")];
}

const textSetting =
  (name: Setting, box: "$" | "&", own?: OwnPlace): Lowering =>
  (args, { context }) => {
    const variable = context.variables.setting(name);
    return input(args, [load(variable)], typed(variable, box.repeat(SETTINGS[name].length)), own);
  };

const choiceSetting =
  (name: Setting, choices: readonly (string | number)[], own?: OwnPlace): Lowering =>
  (args, { context }) => {
    const variable = context.variables.setting(name);
    const options = optionList(choices.map((choice, at) => ({ value: at + 1, text: String(choice) })));
    const choose = [load(variable), op("CHOOSE", options), op("RETURN unless"), save(variable), warn("w_STORED")];
    return input(args, [load(variable), op("OPTION", options)], choose, own);
  };

const onOffSetting =
  (name: Setting, on: WarningName, off: WarningName, start: (context: Context) => Step[] = () => []): Lowering =>
  (args, { context }) => {
    const variable = context.variables.setting(name);
    const shown = [load(variable), ...ifFlag([op("WARNING_TEXT", "w_ON")], [op("WARNING_TEXT", "w_OFF")])];
    const switchOff = [op("TEXT", ""), save(variable), warn(off)];
    return input(args, shown, [
      load(variable),
      ...ifFlag(switchOff, [op("TEXT", "1"), save(variable), ...start(context), warn(on)]),
    ]);
  };

const clockSetting =
  (part: "date" | "time"): Lowering =>
  (args) =>
    input(args, [op(`CLOCK ${part}`)], [op(`CLOCK ${part}`), op(`TYPE ${part}`, "", 0), op(`SET ${part}`)]);

export const SETTING_FIELDS = {
  SetDate: clockSetting("date"),
  SetTime: clockSetting("time"),
  SetPin: textSetting("pin", "$"),
  ChangeBootPIN: textSetting("pin", "$", { label: "PIN:", y: 20 }),
  SetSleepTime: textSetting("sleepMinutes", "$"),
  SetBTOnOff: onOffSetting("bluetoothOn", "w_BTACTIVE", "w_BTNOACTIVE"),
  SetBTName: textSetting("bluetoothName", "&"),
  SetBTPin: textSetting("bluetoothPin", "$"),
  SetBTMode: choiceSetting("bluetoothAuto", ["SLAVE", "AUTO"], { label: "Mode:", y: 32 }),
  SetBTMAC: textSetting("bluetoothAddress", "&", { label: "MAC:", y: 44 }),
  RSOnOff: onOffSetting("rs232On", "w_RSACTIVE", "w_RSNOACTIVE"),
  SetRSSpeed: choiceSetting("rs232Speed", BAUD_RATES),
  SetRSDataBits: choiceSetting("rs232DataBits", [5, 6, 7, 8]),
  SetRSParity: choiceSetting("rs232Parity", ["Even", "Odd", "None"]),
  SetRSStopBits: choiceSetting("rs232StopBits", [1, 2]),
  SetGPRSOnOff: onOffSetting("gsmOn", "w_GSMACTIVE", "w_GSMNOACTIVE", (context) => [
    op("CALL", logIn(context)),
    op("RETURN unless"),
  ]),
  SetSimCardPin: textSetting("simPin", "$"),
  EditCounter(args, { context }) {
    const variable = context.variables.counter(args.number(3));
    return input(args, [load(variable)], typed(variable, "$".repeat(COUNTER_DIGITS)));
  },
  EditGlobal(args, { context }) {
    const { program, variables } = context;
    const global = args.number(3);
    const editable = global === FILTER ? [...program.globals.keys()] : [global];
    const [variable] = editable.map((number) => variables.global(number, program.globals.get(number) ?? ""));
    const mask = context.text(args.text(4));
    const fraction = parseMask(args.text(4)).fixedPoint?.fraction ?? 0;
    const store = global === FILTER ? op("SET filterText") : save(variable);
    const edit = [op("GLOBAL", global), op("TYPE mask", mask, fraction), store, warn("w_STORED")];
    return input(args, [op("GLOBAL", global), op("MASK", mask, fraction)], edit);
  },
  ChoiceFilter(args, { context, filterColumn }) {
    const toFirst = filterColumn === undefined ? [] : [op("MOVE first", context.tableOf(filterColumn))];
    return input(
      args,
      [op("GLOBAL", FILTER)],
      [op("SYSTEM", "filter"), op("CHOOSE", ""), op("SET filter"), ...toFirst],
    );
  },
} satisfies Lowerings;
