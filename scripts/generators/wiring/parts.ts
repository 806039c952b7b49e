// What is at the other end of each pin of engines/board/pins.ts, and the two circuits that need more than a wire.
import type { PinName } from "../../../engines/board/pins.js";

/** The Mega's pin, the part's pin, and what lies between them. */
export type Connection = [pin: PinName, partPin: string, via?: string];

export interface Part {
  name: string;
  note: string;
  side: "left" | "right";
  optional?: boolean;
  connections: Connection[];
}

const SHIFTER = "74HC4050 at 3.3 V";
const PULL_UP = "10 kΩ to 5 V";
const PULL_DOWN = "100 kΩ to 0 V";
const LOAD_SWITCH = "Its load switch's ON";

export const PARTS: Part[] = [
  {
    name: "25CSM04 EEPROM",
    note: "5 V, also to WP and HOLD",
    side: "left",
    connections: [
      ["eepromSelect", "CS", PULL_UP],
      ["spiClock", "SCK", PULL_UP],
      ["spiOut", "SI"],
      ["spiIn", "SO"],
    ],
  },
  {
    name: "DS3234 clock",
    note: "5 V, and its coin cell",
    side: "left",
    connections: [
      ["clockSelect", "CS", PULL_UP],
      ["spiClock", "SCLK"],
      ["spiOut", "DIN"],
      ["spiIn", "DOUT"],
      ["clockPulses", "SQW"],
    ],
  },
  {
    name: "EA DOGM128 LCD",
    note: "3.3 V",
    side: "left",
    connections: [
      ["lcdSelect", "CS1B", `${PULL_UP}, 74HC4050`],
      ["spiClock", "SCL", SHIFTER],
      ["spiOut", "SI", SHIFTER],
      ["lcdData", "A0", SHIFTER],
      ["lcdReset", "RST", "10 kΩ to 0 V, 74HC4050"],
    ],
  },
  {
    name: "4×4 keypad",
    note: "No resistors",
    side: "left",
    connections: [
      ["keyRow1", "Row 1"],
      ["keyRow2", "Row 2"],
      ["keyRow3", "Row 3"],
      ["keyRow4", "Row 4"],
      ["keyColumn1", "Column 1"],
      ["keyColumn2", "Column 2"],
      ["keyColumn3", "Column 3"],
      ["keyColumn4", "Column 4"],
    ],
  },
  {
    name: "LEDs and beeper",
    note: "Their other pins to 0 V",
    side: "left",
    connections: [
      ["redLed", "Red +", "470 Ω"],
      ["greenLed", "Green +", "470 Ω"],
      ["beeper", "Beeper +", "100 Ω"],
    ],
  },
  {
    name: "Tag module",
    note: "WL-134A or Priority 1",
    side: "right",
    connections: [
      ["tagPower", LOAD_SWITCH, PULL_DOWN],
      ["tagReceive", "TX", PULL_DOWN],
      ["tagTransmit", "RX", "Priority 1 only"],
    ],
  },
  {
    name: "Power supply",
    note: "See below",
    side: "right",
    connections: [
      ["supplyControl", "Switch CTRL", "1 kΩ"],
      ["batteryVoltage", "Switch VOUT", "10 kΩ"],
      ["chargerIdle", "Charger CHRG", "diode, cathode at CHRG"],
    ],
  },
  {
    name: "MAX3222 for RS232",
    note: "5 V; EN to 0 V",
    side: "right",
    optional: true,
    connections: [
      ["rs232Transmit", "T1IN"],
      ["rs232Receive", "R1OUT"],
      ["rs232Enable", "SHDN"],
    ],
  },
  {
    name: "HC-05 Bluetooth",
    note: "RXD: see below",
    side: "right",
    optional: true,
    connections: [
      ["bluetoothPower", LOAD_SWITCH, PULL_DOWN],
      ["bluetoothKey", "KEY", "divider 1 kΩ, 2 kΩ"],
      ["bluetoothEdges", "TXD", "74HCT126, see below"],
    ],
  },
  {
    name: "SIM800 modem",
    note: "RXD: see below",
    side: "right",
    optional: true,
    connections: [
      ["modemPower", LOAD_SWITCH, PULL_DOWN],
      ["modemKey", "PWRKEY", "4.7 kΩ, NPN to 0 V"],
      ["modemEdges", "TXD", "74HCT126, see below"],
    ],
  },
  {
    name: "Gates for both radios",
    note: "5 V; see below",
    side: "right",
    optional: true,
    connections: [
      ["radioTransmit", "74HCT139 1E"],
      ["radioToModem", "74HCT139 1A0"],
      ["radioReceive", "74HCT08 1Y"],
    ],
  },
];

