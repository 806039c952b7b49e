// The board's one pin table. The emulator reads it, and device/avr/pins.generated.h and the wiring diagram are made from it.

export type PortName = "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "j" | "l";

export interface Pin {
  /** As printed on the Arduino Mega. */
  label: string;
  port: PortName;
  bit: number;
  /** As the CPU sees it. */
  direction: "in" | "out";
}

const output = (label: string, port: PortName, bit: number): Pin => ({ label, port, bit, direction: "out" });
const input = (label: string, port: PortName, bit: number): Pin => ({ label, port, bit, direction: "in" });

export const PINS = {
  eepromSelect: output("53", "b", 0),
  spiClock: output("52", "b", 1),
  spiOut: output("51", "b", 2),
  spiIn: input("50", "b", 3),
  lcdSelect: output("10", "b", 4),
  lcdData: output("11", "b", 5),
  lcdReset: output("12", "b", 6),
  clockSelect: output("13", "b", 7),
  clockPulses: input("47", "l", 2),

  keyRow1: output("22", "a", 0),
  keyRow2: output("23", "a", 1),
  keyRow3: output("24", "a", 2),
  keyRow4: output("25", "a", 3),
  keyColumn1: input("26", "a", 4),
  keyColumn2: input("27", "a", 5),
  keyColumn3: input("28", "a", 6),
  keyColumn4: input("29", "a", 7),

  redLed: output("37", "c", 0),
  greenLed: output("36", "c", 1),
  beeper: output("35", "c", 2),

  tagPower: output("49", "l", 0),
  tagTransmit: output("14", "j", 1),
  tagReceive: input("15", "j", 0),

  rs232Enable: output("32", "c", 5),
  rs232Transmit: output("18", "d", 3),
  rs232Receive: input("19", "d", 2),

  radioTransmit: output("16", "h", 1),
  radioReceive: input("17", "h", 0),
  radioToModem: output("33", "c", 4),
  bluetoothPower: output("31", "c", 6),
  bluetoothKey: output("34", "c", 3),
  bluetoothEdges: input("2", "e", 4),
  modemPower: output("30", "c", 7),
  modemKey: output("48", "l", 1),
  modemEdges: input("3", "e", 5),

  supplyControl: output("46", "l", 3),
  batteryVoltage: input("A0", "f", 0),
  chargerIdle: input("41", "g", 0),
} satisfies Record<string, Pin>;

export type PinName = keyof typeof PINS;

export const KEY_ROWS = [PINS.keyRow1, PINS.keyRow2, PINS.keyRow3, PINS.keyRow4];
export const KEY_COLUMNS = [PINS.keyColumn1, PINS.keyColumn2, PINS.keyColumn3, PINS.keyColumn4];
/** In the order of the bits of `Signal`. */
export const SIGNAL_PINS = [PINS.redLed, PINS.greenLed, PINS.beeper];

/** The number of the UART that the CPU has on those pins. */
export const UARTS = { usb: 0, rs232: 1, radio: 2, tag: 3 } as const;
