// The instructions that find, count and change records.
import { fromHex, range } from "../kit/bytes.js";
import type { Cases, SpecifiedCase, Step } from "../kit/case.js";
import type { ColumnPlan, TablePlan } from "../kit/slots.js";
import * as samples from "../samples.js";

const { each, farm, listing, names, DATE, EDITABLE, NULLABLE, PEN, SCAN, SEX, TAG, TIME, UNIQUE } = samples;
const { tagDigits, tagValue, text } = samples;
const animals = (label: string): string => listing("table", 0, label);
const events = (label: string): string => listing("log", 3, label);
const seek = (value: string, column = 0): string => `TEXT '${value}'; SEEK exact ${column}`;
const JOIN = "JOIN 0 2";
const [PLACE, LOG_PLACE] = ["COUNT place table", "COUNT place log"];

/** What an index answers must be what reading every record answers. */
const bothWays = (name: string, given: SpecifiedCase): Cases => ({
  [name]: { ...farm(), ...given },
  [`${name}, with indexes`]: { ...farm(true), ...given },
});

/** The first record has this value, and Read tries to store the text in it. */
function storing(mode: string, column: ColumnPlan, [old, given]: [string, string], warning?: string): SpecifiedCase {
  return {
    table: { columns: [column], rows: [[old], [column.type === "R" ? tagValue(2) : "\x02"], [""]] },
    results: [[`MOVE first table; TEXT '${given}'; STORE ${mode} 0`, `${given}${warning ? "-" : "+"}`]],
    steps: [warning ? { shows: warning, isUnwritten: true } : { lcd: (lcd) => lcd }],
  };
}
const unique = { rules: UNIQUE | EDITABLE | NULLABLE };

const TAGS: TablePlan = { columns: [TAG], rows: [[tagValue(112)], [tagValue(12)], [fromHex("0001CE8000000005")], []] };

/** Steps through the view with the record keys, which must lead to these values of the column. */
const browsing = (setUp: string, key: string, values: string, column = 0): SpecifiedCase => ({
  setUp,
  screen: `SHOW 0,0 ${column}`,
  steps: values.split(",").flatMap((value): Step[] => [`${key} long`, { lcd: (lcd) => lcd.text(0, 0, value) }]),
});

/** More records have the filter's value than a reader compares one by one. */
const CROWD: SpecifiedCase = {
  table: {
    columns: [text(2, { index: true }), { ...PEN, index: true }],
    rows: range(80).map((at) => [String(99 - at), at % 8 === 7 ? "\x03" : "\x02"]),
  },
  globals: [[1, "Hill"]],
};

