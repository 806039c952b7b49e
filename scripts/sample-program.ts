// The program in which the examples of docs/functions.md stand.
import { type Area, CATALOGUE, canonicalName } from "../compiler/catalogue/index.js";

export const SAMPLE_DECLARATIONS = `HEADER
SAMPLE
14/03/2026
08:30:00
dd/mm/yyyy
hh:mm:ss
,
LOG_true
.
END
TABLE
EID;R;1;1;1;0000 0000 0000;;
DAM;R;0;1;1;0000 0000 0000;;
VID;S;0;1;1;&&&&&&;;
SEX;O;0;1;1;F,M;F;
BORN;D;0;1;1;;;
WEIGHT;S;0;1;1;###.#;;
PEN;G;0;1;1;;;
NOTE;M;0;1;1;;;
END
LOG
LEID;R;0;1;1;0000 0000 0000;;
EVENT;G;0;1;1;;;
DAY;D;0;1;1;;now();
HOUR;T;0;1;1;;;
END
GLOBAL
1:Home field
2:Drenched
9:447700900123
END
MESSAGE
0:RS^Treat feet
END
GSM
found:Found <table.VID>
END
PRINT
begin_printout:PEN_LIST
[r<table.VID>#(CR)#(LF)r]
end_printout
END`;

/** The sample, with one example in the area where it belongs and whatever that example needs beside it. */
export function sampleProgram(example: string): string {
  const name = canonicalName(example.slice(0, example.indexOf("(")));
  if (!name) throw new Error(`the example ${example} calls no function`);
  const { area, special } = CATALOGUE[name];
  const only = (wanted: Area): string => (area === wanted ? example : "");
  return `${SAMPLE_DECLARATIONS}
MACRO
begin_macro:SAMPLE
begin_action_area
${name.startsWith("EditReadField") ? "Empty()" : ""}
${name === "Join" ? "" : "Join(table.EID,log.LEID)"}
${special ? "" : "ReadSeek(table.EID)"}
${only("action")}
end_action_area
begin_screen
${only("screen")}
end_screen
begin_control_area
${only("control") || "Copy(table)"}
end_control_area
end_macro
END
MENU
M0:{Sample,M1}
M1:SAMPLE
END
START_SCREEN
END
`;
}
