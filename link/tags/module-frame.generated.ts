// Generated with binary-parser by scripts/generators/module-frame.ts. Do not edit.
// @ts-nocheck

export function moduleFields(buffer: Uint8Array): { start: number; number: string; country: string; dataBlockFlag: string; animalFlag: string; check: number; inverse: number; end: number } {
  if (buffer.length < 30) throw new RangeError("moduleFields needs 30 bytes");
  var dataView = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
  var offset = 0;
  var vars = {};
  vars.start = dataView.getUint8(offset, false);
  offset += 1;
  vars.number = new TextDecoder('ascii').decode(buffer.subarray(offset, offset + 10));
  offset += 10;
  vars.country = new TextDecoder('ascii').decode(buffer.subarray(offset, offset + 4));
  offset += 4;
  vars.dataBlockFlag = new TextDecoder('ascii').decode(buffer.subarray(offset, offset + 1));
  offset += 1;
  vars.animalFlag = new TextDecoder('ascii').decode(buffer.subarray(offset, offset + 1));
  offset += 1;
  offset += 10;
  vars.check = dataView.getUint8(offset, false);
  offset += 1;
  vars.inverse = dataView.getUint8(offset, false);
  offset += 1;
  vars.end = dataView.getUint8(offset, false);
  offset += 1;
  return vars;
}