export const RECORDS: Cases = {
  "without a current record, fields are empty and the place is 0": {
    ...farm(),
    results: [
      ["FIELD 0", "-"],
      [PLACE, "0+"],
      ["COUNT placeInView table", "0+"],
      ["TEXT 'a'; MOVE stay table", "a-"],
      ["MOVE first table", "a+"],
      ["MOVE stay table", "a+"],
      ["MOVE none table", "a-"],
    ],
  },
  ...bothWays("COUNT counts records and places, leaving holes out", {
    results: [
      ["COUNT all table", "4+"],
      ["COUNT all log", "6+"],
      [`${seek("Bo")}; ${PLACE}`, "3+"],
      ["COUNT inView table", "4+"],
      ["FILTER 1; COUNT inView table", "3+"],
      ["COUNT placeInView table", "2+"],
      ["COUNT inView log", "6+"],
      [`${seek("Ada")}; COUNT placeInView table`, "0+"],
    ],
  }),
  ...bothWays("COUNT_COLUMN counts filled or equal values", {
    results: [
      ["TEXT 'Ada'; COUNT_COLUMN filled 2", "5+"],
      ["TEXT 'Ada'; COUNT_COLUMN equal 2", "3+"],
      ["TEXT ''; COUNT_COLUMN equal 0", "1+"],
      ["TEXT 'x'; COUNT_COLUMN equal 1", "0+"],
    ],
  }),
  "counts stay right as records change": {
    ...farm(),
    routines:
      "pens: TEXT '1'; COUNT_COLUMN equal 1; EMIT; TEXT '2'; COUNT_COLUMN equal 1; EMIT; TEXT 'x'; COUNT_COLUMN equal 3",
    results: [
      ["CALL @pens", "313+"],
      ["MOVE first table; TEXT '2'; STORE action 1; CALL @pens", "223+"],
      ["INSERT table; TEXT '1'; STORE action 1; CALL @pens", "323+"],
      [`${seek("Ada")}; DELETE record table; CALL @pens`, "313+"],
      [`${seek("Zed", 2)}; DELETE record log; CALL @pens`, "312+"],
      ["DELETE all table; CALL @pens", "002+"],
    ],
  },
  "counts of many long values stay right": {
    table: { columns: [text(20)], rows: [["a"], ["b"], ["b"], ["c"], ["c"], ["c"]] },
    results: [..."abcabcd"].map((value) => [`TEXT '${value}'; COUNT_COLUMN equal 0`, `${"dabc".indexOf(value)}+`]),
  },
  "places stay right after records before them go": {
    table: names("a - b c - d e"),
    results: [
      ...[..."ebdca"].map((name): [string, string] => [`${seek(name)}; ${PLACE}`, `${"abcde".indexOf(name) + 1}+`]),
      [`${seek("d")}; ${PLACE}; ${seek("b")}; DELETE record table; ${seek("d")}; ${PLACE}`, "3+"],
      [`${seek("e")}; DELETE record table; ${seek("d")}; ${PLACE}`, "3+"],
      [`DELETE record table; INSERT table; ${PLACE}`, "3+"],
    ],
  },
  "STORE refuses without a current record": {
    table: names("a"),
    results: [["TEXT 'b'; STORE action 0", "b-"]],
    steps: [{ shows: "NOT STORED" }],
  },
  "STORE entry refuses without a current record": {
    table: names("a"),
    results: [["TEXT 'b'; STORE entry 0", "b-"]],
    steps: [{ shows: "NOT STORED" }],
  },
  "STORE entry refuses a filled field that is not editable": storing(
    "entry",
    text(1, { rules: NULLABLE }),
    ["a", "b"],
    "NOT editable",
  ),
  "STORE entry fills an empty field that is not editable": storing("entry", text(1, { rules: NULLABLE }), ["", "b"]),
  "STORE action changes a field that is not editable": storing("action", text(1, { rules: 0 }), ["a", "b"]),
  "STORE refuses a wrong date": storing("action", DATE, ["", "1"], "Wrong date"),
  "STORE refuses a wrong time": storing("action", TIME, ["", "1"], "Wrong time"),
  "STORE refuses a text that is too long": storing("action", text(1), ["", "ab"], "NOT STORED"),
  "STORE entry refuses to empty a field that is not nullable": storing(
    "entry",
    text(1, { rules: EDITABLE }),
    ["a", ""],
    "not null",
  ),
  "STORE action empties a field that is not nullable": storing("action", text(1, { rules: EDITABLE }), ["a", ""]),
  "STORE refuses a unique value that another record has": storing(
    "action",
    { ...SEX, rules: 0xe0 },
    ["", "Ram"],
    "must be unique",
  ),
  "STORE action refuses another record's tag": storing(
    "action",
    { ...TAG, ...unique },
    ["", tagDigits(2)],
    "already exist",
  ),
  "STORE entry refuses another record's tag": storing(
    "entry",
    { ...TAG, ...unique },
    ["", tagDigits(2)],
    "must be unique",
  ),
  "STORE takes a unique value that the record has itself": storing("entry", text(1, unique), ["a", "a"]),
  "STORE takes an empty value in a unique column": storing("entry", text(1, unique), ["a", ""]),
  "STORE takes a repeated value in a column that is not unique": storing("entry", SEX, ["", "Ram"]),
  ...bothWays("SEEK exact goes to the first equal record, and else stays", {
    results: [
      [`${seek("x", 3)}; ${LOG_PLACE}`, "2+"],
      [seek("Bo"), "Bo+"],
      [seek("B"), "B-"],
      [seek(""), "-"],
      [seek("long"), "long-"],
      [PLACE, "3+"],
    ],
  }),
  "SEEK start prefers an equal value to one that only starts so": {
    table: names("xab abc ab"),
    results: [
      [`TEXT 'ab'; SEEK start 0; ${PLACE}`, "3+"],
      [`TEXT 'a'; SEEK start 0; ${PLACE}`, "2+"],
      ["TEXT 'b'; SEEK start 0", "b-"],
      ["TEXT ''; SEEK start 0", "-"],
    ],
  },
  "up to 12 digits are completed to a tag, and a seek then tries the last digits": {
    table: TAGS,
    results: [
      [seek("7"), "10000000000000000000007-"],
      [seek("12"), "10000000000000000000012+"],
      [PLACE, "1+"],
      [`${seek("12")}; ${PLACE}`, "2+"],
      [seek("000000000005"), `${tagDigits(5)}+`],
      ["TEXT '6'; STORE action 0; FIELD 0", "00000010826000000000006+"],
      [seek("0000000000006"), "0000000000006-"],
      [`TEXT '0000000000006'; SEEK start 0`, "0000000000006-"],
      [`TEXT '${tagDigits(112)}'; SEEK joined 0; ${PLACE}`, "1+"],
      [`TEXT '12'; SEEK joined 0; ${PLACE}`, "2+"],
    ],
  },
  "digits for an empty tag field follow the tag last read": {
    table: TAGS,
    menu: "ON readTag @read",
    onRead: "INSERT table; TEXT '9'; STORE action 0; FIELD 0; EMIT",
    steps: [...SCAN, { usb: tagDigits(9) }],
  },
  ...bothWays("SEEK joined looks among the current animal's records, whatever the filter", {
    results: [
      [`${JOIN}; FILTER 3; ${seek("Ada")}; TEXT 'v'; SEEK joined 3; FIELD 3`, "v+"],
      ["TEXT 'y'; SEEK joined 3", "y-"],
      ["TEXT 'long'; SEEK joined 3", "long-"],
    ],
  }),
  "INSERT adds an empty record and goes to it": {
    ...farm(),
    results: [
      ["MOVE first table; INSERT table; FIELD 0", "-"],
      [PLACE, "5+"],
      [`INSERT log; ${LOG_PLACE}`, "7+"],
    ],
  },
  "INSERT into a table without columns aborts": {
    table: names(""),
    onRead: "INSERT table; INSERT log; SEND 'wrong'",
    steps: ["read", { usb: "", isUnwritten: true }],
  },
  ...bothWays("DELETE record removes the current one, and goes to the first", {
    results: [
      [`DELETE record table; ${JOIN}; ${seek("Ada")}; DELETE record table; FIELD 0`, "Cid+"],
      [animals("a"), "Cid,Bo,,-"],
      ["COUNT all log", "6+"],
    ],
  }),
  ...bothWays("DELETE related takes the joined records too, and commits", {
    onRead: `${JOIN}; ${seek("Ada")}; DELETE related table; FIELD 0; EMIT; INSERT log; ABORT`,
    steps: ["read", { usb: "Cid", root: { live: 3, logLive: 3 } }],
  }),
  "DELETE related removes one record without a join, or in the log": {
    ...farm(),
    onRead: `DELETE related table; ${seek("Ada")}; DELETE related table; ${JOIN}; ${seek("Cid")}; DELETE related log; ABORT`,
    steps: ["read", { root: { live: 3, logLive: 5 } }],
  },
  "DELETE all removes the draft first": {
    ...farm(),
    results: [["INSERT log; DRAFT log; MOVE first table; DELETE all table; TEXT 'a'; MOVE stay table", "a-"]],
    steps: [{ root: { live: 0, logLive: 6, job: 0 } }],
  },
  "DRAFT replaces an earlier draft, and keeps one for good": {
    ...farm(),
    results: [
      ["TEXT 'a'; DRAFT keep", "a-"],
      ["DRAFT table", "a-"],
      ["INSERT table; DRAFT table", "a-"],
      ["INSERT log; DRAFT log", "a+"],
      ["MOVE stay table", "a-"],
      ["DRAFT keep", "a+"],
    ],
    steps: [{ shows: "not stored", root: { live: 4, logLive: 7, job: 0 } }],
  },
  "record 0 can be a draft": {
    table: names(""),
    results: [["INSERT table; DRAFT table; TEXT 'a'; DRAFT table; MOVE stay table", "a-"]],
    steps: [{ root: { live: 0, job: 0 } }],
  },
  "LAST_FILLED passes over empty values and the current record": {
    ...farm(),
    results: [
      ["LAST_FILLED 0", "Bo+"],
      [`${seek("Bo")}; SORT 0; LAST_FILLED 0`, "Ada+"],
      ["DELETE all log; TEXT 'a'; LAST_FILLED 2", "-"],
    ],
  },
  ...bothWays("SORT orders the view with empty values first, and ties in record order", {
    results: [
      [`SORT 0; ${animals("a")}`, ",Ada,Bo,Cid,-"],
      [`SORT 2; ${events("b")}`, "y,w,v,x,x,x,-"],
      [`SORT 1; ${animals("c")}`, "Cid,Bo,,Ada,-"],
      [`BROWSE table; ${animals("d")}`, "Cid,Ada,Bo,,-"],
    ],
  }),
  ...bothWays(
    "the record keys step back through a sorted, filtered view",
    browsing("SORT 0; FILTER 1", "down", "Cid,Bo,,Cid"),
  ),
  ...bothWays("the record keys step back through ties", browsing("SORT 1", "down", "Ada,,Bo,Cid,Ada")),
  ...bothWays(
    "the record keys step back through a filter in record order",
    browsing("FILTER 3; BROWSE log", "down", "Ada,Zed,Cid,Ada", 2),
  ),
  ...bothWays(
    "the record keys go on from a record outside the view",
    browsing(`${seek("Ada")}; FILTER 1`, "up", "Bo,,Cid"),
  ),
  "a sorted view of many filtered records is walked up": { ...CROWD, ...browsing("SORT 0; FILTER 1", "up", "21,22") },
  "a sorted view of many filtered records is walked down": {
    ...CROWD,
    ...browsing("SORT 0; FILTER 1", "down", "99,98"),
  },
  ...bothWays("FILTER compares a G column with the number, and another with the text", {
    results: [
      [`FILTER 1; ${animals("a")}`, "Cid,Bo,,-"],
      [`FILTER 3; ${listing("log", 2, "b")}`, "Cid,Zed,Ada,-"],
      ["RANGE table", "4+"],
      [`TEXT '2'; SET filter; ${events("c")}`, "-"],
      ["RANGE log", "0+"],
    ],
  }),
  ...bothWays("JOIN makes each table follow the other", {
    results: [
      [`${JOIN}; ${events("a")}`, "-"],
      [`${seek("Ada")}; ${events("b")}`, "w,v,x,-"],
      [`SORT 3; ${seek("Ada")}; FIELD 3`, "v+"],

      [`${seek("Cid", 2)}; FIELD 0`, "Cid+"],
      ["TEXT ''; STORE action 2; FIELD 0", "Cid+"],
      [`${seek("y", 3)}; FIELD 0`, "-"],
      [`${seek("Zed", 2)}; ${PLACE}`, "0+"],
      [`TEXT 'Bo'; STORE action 2; ${PLACE}`, "3+"],
      [`TEXT 'Ada'; STORE action 0; ${LOG_PLACE}`, "3+"],
      [`${seek("v", 3)}; ${PLACE}`, "3+"],
      [`TEXT 'Ada'; STORE action 0; TEXT '5'; STORE action 1; ${LOG_PLACE}`, "3+"],
      ["FILTER 3; COUNT inView log", "1+"],
      [`MOVE none table; ${LOG_PLACE}`, "0+"],
    ],
  }),
  "JOIN is ignored unless its columns are of the table and the log, and alike": {
    ...farm(),
    table: { columns: [text(3), PEN], rows: [["Ada"]] },
    results: ["2 2", "0 0", "1 3"].map((columns) => [`JOIN ${columns}; MOVE first table; COUNT inView log`, "6+"]),
  },
  ...bothWays("SELECT takes equal records in sorted order, without join or filter", {
    results: [
      [`${JOIN}; FILTER 3; SORT 3; TEXT 'Ada'; SELECT equal 2; ${events("a")}`, "v,w,x,-"],
      ["RANGE log", "3+"],
      ["RANGE table", "4+"],
      ["TEXT 'long'; SELECT equal 2; RANGE log", "0+"],
      ["SELECT view 2; MOVE first table; RANGE log", "1+"],
    ],
  }),
  "EACH counts its records, and puts back the current ones": {
    ...farm(),
    results: [
      [
        `${seek("Bo")}; ${seek("v", 3)}; ${JOIN}; EACH table @a; b: SYSTEM loopCount; EMIT; EACH next @b; a: ${PLACE}`,
        "12343+",
      ],
      [LOG_PLACE, "3+"],
      ["EACH next @b; SYSTEM loopCount", "4+"],
      ["EACH table @c; c: EACH log @d; d: SYSTEM loopCount", "0+"],
      [PLACE, "3+"],
    ],
  },
  "a loop that is left open ends with its run": {
    ...farm(),
    screen: "SHOW 0,0 0",
    onRead: `${seek("Bo")}; EACH table @done; done:`,
    steps: ["read", { shows: "Bo" }],
  },
  ...each(
    "a short field is counted over pages, holes and wide records, with",
    { "a mark of its own": {}, "a mark in the field": { markOffset: 5, markBits: 3 } },
    (format) => ({
      table: {
        columns: [text(1, { bits: 5, cellOffset: 96 }), text(1, { bits: 3, limit: 6, cellOffset: 48 }), text(9)],
        rows: range(60).map((at) =>
          at % 10 === 9 ? "hole" : at % 7 === 0 ? { wide: ["", "1"] } : ["abz"[at % 3], "126"[at % 3]],
        ),
        ...format,
      },
      results: ["1", "2", "6", "5"].map((value, at): [string, string] => [
        `TEXT '${value}'; COUNT_COLUMN equal 1`,
        `${[23, 16, 15, 0][at]}+`,
      ]),
    }),
  ),
  "a short field is counted where two of its codes mean one value": {
    table: {
      columns: [text(2, { dictionary: ["10", "12"], lowBits: 6 })],
      rows: [[[0, 2]], [[1, 0]], [[0, 2]], [[1, 63]]],
    },
    results: [["TEXT '12'; COUNT_COLUMN equal 0", "3+"]],
  },
  "a count of many indexed records stays right": {
    ...CROWD,
    results: [
      ["TEXT '1'; COUNT_COLUMN equal 1", "70+"],
      ["MOVE first table; DELETE record table; TEXT '1'; COUNT_COLUMN equal 1", "69+"],
    ],
  },
};
