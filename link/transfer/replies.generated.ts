// Generated with binary-parser by scripts/generators/transfer-replies.ts. Do not edit.
// @ts-nocheck

export function identityFields(buffer: Uint8Array): { protocol: number; format: number; fault: number; memory: number } {
  if (buffer.length < 7) throw new RangeError("identityFields needs 7 bytes");
  var dataView = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
  var offset = 0;
  var vars = {};
  vars.protocol = dataView.getUint8(offset, false);
  offset += 1;
  vars.format = dataView.getUint8(offset, false);
  offset += 1;
  vars.fault = dataView.getUint8(offset, false);
  offset += 1;
  vars.memory = dataView.getUint32(offset, true);
  offset += 4;
  return vars;
}

export function checksumFields(buffer: Uint8Array): { checksums: number[] } {
  var dataView = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
  var offset = 0;
  var vars = {};
  vars.checksums = [];
  for (var $tmp0 = 0; offset < buffer.length; $tmp0++) {
  var $tmp1 = dataView.getUint32(offset, true);
  offset += 4;
  vars.checksums.push($tmp1);
  }
  return vars;
}
