// The gates that let the Bluetooth module and the modem share one UART.
import type { Hc05 } from "./hc05.js";
import type { Mcu } from "./mcu.js";
import { PINS, type Pin, UARTS } from "./pins.js";
import type { Wire } from "./serial-module.js";
import type { Sim800 } from "./sim800.js";

/** Either module may be left out. */
export function wireRadios(mcu: Mcu, bluetooth: Hc05 | undefined, modem: Sim800 | undefined): void {
  const uart = mcu.uarts[UARTS.radio];
  const wireWith = (edges: Pin): Wire => ({
    after: (milliseconds, action) => mcu.after(milliseconds, action),
    send: (bytes, baud, stopBits) => uart.receive(bytes, () => mcu.fallingEdge(edges.bit), { baud, stopBits }),
  });
  bluetooth?.connect(wireWith(PINS.bluetoothEdges));
  modem?.connect(wireWith(PINS.modemEdges));
  uart.onSend = (byte) => (mcu.isHigh(PINS.radioToModem) ? modem : bluetooth)?.hear(byte, uart.baud);
  mcu.watch(PINS.bluetoothPower, (high) => bluetooth?.setPower(high));
  mcu.watch(PINS.bluetoothKey, (high) => bluetooth?.setKey(high));
  mcu.watch(PINS.modemPower, (high) => modem?.setPower(high));
  mcu.watch(PINS.modemKey, (high) => modem?.pressKey(high));
}
