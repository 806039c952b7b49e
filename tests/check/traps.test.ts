import { expect, test } from "vitest";
import { check, findings } from "./support.js";

const JOINED = ["ReadSeek(table.EID)", "Join(table.EID,log.LEID)"];
const TWO_TAGS = ["EID;R;1;1;1;0000;;", "DAM;R;0;1;1;0000;;", "VID;S;0;1;1;&&&;;"];
const tagField = (column, name = "EditReadField") => `${name}(0,20,2,${column})`;

test.each([
  [{ screen: tagField("EID") }, `HDS510 ${tagField("EID")}`],
  [{ screen: tagField("EID", "EditMaskedField") }, `HDS510 ${tagField("EID", "EditMaskedField")}`],
  [{ screen: ["EditMaskedField(0,0,2,VID)", tagField("EID")] }, `HDS510 ${tagField("EID")}`],
  [{ screen: [tagField("EID"), "IconAddRec(100,50,table,0)"] }, `HDS510 ${tagField("EID")}`],
  [{ actions: "ReadSeek(EID)", screen: tagField("DAM") }, `HDS510 ${tagField("DAM")}`],
  [{ actions: ["Read()", "FillExp(EID,#)"] }, "HDS510 FillExp(EID,#)"],
  [{ actions: ["ReadSeek(DAM)", "FillExp(EID,#)"] }, "HDS510 FillExp(EID,#)"],
  [{ actions: [...JOINED, "FillAddRec(log)"], screen: "IconAddRec(0,0,log,0)" }, "HDS511 FillAddRec(log)"],
  [{ actions: ["AddRec(log)", "AddRecConf(log)"] }, "HDS511 AddRecConf(log)"],
  [{ actions: ["ReadNew(EID)", "FillAddRec(table)"] }, "HDS511 FillAddRec(table)"],
  [{ actions: ["ReadNew(EID)", "Paste(VID)"] }, "HDS403 Paste(VID)"],
])("%j builds, with the warning %s", (parts, warning) => {
  expect(findings({ table: TWO_TAGS, ...parts })).toEqual([warning]);
  expect(check({ table: TWO_TAGS, ...parts }).program).toBeDefined();
});

test.each([
  { actions: "ReadNew(EID)", screen: tagField("EID") },
  { actions: "ReadSeek(EID)", screen: tagField("DAM", "EditMaskedField") },
  { actions: ["Empty()", "ReadSeek(EID)"], screen: tagField("DAM") },
  { screen: ["EditSeekField(0,0,2,VID)", tagField("EID")] },
  { screen: ["IconAddRec(100,50,table,2)", tagField("EID")] },
  { table: "EID;R;1;0;1;0000;;", screen: tagField("EID") },
  { actions: ["Read()", "FillAddRec(table)", "FillExp(EID,#)"] },
  { actions: ["Read()", "FillExp_p(EID,#)"] },
  { actions: [...JOINED, "FillAddRec(log)"], screen: "IconAddRec(0,0,table,0)" },
  { table: "VID;S;0;1;1;&&&;;", log: "L;S;0;1;1;&&&&&;;", actions: "Join(table.VID,log.L)" },
])("%j is no trap", (parts) => {
  expect(findings({ table: TWO_TAGS, ...parts })).toEqual([]);
});
