import { COLUMN_TYPES, type ColumnType } from "../schema/schema.js";
import { asText, type ByteText, Cursor, invalidProgram } from "./cursor.js";
import {
  CHARSET_BITS,
  ColumnFlag,
  ENTRY_POINTS,
  type EntryPoint,
  MAX_FORMAT_LENGTH,
  MAX_MASK_LENGTH,
  MAX_RECORD_ALLOWANCE,
  OPTION_RADIX,
  OWN_CHARSET,
  SECTIONS,
  type Section,
  SYNCHRONIZED,
} from "./layout.js";

export interface Entry {
  key: number;
  body: Cursor;
}

export interface ProgramColumn {
  type: ColumnType;
  unique: number;
  editable: boolean;
  nullable: boolean;
  /** Decimal places of a fixed-point column, else 0. */
  fraction: number;
  /** The mask, or an O column's options. */
  mask: ByteText;
  name: ByteText;
}

export interface Option {
  value: number;
  text: ByteText;
}

export function parseOptions(list: ByteText): Option[] {
  const options: Option[] = [];
  for (let at = 0; at < list.length; ) {
    const lead = list.charCodeAt(at++);
    const length = lead % OPTION_RADIX;
    options.push({ value: Math.floor(lead / OPTION_RADIX), text: asText(list.slice(at, at + length)) });
    at += length;
  }
  return options;
}

/** Only these types spend bytes on a mask. */
export function hasMask(type: ColumnType): boolean {
  return !"DTGM".includes(type);
}

function readColumn({ key, body }: Entry): ProgramColumn {
  const type = COLUMN_TYPES[key & ColumnFlag.type] as ColumnType | undefined;
  if (!type) throw invalidProgram("a column has no known type");
  const fraction = type === "S" || type === "Z" ? body.byte() : 0;
  const mask = hasMask(type) ? body.text() : "";
  if (type !== "O" && mask.length > MAX_MASK_LENGTH) throw invalidProgram("a mask is too long");
  return {
    type,
    unique: (key >> ColumnFlag.uniqueShift) & 3,
    editable: (key & ColumnFlag.editable) !== 0,
    nullable: (key & ColumnFlag.nullable) !== 0,
    fraction,
    mask: type === "O" ? mask : asText(mask),
    name: body.rest(),
  };
}

/** The program's part of an image: a directory, lists of data, and code. */
export class Program {
  readonly charset: number;
  readonly synchronized: boolean;
  readonly tableColumns: number;
  readonly decimalPoint: ByteText;
  readonly dateFormat: ByteText;
  readonly timeFormat: ByteText;
  /** Instructions that a run may spend for each record, on top of what the program's size allows. */
  readonly recordAllowance: number;
  readonly entryPoints = {} as Record<EntryPoint, number>;
  /** What only the host reads: the separator, the name, and what the optimizer saved. */
  readonly notes: Cursor;
  readonly columns: readonly ProgramColumn[];
  private readonly sections = {} as Record<Section, Cursor>;

  constructor(readonly bytes: Uint8Array) {
    const cursor = new Cursor(bytes);
    const flags = cursor.byte();
    this.charset = flags & CHARSET_BITS;
    this.synchronized = (flags & SYNCHRONIZED) !== 0;
    this.tableColumns = cursor.byte();
    this.decimalPoint = cursor.take(1).rest();
    const formats = [cursor.text(), cursor.text()];
    [this.dateFormat, this.timeFormat] = formats.map((format) => asText(format));
    this.recordAllowance = cursor.number();
    if (
      this.charset > OWN_CHARSET ||
      this.decimalPoint === "\0" ||
      formats.some(({ length }) => length > MAX_FORMAT_LENGTH) ||
      this.recordAllowance > MAX_RECORD_ALLOWANCE
    ) {
      throw invalidProgram("its directory holds a value out of range");
    }
    for (const name of ENTRY_POINTS) this.entryPoints[name] = cursor.number();
    this.notes = cursor.take(cursor.number());
    for (const name of SECTIONS) this.sections[name] = cursor.take(cursor.number());
    this.columns = Array.from(this.entries("columns"), readColumn);
  }

  section(name: Section): Cursor {
    return this.sections[name].from();
  }

  /** An entry is a key, a length and that many bytes. */
  *entries(name: Section): Generator<Entry> {
    for (const list = this.section(name); !list.done; ) yield { key: list.byte(), body: list.take(list.byte()) };
  }

  entry(name: Section, key: number): Cursor | undefined {
    for (const entry of this.entries(name)) if (entry.key === key) return entry.body;
    return undefined;
  }
}
