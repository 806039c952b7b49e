// The program's lasting variables: one block of bytes after its CRC-16.
import { compareBytes, putNumber } from "./bytes.js";
import { CRC16_START } from "./checksum.js";
import { damaged } from "./faults.js";
import type { Volume } from "./volume.js";

function variablesCrc(volume: Volume): number {
  return volume.crc16(CRC16_START, volume.header.variablesStart + 2, volume.header.variableBytes);
}

export function checkVariables(volume: Volume): void {
  if (variablesCrc(volume) !== volume.readNumber(volume.header.variablesStart, 2))
    throw damaged("the block of settings and globals");
}

export function readVariable(volume: Volume, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  volume.read(volume.header.variablesStart + 2 + offset, bytes);
  return bytes;
}

export function writeVariable(volume: Volume, offset: number, bytes: Uint8Array): void {
  if (compareBytes(readVariable(volume, offset, bytes.length), bytes, 0, bytes.length) === 0) return;
  checkVariables(volume);
  volume.change(volume.header.variablesStart + 2 + offset, bytes);
  const crc = new Uint8Array(2);
  putNumber(crc, 0, 2, variablesCrc(volume));
  volume.change(volume.header.variablesStart, crc);
}
