// The rules that keep a value away from the wrong record, and a record from being left unfilled.
import { type Cases, hear, type SpecifiedCase, type Step, tag } from "../kit/case.js";
import type { ColumnPlan } from "../kit/slots.js";
import { each, farm, listing, names, SCAN, settings, TAG, TAG_DIGITS, TAG_HEX, tagHex, text } from "../samples.js";

const PLACES = "COUNT place table; KEEP 0; COUNT place log; SPLICE 0 1 1";
const seek = (value: string): string => `TEXT '${value}'; SEEK exact 0`;
/** The screen shows the places of both current records. */
const ON_SCREEN: SpecifiedCase = {
  ...farm(),
  setUp: "MOVE first table; MOVE first log",
  screen: "COUNT place table; DRAW 0,0; COUNT place log; DRAW 6,0",
};
const current = (places: string): Step => ({ lcd: (lcd) => lcd.text(0, 0, places) });
const leaves = (onRead: string, places: string): SpecifiedCase => ({
  ...ON_SCREEN,
  onRead,
  steps: ["read", current(places)],
});
const ONE = tag(tagHex(1));

export const MISSING: Cases = {
  "a SEEK that finds nothing leaves no record current when its run ends": {
    ...leaves(`${seek("Al")}; ${PLACES}; EMIT`, "00"),
    steps: ["read", { usb: "11" }, current("00"), "up long", current("10")],
  },
  "a SEEK start that finds nothing leaves no record current when its run waits": {
    ...ON_SCREEN,
    onRead: `TEXT 'X'; SEEK start 0; WARN ask w_ON; ${PLACES}; EMIT; MOVE first table`,
    steps: ["read, enter", { usb: "00" }, current("10")],
  },
  "a later SEEK that finds a record makes up for a miss": leaves(`${seek("Al")}; ${seek("Bo")}`, "31"),
  "an INSERT makes up for a miss": leaves(`${seek("Al")}; INSERT table`, "51"),
  "a SEEK joined that finds nothing is no miss": leaves("TEXT 'Al'; SEEK joined 0; ABORT", "11"),
  "an ABORT after a SEEK leaves no record current": leaves(`${seek("Bo")}; ABORT`, "00"),
  "an ABORT after an INSERT leaves no record current": leaves("INSERT log; ABORT", "00"),
  ...each(
    "an ABORT in a tag's run",
    { "leaves no record current": ["field", "00"], "keeps the records on a tagField": ["tagField", "11"] },
    ([role, shows]) => ({
      ...ON_SCREEN,
      setUp: `${ON_SCREEN.setUp}; ON readTag @read`,
      screen: `TEXT ''; INPUT 0,40 ${role} @read; ${ON_SCREEN.screen}`,
      onRead: "ABORT",
      steps: [...SCAN, { lcd: (lcd) => lcd.text(0, 0, shows).cursor(0, 40, 3) }],
    }),
  ),
  "a joined log record is refused after a miss, until the next tag": {
    ...farm(),
    menu: `ON screen @screen; ON readTag @read; JOIN 0 2; ${seek("Al")}`,
    screen: "BUTTON icon 0,0 add @read",
    onRead: "INSERT log; SEND 'added'",
    steps: ["enter", { usb: "", shows: "NOT STORED" }, ...SCAN, { usb: "added" }],
  },
  ...each(
    "after a miss, INSERT still works",
    {
      "in the table": "JOIN 0 2; INSERT table",
      "without a join": "INSERT log",
      "once an animal is current": "JOIN 0 2; MOVE first table; INSERT log",
    },
    (insert) => ({ ...farm(), setUp: seek("Al"), results: [[`${insert}; TEXT 'added'`, "added+"]] }),
  ),
  "a joined log record may be added before any miss": {
    ...farm(),
    results: [["JOIN 0 2; INSERT log; COUNT all log", "7+"]],
  },
};

const JOINED_EVENTS = "EACH joined @none; next: FIELD 3; EMIT; EACH next @next; none: RANGE joined";

