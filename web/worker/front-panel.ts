// What a user sees of a reader: its LCD, its lamps and what its keys do.
import { KEYS } from "../../vm/port.js";
import { decimalMarkKey } from "../../vm/scenario/decimal-mark.js";
import type { Simulator } from "../../vm/simulation/simulator.js";
import { type KeyHelp, keyHelp } from "./key-help.js";

export interface FrontPanel {
  frame: Uint8Array;
  texts: string[];
  signals: number;
  antennaOn: boolean;
  /** Undefined while the reader has no program that it can run. */
  mode: "locked" | "start" | "menu" | "macro" | "asleep" | undefined;
  keys: KeyHelp[];
  /** The press with which the reader itself enters a decimal mark. */
  decimalKey: { name: string; long: boolean } | undefined;
}

export function frontPanelOf({ port, reader, drawn }: Simulator): FrontPanel {
  const application = reader?.application;
  const decimal = decimalMarkKey(application?.vm.program);
  return {
    frame: port.frame.slice(),
    texts: drawn.map(({ text }) => text).filter((text) => text !== ""),
    signals: port.signals,
    antennaOn: port.antenna.on,
    mode: application?.mode,
    keys: keyHelp(application),
    decimalKey: decimal && { name: KEYS[decimal.key], long: decimal.long },
  };
}
