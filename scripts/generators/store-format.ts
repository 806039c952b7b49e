import { FAULTS } from "../../image/fault.js";
import { TAG_IDENTITY_OFFSET } from "../../image/schema/tag.js";
import { NO_COLUMN, PAGE_BYTES } from "../../image/store/api.js";
import { CRC16_START } from "../../image/store/checksum.js";
import * as format from "../../image/store/format.js";
import { RUN_REACH } from "../../image/store/indexes.js";
import { LOW_MEMORY_DIVISOR } from "../../image/store/tables.js";
import { cHeader, defines } from "../c-header.js";

const numbered = (names: readonly string[], first: number): Record<string, number> =>
  Object.fromEntries(names.map((name, place) => [name, first + place]));

export async function generate(): Promise<Record<string, string>> {
  const { MAGIC, VALUE_KINDS, ...numbers } = format;
  const constants = {
    MAGIC: MAGIC.reduceRight((word: number, byte) => word * 256 + byte, 0),
    KIND: numbered(VALUE_KINDS, 0),
    ...numbers,
    ...{ PAGE_BYTES, NO_COLUMN, TAG_IDENTITY_OFFSET, CRC16_START, RUN_REACH, LOW_MEMORY_DIVISOR },
  };
  const lines = [...defines("STORE_FAULT", numbered(FAULTS, 1)), ...defines("STORE", constants).sort()];
  return { "device/core/store/format.generated.h": cHeader("store-format", lines) };
}
