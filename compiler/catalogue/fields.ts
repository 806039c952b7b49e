// Screen functions that take a value from the keypad, the antenna or a scale.
import type { ColumnType } from "../../image/schema/schema.js";
import {
  COUNTER,
  column,
  type FunctionSpec,
  GLOBAL,
  number,
  PART,
  PLACE,
  SPELLED,
  type Specs,
  TAG_SOUGHT,
  TAG_STORED,
} from "./spec.js";

const TYPED: readonly ColumnType[] = [...SPELLED, "D", "T"];

function scale(name: string, source: string): FunctionSpec {
  return {
    area: "screen",
    parameters: [...PLACE, column(["S", "Z", "A"], { changes: true })],
    meaning: `A weight field. While the cursor is on it, the reader ${source}, stores a stable weight above zero, shows w_STORED and moves the cursor on.`,
    example: `${name}(0,20,2,table.WEIGHT)`,
    basis: "stated",
  };
}

export const FIELDS = {
  EditMaskedField: {
    area: "screen",
    parameters: [...PLACE, column(TYPED, { changes: true })],
    meaning:
      "A field for typing the current record's value under the column's mask. On an R, H or A column Read fills it too, unless the macro has another use for Read.",
    example: "EditMaskedField(0,20,2,table.WEIGHT)",
    basis: "stated",
  },
  EditReadField: {
    area: "screen",
    parameters: [...PLACE, TAG_STORED],
    meaning:
      "A field that takes a tag, read or typed, into the current record. It refuses a code that is neither an ISO 3166 country nor 900 to 999. On the column of the macro's read function it takes only typing.",
    example: "EditReadField(0,20,2,table.DAM)",
    basis: "inferred",
  },
  EditReadFieldExo: {
    area: "screen",
    parameters: [...PLACE, TAG_STORED],
    meaning: "Like EditReadField, but it accepts any country code.",
    example: "EditReadFieldExo(0,20,2,table.DAM)",
    basis: "inferred",
  },
  EditChoiceField: {
    area: "screen",
    parameters: [...PLACE, column(["O"], { changes: true })],
    meaning:
      "A field for an option: Enter opens it, the Next_Char and Prev_Char keys (Up and Down) choose, and Enter stores.",
    example: "EditChoiceField(0,20,2,table.SEX)",
    basis: "inferred",
  },
  EditChoiceFast: {
    area: "screen",
    parameters: [...PLACE, column(["O"], { changes: true })],
    meaning: "A field for an option in which each Enter stores the next one.",
    example: "EditChoiceFast(0,20,2,table.SEX)",
    basis: "inferred",
  },
  EditGlobalField: {
    area: "screen",
    parameters: [...PLACE, column(["G", "M"], { changes: true })],
    meaning: "A field for choosing among the declared globals, or for an M column the messages.",
    example: "EditGlobalField(0,20,2,table.PEN)",
    basis: "inferred",
  },
  EditDataField: {
    area: "screen",
    parameters: [...PLACE, column(["D"], { changes: true })],
    meaning: "A field for a date, typed in the HEADER's format.",
    example: "EditDataField(0,20,2,table.BORN)",
    basis: "stated",
  },
  EditTimeField: {
    area: "screen",
    parameters: [...PLACE, column(["T"], { changes: true })],
    meaning: "A field for a time, typed in the HEADER's format.",
    example: "EditTimeField(0,20,2,log.HOUR)",
    basis: "stated",
  },
  EditPartField: {
    area: "screen",
    parameters: [...PLACE, column(SPELLED, { changes: true }), ...PART],
    meaning:
      "A field that shows and edits only `length` characters of a value, from `start` (counted from 0; in the 23 digits of an R column).",
    example: "EditPartField(0,20,2,table.VID,2,4)",
    basis: "inferred",
  },
  EditGlobal: {
    area: "screen",
    parameters: [...PLACE, GLOBAL, { kind: "mask", name: "mask" }],
    meaning: "A field for a global's text under a mask. The new text survives a power cut.",
    example: "EditGlobal(0,20,2,9,$$$$$$$$$$$$)",
    basis: "stated",
  },
  EditCounter: {
    area: "screen",
    parameters: [...PLACE, COUNTER],
    meaning: "A field for one of ten counters of up to five digits, which Beep compares with. It survives a power cut.",
    example: "EditCounter(0,20,2,0)",
    basis: "inferred",
    size: 5,
  },
  ChoiceFilter: {
    area: "screen",
    parameters: PLACE,
    meaning:
      "A field for choosing the global that FILTER refers to. At power-on it is the global with the lowest number.",
    example: "ChoiceFilter(0,20,2)",
    basis: "stated",
  },
  EditSeekField: {
    area: "screen",
    parameters: [...PLACE, column(TYPED)],
    meaning: "Goes to the record that has the typed value, or shows w_NOFIND and leaves no record current.",
    example: "EditSeekField(0,20,2,table.VID)",
    basis: "stated",
    special: true,
  },
  EditNewField: {
    area: "screen",
    parameters: [...PLACE, column(TYPED, { changes: true })],
    meaning: "Adds a record with the typed value. If a unique column has it already, shows w_VALEXIST and goes there.",
    example: "EditNewField(0,20,2,table.VID)",
    basis: "stated",
    special: true,
  },
  EditPartNewField: {
    area: "screen",
    parameters: [...PLACE, column(SPELLED, { changes: true }), ...PART],
    meaning: "Adds a record whose value is the current one's with the typed part replaced.",
    example: "EditPartNewField(0,20,2,table.VID,2,4)",
    basis: "inferred",
    special: true,
  },
  EditReadNew: {
    area: "screen",
    parameters: [...PLACE, TAG_STORED],
    meaning: "A tag field. Read on its screen, or a typed number, acts as ReadNew.",
    example: "EditReadNew(0,20,2,table.EID)",
    basis: "stated",
    special: true,
  },
  EditReadSeek: {
    area: "screen",
    parameters: [...PLACE, TAG_SOUGHT],
    meaning: "A tag field. Read on its screen, or a typed number, acts as ReadSeek.",
    example: "EditReadSeek(0,20,2,table.EID)",
    basis: "stated",
    special: true,
  },
  Continue: {
    area: "screen",
    parameters: [{ ...number("n", 0, 255), optional: "alone" }],
    meaning:
      "Reads tags continuously while its screen is shown. Each tag runs the macro's read function, if there is one.",
    example: "Continue()",
    basis: "inferred",
  },
  TTWeight: scale("TTWeight", "asks a Tru-Test scale"),
  TTAVG: scale("TTAVG", "waits for a Tru-Test scale's average"),
  IconixWeight: scale("IconixWeight", "waits for an Iconix scale"),
  GllWeight: scale("GllWeight", "waits for a Gallagher scale in Data Logger mode"),
  GllRuddWeight: scale("GllRuddWeight", "waits for a Gallagher scale in Ruddweight mode"),
} satisfies Specs;
