import { FAULTS } from "../../image/fault.js";
import { TAG_IDENTITY_OFFSET } from "../../image/schema/tag.js";
import { NO_COLUMN, PAGE_BYTES } from "../../image/store/api.js";
import { CRC16_START } from "../../image/store/checksum.js";
import type { FieldSizes } from "../../image/store/fixed-record.js";
import * as format from "../../image/store/format.js";
import { RUN_REACH } from "../../image/store/indexes.js";
import { LOW_MEMORY_DIVISOR } from "../../image/store/tables.js";
import { cHeader, defines } from "../c-header.js";
import { Parser, parserModule } from "../parser-code.js";

const numbered = (names: readonly string[], first: number): Record<string, number> =>
  Object.fromEntries(names.map((name, place) => [name, first + place]));

const READERS = { 1: "uint8", 2: "uint16le", 4: "uint32le" } as const;

/** A field of more than 4 bytes holds other records, which have parsers of their own. */
function parserOf(sizes: FieldSizes): Parser {
  const parser = new Parser();
  for (const [name, size] of Object.entries(sizes)) {
    if (name === "unused" || size > 4) parser.seek(size);
    else parser[READERS[size as keyof typeof READERS]](name);
  }
  return parser;
}

export async function generate(): Promise<Record<string, string>> {
  const { MAGIC, VALUE_KINDS, FIELDS, ...numbers } = format;
  const constants = {
    MAGIC: MAGIC.reduceRight((word: number, byte) => word * 256 + byte, 0),
    KIND: numbered(VALUE_KINDS, 0),
    ...numbers,
    ...{ PAGE_BYTES, NO_COLUMN, TAG_IDENTITY_OFFSET, CRC16_START, RUN_REACH, LOW_MEMORY_DIVISOR },
  };
  const lines = [...defines("STORE_FAULT", numbered(FAULTS, 1)), ...defines("STORE", constants).sort()];
  const parsers = Object.entries(FIELDS).map(([name, sizes]) => [`${name}Fields`, parserOf(sizes)]);
  return {
    "device/core/store/format.generated.h": cHeader("store-format", lines),
    "image/store/parsers.generated.ts": parserModule("store-format", Object.fromEntries(parsers)),
  };
}
