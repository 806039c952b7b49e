// A workbook is a zip archive. fflate unpacks a part as a stream, but neither finds it by name nor checks its CRC.
import { Inflate } from "fflate";
import { crc32 } from "../../../image/store/checksum.js";
import { MAX_UNPACKED_BYTES, pastLimit } from "../limits.js";
import { type HerdFile, type Progress, wholeFileError } from "../sheet.js";

interface Entry {
  name: string;
  isStored: boolean;
  crc: number;
  packed: number;
  unpacked: number;
  header: number;
}

const END_RECORD = Uint8Array.of(0x50, 0x4b, 5, 6);
const ENTRY_SIGNATURE = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
/** Deflate can grow a piece a thousandfold. */
const PIECE_BYTES = 8192;

export function damagedWorkbook(file: string, cause: string): Error {
  return wholeFileError(file, "HDS602", `the workbook is damaged: ${cause}`, "save it again, as .xlsx or as CSV");
}

/** Streaming writers put sizes in the zip64 field however small they are. */
function withZip64(entry: Entry, view: DataView, start: number, end: number): Entry {
  for (let at = start; at + 4 <= end; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) !== 1) continue;
    const large = (["unpacked", "packed", "header"] as const).filter((field) => entry[field] === IN_ZIP64_FIELD);
    for (const [index, field] of large.entries()) entry[field] = Number(view.getBigUint64(at + 4 + 8 * index, true));
  }
  return entry;
}

function directory(bytes: Uint8Array, view: DataView): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const end = bytes.findLastIndex((_, at) => END_RECORD.every((byte, index) => bytes[at + index] === byte));
  let at = view.getUint32(end < 0 ? -1 : end + 16, true);
  if (at === IN_ZIP64_FIELD) at = Number(view.getBigUint64(Number(view.getBigUint64(end - 12, true)) + 48, true));
  while (view.getUint32(at, true) === ENTRY_SIGNATURE) {
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => view.getUint16(at + field, true));
    const [crc, packed, unpacked, header] = [16, 20, 24, 42].map((field) => view.getUint32(at + field, true));
    const extra = at + 46 + nameLength;
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extra)).replaceAll("\\", "/");
    const entry = { name, isStored: view.getUint16(at + 10, true) === 0, crc, packed, unpacked, header };
    entries.set(name.toLowerCase(), withZip64(entry, view, extra, extra + extraLength));
    at = extra + extraLength + commentLength;
  }
  return entries;
}

export class Archive {
  private readonly view: DataView;
  private readonly entries: Map<string, Entry>;

  constructor(readonly file: HerdFile) {
    this.view = new DataView(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length);
    this.entries = this.attempt("it is cut short", () => directory(file.bytes, this.view));
  }

  get names(): string[] {
    return Array.from(this.entries.values(), ({ name }) => name);
  }

  get unpackedBytes(): number {
    return [...this.entries.values()].reduce((sum, { unpacked }) => sum + unpacked, 0);
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  /** The part's bytes, a piece at a time. Damage is reported at the latest after the last piece. */
  *unpack(name: string, onProgress?: Progress): Generator<Uint8Array> {
    const { name: file, bytes } = this.file;
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) throw damagedWorkbook(file, `it lacks ${name}`);
    if (entry.unpacked > MAX_UNPACKED_BYTES)
      throw pastLimit(file, 1, "the unpacked workbook", MAX_UNPACKED_BYTES, "bytes");
    const cause = `${name} cannot be unpacked`;
    const skipped = this.attempt(
      cause,
      () => this.view.getUint16(entry.header + 26, true) + this.view.getUint16(entry.header + 28, true),
    );
    const packed = bytes.subarray(entry.header + 30 + skipped).subarray(0, entry.packed);
    const pieces: Uint8Array[] = [];
    const inflater = new Inflate((piece) => pieces.push(piece));
    let crc = 0;
    let length = 0;
    for (let at = 0; at < packed.length; at += PIECE_BYTES) {
      const piece = packed.subarray(at, at + PIECE_BYTES);
      if (entry.isStored) pieces.push(piece);
      else this.attempt(cause, () => inflater.push(piece, at + PIECE_BYTES >= packed.length));
      for (const unpacked of pieces.splice(0)) {
        length += unpacked.length;
        if (length > entry.unpacked) throw damagedWorkbook(file, `${name} is longer than it says`);
        crc = crc32(crc, unpacked);
        yield unpacked;
      }
      onProgress?.((at + piece.length) / packed.length);
    }
    if (crc !== entry.crc) throw damagedWorkbook(file, `${name} fails its checksum`);
  }

  private attempt<Result>(cause: string, action: () => Result): Result {
    try {
      return action();
    } catch {
      throw damagedWorkbook(this.file.name, cause);
    }
  }
}