export const VERSION_2: Cases = {
  "JOIN last follows the table to the last joined record": {
    ...farm(),
    results: [[`JOIN last 0 2; ${seek("Ada")}; FIELD 3`, "x+"]],
  },
  "EACH joined and RANGE joined narrow a SELECT by the join": {
    ...farm(),
    setUp: `JOIN 0 2; ${seek("Ada")}`,
    routines: `events: ${JOINED_EVENTS}`,
    results: [
      ["CALL @events", "wvx3+"],
      ["TEXT 'x'; SELECT equal 3; CALL @events", "x1+"],
      ["RANGE log", "3+"],
      ["MOVE none table; CALL @events", "0+"],
    ],
  },
  ...each(
    "text keys are joined as if padded, with the longer in the",
    { table: [3, 2], log: [2, 3] },
    ([left, right]) => {
      const rows = (width: number): string[][] => [["abc".slice(0, width)], ["ab"], ["x"]];
      const [longer, shorter] = left > right ? (["table", "log"] as const) : (["log", "table"] as const);
      return {
        table: { columns: [text(left)], rows: rows(left) },
        log: { columns: [text(right)], rows: rows(right) },
        results: [
          [`JOIN 0 1; TEXT 'x'; SEEK exact ${Number(longer === "log")}; COUNT place ${shorter}`, "3+"],
          [`TEXT 'abc'; SEEK exact ${Number(longer === "log")}; COUNT place ${shorter}`, "0+"],
        ],
      };
    },
  ),
  "other keys are joined only if their widths agree": {
    table: { columns: [{ type: "G", width: 1 }], rows: [["\x01"]] },
    log: { columns: [{ type: "D", width: 3 }], rows: [[]] },
    results: [["JOIN 0 1; MOVE first table; COUNT inView log", "1+"]],
  },
  "COUNT place under a filter is the place in the sorted view": {
    ...farm(),
    results: [
      [`FILTER 1; ${seek("Bo")}; COUNT place table`, "2+"],
      [`SORT 0; ${seek("Cid")}; COUNT place table`, "3+"],
      [`TEXT 'x'; SEEK exact 3; SORT 3; COUNT place log`, "2+"],
      ["COUNT placeInView log", "3+"],
      [`SORT 1; ${seek("Bo")}; COUNT placeInView table`, "2+"],
    ],
  },
  "a place in a view of tags leaves their flags out": {
    table: { columns: [TAG], rows: [["\0\0\x02"], ["\xff\xff\x01"], ["\0\0\x02"]] },
    results: [[`SORT 0; ${listing("table", 0, "all").replace("FIELD 0", "COUNT placeInView table")}`, "1,2,3,-"]],
  },
  "a Z value of digits is aligned on the right": {
    table: {
      columns: [
        { type: "Z", width: 4, mask: "0-00" },
        { type: "Z", width: 2, mask: "&&." },
        { type: "Z", width: 2, mask: "##.#", decimals: 1 },
      ],
      rows: [
        ["12", "x", "05"],
        ["1234", "7"],
      ],
    },
    results: [
      ["MOVE first table; FIELD shown 0", "0-12+"],
      ["FIELD shown 1", "x.+"],
      ["FIELD shown 2", "0.5+"],
      [`${seek("1234")}; FIELD shown 0`, "2-34+"],
    ],
  },
  "an M column takes only the number of a message, 99 included": {
    table: { columns: [{ type: "M", width: 1 }], rows: [[]] },
    messages: [[99, ["Sold", 3]]],
    results: [
      ["MOVE first table; TEXT '99'; STORE action 0; FIELD shown 0", "Sold+"],
      ["TEXT ''; STORE action 0", "+"],
      ["TEXT '98'; STORE action 0", "98-"],
    ],
    steps: [{ shows: "Unknown Message" }],
  },
  "the slots are emptied once a message is over": {
    onRead: "RECALL 25; EMIT; TEXT 'kept'; KEEP 25; SINK sms; SEND 'x'; SINK usb; WARN ask w_ON; RECALL 25; EMIT",
    steps: ["read, enter, read", { usb: "kept" }],
  },
  "places on the screen stay right as the user moves and edits": {
    ...farm(),
    setUp: `JOIN 0 2; SORT 0; FILTER 1; ${seek("Bo")}`,
    screen: "COUNT place table; DRAW 0,0; COUNT placeInView log; DRAW 6,0",
    onRead: "TEXT 'A'; STORE action 0",
    steps: [
      current("20"),
      ...["31", "10", "20", "31"].flatMap((places) => ["up long", current(places)]),
      ...["20", "10", "31"].flatMap((places) => ["down long", current(places)]),
      "read",
      current("20"),
    ],
  },
  "a place on the screen stays right when an entry changes the filter's column": {
    ...farm(),
    setUp: `FILTER 1; ${seek("Bo")}`,
    screen: "EDIT 0,20 1; COUNT place table; DRAW 0,0",
    steps: [{ shows: "x 2" }, "enter, up, enter", { shows: "Hill 0" }, "up long", { shows: "x 2" }],
  },
  "the table's place on the screen stays right while the log is browsed": {
    ...farm(),
    setUp: "MOVE first table; MOVE first log; BROWSE log",
    screen: "COUNT placeInView table; DRAW 0,0; COUNT placeInView log; DRAW 6,0",
    steps: [current("11"), "up long", current("12"), "up long", current("13")],
  },
};

