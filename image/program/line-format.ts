/** The numbers are those of `#(PRINTERDATA:…)`. */
export interface LineFormat {
  /** An index into BAUD_RATES. */
  speed: number;
  /** 0–3 for 5–8 bits. */
  dataBits: number;
  /** 0 even, 1 odd, 2 none. */
  parity: number;
  /** 0 for one, 1 for two. */
  stopBits: number;
}

export const BAUD_RATES = [9600, 14400, 19200, 28800, 38400, 57600, 76800, 115200] as const;

/** 115,200 baud, 8 bits, no parity, one stop bit. */
export const USUAL_FORMAT: LineFormat = { speed: 7, dataBits: 3, parity: 2, stopBits: 0 };

/** A format in one byte: speed (3 bits, the lowest), data bits (2), parity (2), stop bits (1). */
export function packFormat({ speed, dataBits, parity, stopBits }: LineFormat): number {
  return (speed & 7) | ((dataBits & 3) << 3) | ((parity & 3) << 5) | ((stopBits & 1) << 7);
}

export function unpackFormat(byte: number): LineFormat {
  return { speed: byte & 7, dataBits: (byte >> 3) & 3, parity: Math.min((byte >> 5) & 3, 2), stopBits: byte >> 7 };
}
