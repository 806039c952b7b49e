// Generated with binary-parser by scripts/generators/store-format.ts. Do not edit.
// @ts-nocheck

export function headerFields(buffer: Uint8Array): { magic: number; version: number; tableColumns: number; logColumns: number; anchors: number; programLength: number; variableBytes: number; poolStart: number; poolEnd: number; undoPages: number; rootPages: number; reservePages: number; staticCrc: number; crc: number } {
  if (buffer.length < 32) throw new RangeError("headerFields needs 32 bytes");
  var dataView = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
  var offset = 0;
  var vars = {};
  vars.magic = dataView.getUint32(offset, true);
  offset += 4;
  vars.version = dataView.getUint8(offset, false);
  offset += 1;
  vars.tableColumns = dataView.getUint8(offset, false);
  offset += 1;
  vars.logColumns = dataView.getUint8(offset, false);
  offset += 1;
  vars.anchors = dataView.getUint8(offset, false);
  offset += 1;
  vars.programLength = dataView.getUint32(offset, true);
  offset += 4;
  vars.variableBytes = dataView.getUint16(offset, true);
  offset += 2;
  vars.poolStart = dataView.getUint16(offset, true);
  offset += 2;
  vars.poolEnd = dataView.getUint16(offset, true);
  offset += 2;
  vars.undoPages = dataView.getUint16(offset, true);
  offset += 2;
  vars.rootPages = dataView.getUint8(offset, false);
  offset += 1;
  vars.reservePages = dataView.getUint8(offset, false);
  offset += 1;
  offset += 2;
  vars.staticCrc = dataView.getUint32(offset, true);
  offset += 4;
  vars.crc = dataView.getUint32(offset, true);
  offset += 4;
  return vars;
}

export function rootFields(buffer: Uint8Array): { sequence: number; undoHead: number; untouched: number; freeRun: number; freeListed: number; job: number; jobFirst: number; jobSecond: number; jobRecord: number; crc: number } {
  if (buffer.length < 64) throw new RangeError("rootFields needs 64 bytes");
  var dataView = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
  var offset = 0;
  var vars = {};
  vars.sequence = dataView.getUint32(offset, true);
  offset += 4;
  vars.undoHead = dataView.getUint16(offset, true);
  offset += 2;
  vars.untouched = dataView.getUint16(offset, true);
  offset += 2;
  vars.freeRun = dataView.getUint16(offset, true);
  offset += 2;
  vars.freeListed = dataView.getUint16(offset, true);
  offset += 2;
  vars.job = dataView.getUint8(offset, false);
  offset += 1;
  vars.jobFirst = dataView.getUint8(offset, false);
  offset += 1;
  vars.jobSecond = dataView.getUint8(offset, false);
  offset += 1;
  offset += 1;
  vars.jobRecord = dataView.getUint32(offset, true);
  offset += 4;
  offset += 40;
  vars.crc = dataView.getUint32(offset, true);
  offset += 4;
  return vars;
}

export function rootTableFields(buffer: Uint8Array): { used: number; live: number; firstHole: number; wideUsed: number; wideFree: number } {
  if (buffer.length < 20) throw new RangeError("rootTableFields needs 20 bytes");
  var dataView = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
  var offset = 0;
  var vars = {};
  vars.used = dataView.getUint32(offset, true);
  offset += 4;
  vars.live = dataView.getUint32(offset, true);
  offset += 4;
  vars.firstHole = dataView.getUint32(offset, true);
  offset += 4;
  vars.wideUsed = dataView.getUint32(offset, true);
  offset += 4;
  vars.wideFree = dataView.getUint32(offset, true);
  offset += 4;
  return vars;
}

export function tableEntryFields(buffer: Uint8Array): { slotBits: number; markOffset: number; markBits: number; checkBits: number; idBytes: number; slotBase: number; wideBase: number } {
  if (buffer.length < 12) throw new RangeError("tableEntryFields needs 12 bytes");
  var dataView = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
  var offset = 0;
  var vars = {};
  vars.slotBits = dataView.getUint16(offset, true);
  offset += 2;
  vars.markOffset = dataView.getUint16(offset, true);
  offset += 2;
  vars.markBits = dataView.getUint8(offset, false);
  offset += 1;
  vars.checkBits = dataView.getUint8(offset, false);
  offset += 1;
  vars.idBytes = dataView.getUint8(offset, false);
  offset += 1;
  offset += 1;
  vars.slotBase = dataView.getUint16(offset, true);
  offset += 2;
  vars.wideBase = dataView.getUint16(offset, true);
  offset += 2;
  return vars;
}

export function columnEntryFields(buffer: Uint8Array): { kind: number; width: number; indexAnchor: number; dictionaryAnchor: number; bitOffset: number; limit: number; cells: number; bits: number; cellOffset: number; lowBits: number; dictionary: number } {
  if (buffer.length < 16) throw new RangeError("columnEntryFields needs 16 bytes");
  var dataView = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
  var offset = 0;
  var vars = {};
  vars.kind = dataView.getUint8(offset, false);
  offset += 1;
  vars.width = dataView.getUint8(offset, false);
  offset += 1;
  vars.indexAnchor = dataView.getUint8(offset, false);
  offset += 1;
  vars.dictionaryAnchor = dataView.getUint8(offset, false);
  offset += 1;
  vars.bitOffset = dataView.getUint16(offset, true);
  offset += 2;
  vars.limit = dataView.getUint16(offset, true);
  offset += 2;
  vars.cells = dataView.getUint8(offset, false);
  offset += 1;
  vars.bits = dataView.getUint8(offset, false);
  offset += 1;
  vars.cellOffset = dataView.getUint8(offset, false);
  offset += 1;
  vars.lowBits = dataView.getUint8(offset, false);
  offset += 1;
  vars.dictionary = dataView.getUint32(offset, true);
  offset += 4;
  return vars;
}