/** The hook sends both current records' names, and refuses a record of the table that is named `no`. */
const leaving = (onRead: string, ...steps: Step[]): SpecifiedCase => ({
  table: names("a no - b"),
  log: names("x"),
  start: "LABEL 0,0 'Left'",
  setUp: "ON leave @leave",
  screen: "SHOW 0,0 0",
  routines: "leave: FIELD 1; EMIT; FIELD 0; EMIT; SEND ','; CONTAINS 'no'; RETURN unless; ABORT",
  onRead,
  steps: ["read", ...steps],
});
const add = (name: string, table = "table"): string =>
  `INSERT ${table}; TEXT '${name}'; STORE action ${Number(table === "log")}`;

export const LEAVING: Cases = {
  "the leave hook runs for each added record, and then for one that was found": leaving(
    `${add("y", "log")}; ${add("c")}; ${add("d")}; ${seek("b")}`,
    "back",
    { usb: "c,d,y,yb,", shows: "Left" },
  ),
  "the leave hook stops at an added record that it refuses": leaving(`${add("no")}; ${add("c")}`, "back", {
    usb: "no,",
    shows: "no",
  }),
  "the leave hook passes over added records that are gone": leaving(
    `${add("c")}; ${add("d")}; ${add("e")}; DELETE record table; ${seek("c")}; DELETE record table; ${seek("zz")}`,
    "back",
    { usb: "d,", shows: "Left" },
  ),
  "the leave hook covers the numbers between the lowest and the highest added": {
    ...leaving(`${add("c")}; ${seek("a")}; DELETE record table; ${add("d")}; ${seek("zz")}`, "back", {
      usb: "d,e,c,",
      shows: "Left",
    }),
    table: names("a e - b"),
    sparePages: 0,
  },
  "record 0 counts as added": { ...leaving(add("c"), "back", { usb: "c," }), table: names("") },
  "the leave hook does not run for a record that only shows": leaving(seek("a"), "up long", { shows: "no" }, "back", {
    usb: "",
    shows: "Left",
  }),
  "a leave hook that opens a dialog does not pass": {
    ...leaving(seek("a"), "back, enter", { shows: "a", hides: "Left" }),
    routines: "leave: WARN ask w_ON",
  },
};

const filling = (column: ColumnPlan, stored: string, more: SpecifiedCase = {}): SpecifiedCase => ({
  table: { columns: [column], rows: [[]] },
  menu: "ON screen @screen; MOVE first table",
  screen: "EDIT 0,0 0; BUTTON icon 0,20 add @read",
  onRead: "FIELD 0; CALL @out",
  steps: [...SCAN, "up, enter", { usb: stored }],
  ...more,
});

