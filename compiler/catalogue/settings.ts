// Screen functions that change the reader's own settings, all of which survive a power cut.
import { type FunctionSpec, PLACE, type Specs, together } from "./spec.js";

function setting(name: string, what: string, size: number): FunctionSpec {
  return {
    area: "screen",
    parameters: PLACE,
    meaning: `A field for ${what}.`,
    example: `${name}(0,20,2)`,
    basis: "stated",
    size,
  };
}

export const SETTINGS = {
  SetDate: setting("SetDate", "the clock's date", 8),
  SetTime: setting("SetTime", "the clock's time", 5),
  SetPin: {
    ...setting("SetPin", "the four-digit PIN asked at power-on; empty or 0000 means none", 4),
    basis: "inferred",
  },
  ChangeBootPIN: {
    ...setting("ChangeBootPIN", "the same PIN as SetPin; without coordinates it is drawn with a label at y 20", 4),
    parameters: together(...PLACE),
    basis: "inferred",
  },
  SetSleepTime: {
    ...setting("SetSleepTime", "the idle minutes before the reader sleeps; 0 means never", 2),
    basis: "inferred",
  },
  SetBTOnOff: setting("SetBTOnOff", "switching Bluetooth on and off with Enter", 3),
  SetBTName: setting("SetBTName", "the reader's Bluetooth name, of up to 12 characters", 12),
  SetBTPin: setting("SetBTPin", "the four-digit Bluetooth PIN", 4),
  SetBTMode: {
    ...setting(
      "SetBTMode",
      "the Bluetooth mode, AUTO or SLAVE; without coordinates it is drawn with a label at y 32",
      5,
    ),
    parameters: together(...PLACE),
  },
  SetBTMAC: {
    ...setting(
      "SetBTMAC",
      "the address of the Bluetooth device that AUTO mode connects to; without coordinates it is drawn with a label at y 44",
      12,
    ),
    parameters: together(...PLACE),
  },
  RSOnOff: { ...setting("RSOnOff", "switching RS232 on and off with Enter", 3), synonyms: ["SetRSOnOff"] },
  SetRSSpeed: setting("SetRSSpeed", "the RS232 baud rate", 6),
  SetRSDataBits: setting("SetRSDataBits", "the number of RS232 data bits", 1),
  SetRSParity: setting("SetRSParity", "the RS232 parity", 4),
  SetRSStopBits: setting("SetRSStopBits", "the number of RS232 stop bits", 1),
  SetGPRSOnOff: setting("SetGPRSOnOff", "switching the GSM modem on and off with Enter", 3),
  SetSimCardPin: { ...setting("SetSimCardPin", "the SIM card's PIN", 4), synonyms: ["SetSIMCardPin", "SetSIMCardPIN"] },
} satisfies Specs;