/** Boxes in a grid, with arrows between them. `{name}` in a text stands for that pin of the Mega. */
export interface Circuit {
  title: string;
  blocks: Record<string, [column: number, row: number, name: string, ...notes: string[]]>;
  arrows: [from: string, to: string][];
}

export const CIRCUITS: Circuit[] = [
  {
    title: "Power supply",
    blocks: {
      cell: [0, 1, "Lithium cell", "and TP4056 charger", "with protection"],
      latch: [1, 1, "Pololu 2808 switch", "on/off button on A and B", "CTRL from {supplyControl}"],
      boost: [2, 1, "Boost converter", "to 7.5 V"],
      filter: [3, 0, "Filter, then load switch", "100 µH and 470 µF", "ON from {tagPower}"],
      tag: [4, 0, "Tag module", "7.5 V"],
      mega: [3, 1, "Mega's VIN", "its regulators give", "5 V and 3.3 V"],
      logic: [4, 1, "EEPROM, clock, gates", "at 5 V", "LCD and 74HC4050 at 3.3 V"],
      modemSwitch: [2, 2, "Load switch", "ON from {modemPower}"],
      modem: [3, 2, "SIM800's VBAT", "3.4–4.4 V, 2 A in bursts", "1,000 µF beside it"],
      bluetooth: [4, 2, "Load switch, then HC-05", "5 V", "ON from {bluetoothPower}"],
    },
    arrows: [
      ["cell", "latch"],
      ["latch", "boost"],
      ["latch", "modemSwitch"],
      ["modemSwitch", "modem"],
      ["boost", "filter"],
      ["boost", "mega"],
      ["filter", "tag"],
      ["mega", "logic"],
      ["mega", "bluetooth"],
    ],
  },
  {
    title: "The radios' shared serial line (optional)",
    blocks: {
      decoder: [0, 0.5, "74HCT139 decoder", "1E from {radioTransmit}", "1A0 from {radioToModem}; 1A1 low"],
      toBluetooth: [1, 0, "1Y0 to 74HCT126 gate 1", "OE from {bluetoothPower}", "then divider 1 kΩ, 2 kΩ"],
      toModem: [1, 1, "1Y1 to 74HCT126 gate 3", "OE from {modemPower}", "then divider 1 kΩ, 1.2 kΩ"],
      bluetooth: [2, 0, "HC-05", "in at RXD, out at TXD", "3.3 V logic"],
      modem: [2, 1, "SIM800", "in at RXD, out at TXD", "2.8 V logic"],
      fromBluetooth: [3, 0, "74HCT126 gate 2", "OE from {bluetoothPower}", "to {bluetoothEdges}, 10 kΩ to 5 V"],
      fromModem: [3, 1, "74HCT126 gate 4", "OE from {modemPower}", "to {modemEdges}, 10 kΩ to 5 V"],
      and: [4, 0.5, "74HCT08 AND gate", "1Y to {radioReceive}"],
    },
    arrows: [
      ["decoder", "toBluetooth"],
      ["decoder", "toModem"],
      ["toBluetooth", "bluetooth"],
      ["toModem", "modem"],
      ["bluetooth", "fromBluetooth"],
      ["modem", "fromModem"],
      ["fromBluetooth", "and"],
      ["fromModem", "and"],
    ],
  },
];