export const FILLING: Cases = {
  "Read fills an EDIT of an R column": filling(TAG, `${TAG_DIGITS}+ `),
  "Read fills an EDIT of an H column": filling({ type: "H", width: 8 }, `${TAG_HEX}+ `),
  "Read fills an EDIT of an A column with the last digits": filling(
    { type: "A", width: 22 },
    `${TAG_DIGITS.slice(1)}+ `,
  ),
  "Read fills a wide A column with all digits": filling({ type: "A", width: 24 }, `${TAG_DIGITS}+ `),
  "Read does not fill an EDIT of another column": filling(text(25), "- "),
  ...each(
    "Read does not fill an EDIT",
    {
      "under a read hook": { menu: "ON screen @screen; ON readKey @tag; MOVE first table" },
      "on a screen that listens": { screen: "EDIT 0,0 0; BUTTON icon 0,20 add @read; LISTEN" },
      "beside a screenTagField": { screen: "EDIT 0,0 0; BUTTON icon 0,20 add @read; INPUT 0,40 screenTagField @tag" },
      "when the first steps are refused": { firstForTag: "ABORT" },
    } as Cases,
    (more) => filling(TAG, "- ", more),
  ),
  "Read does not fill an EDIT when the first steps open a dialog": filling(TAG, "", {
    firstForTag: "WARN ask w_ON",
    steps: [...SCAN, "enter, up, enter", { usb: "- " }],
  }),
  "an ABORT before an EDIT is filled keeps the record": filling(TAG, "", {
    firstForTag: "ABORT",
    onRead: "COUNT place table; EMIT",
    steps: [...SCAN, "up, enter", { usb: "1" }],
  }),
};

const weighing = (steps: Step[], more: SpecifiedCase = {}): SpecifiedCase => ({
  variables: settings({ rs232: "1" }),
  screen: "INPUT 0,0 requestScale @weight",
  routines: "weight: JUMP if @sent; TYPE mask '$' 0; sent: CALL @out",
  steps,
  ...more,
});
const weight = (reply: string, usb: string): Step[] => [hear("rs232", reply), { usb }];

export const WEIGHING: Cases = {
  "a weight counts only once the user has acted, which asks again": weighing([
    ...weight("[5]", ""),
    "enter long",
    { rs232: "{RW}{RW}" },
    ...weight("[6]", "6+ "),
    "enter long",
    ...weight("[7]", ""),
  ]),
  "a Read without a routine is an act": weighing(["read", ...weight("[5]", "5+ ")], { menu: "ON screen @screen" }),
  "a weight of zero is unstable": weighing([
    "read",
    { rs232: "{RW}{RW}" },
    ...weight("[000.0]", ""),
    "wait 500",
    { rs232: "{RW}" },
    ...weight("[0.1]", "0.1+ "),
  ]),
  "a search ignores the scale, and its tag restarts it": weighing(
    ["enter long, read", ...weight("[5]", ""), "wait 2000", ...weight("[6]", ""), "read", ONE, ...weight("[7]", "7+ ")],
    { setUp: "ON readTag @tag" },
  ),
  "a refused tag ignores the scale": weighing(["enter long", ONE, ...weight("[5]", "")], {
    screen: "INPUT 0,0 requestScale @weight; LISTEN",
    firstForTag: "ABORT",
  }),
  "a typed weight replaces the scale's": weighing(["5, enter", { usb: "5+ " }, ...weight("[6]", "")]),
  "an entry that is cancelled or unchanged leaves the scale alone": weighing([
    "5, back long, enter, enter",
    { usb: "- " },
    ...weight("[6]", "6+ "),
  ]),
  "a macro that cannot be left ignores the scale": weighing(["back", ...weight("[5]", "")], {
    table: names("a"),
    setUp: `ON leave @tag; ${seek("a")}`,
    firstForTag: "ABORT",
    screen: "INPUT 0,0 requestScale @weight",
  }),
};
