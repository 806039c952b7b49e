// Makes edits in one sheet of a workbook. Every other part of the archive is copied as it is.
import { zipSync } from "fflate";
import { InputError } from "../../../text/diagnostic.js";
import { figure } from "../../../text/numbers.js";
import { joined } from "../../files/encode.js";
import type { HerdFile, Sheet } from "../../files/sheet.js";
import { findMerges } from "../../files/xlsx/merges.js";
import { styleFormats } from "../../files/xlsx/read.js";
import { FIXED_TIME } from "../../files/xlsx/write.js";
import { Archive, damagedWorkbook } from "../../files/xlsx/zip.js";
import type { Edited, Edits } from "../edits.js";
import type { OfficeTable } from "../office-table.js";
import { SheetEditor } from "./edit-sheet.js";
import { type Element, elementsIn, MalformedXml, type Splice, spliced, startTag, withAttributes } from "./elements.js";
import { hasRangeEndingAt, lengthened } from "./references.js";
import { SheetXml } from "./sheet-xml.js";
import { Styles } from "./styles.js";

/** A sheet is edited as one string, and JavaScript's strings end at about 500 million characters. */
const MOST_UNPACKED_BYTES = 400 * 2 ** 20;
const WORKBOOK = "xl/workbook.xml";
const FORMULA = /<(?:\w+:)?f(?:\s[^>]*)?>([^<]*)/g;

/** The parts of a workbook by their names, in any letter case. */
class Parts {
  private readonly parts: Map<string, { name: string; bytes: Uint8Array }>;

  constructor(archive: Archive) {
    if (archive.unpackedBytes > MOST_UNPACKED_BYTES) {
      const limit = `the limit of ${figure(MOST_UNPACKED_BYTES)} bytes for writing into a workbook`;
      throw new InputError(`${archive.file.name}, unpacked, is past ${limit}: save the sheet as CSV`);
    }
    this.parts = new Map(
      archive.names.map((name) => [name.toLowerCase(), { name, bytes: joined([...archive.unpack(name)]) }]),
    );
  }

  /** "" for a part that is missing. */
  text(name = ""): string {
    return new TextDecoder().decode(this.parts.get(name.toLowerCase())?.bytes);
  }

  set(name: string | undefined, xml: string | undefined): void {
    const part = this.parts.get(name?.toLowerCase() ?? "");
    if (part && xml !== undefined) part.bytes = new TextEncoder().encode(xml);
  }

  formulas(): string[] {
    const sheets = [...this.parts.keys()].filter((name) => /worksheets\/[^/]*\.xml$/.test(name));
    return sheets.flatMap((name) => Array.from(this.text(name).matchAll(FORMULA), ([, formula]) => formula));
  }

  zipped(): Uint8Array {
    const files = [...this.parts.values()].map(({ name, bytes }) => [name, bytes]);
    return zipSync(Object.fromEntries(files), { mtime: FIXED_TIME });
  }
}

function rangeSplices(elements: readonly Element[], from: number, to: number): Splice[] {
  return elements.flatMap((element) => {
    const key = "sqref" in element.attributes ? "sqref" : "ref";
    const old = element.attributes[key] ?? "";
    const range = lengthened(old, from, to);
    return range === old ? [] : [withAttributes(element, { [key]: range })];
  });
}

/** A table is a named range of a sheet with a filter and a look of its own. It is a separate part. */
function tablePartsOf(parts: Parts, sheetPart: string): string[] {
  const links = elementsIn(parts.text(sheetPart.replace(/[^/]*$/, "_rels/$&.rels")), "Relationship");
  return links
    .filter(({ attributes }) => attributes.Type?.endsWith("/table"))
    .map(({ attributes }) => new URL(attributes.Target ?? "", `file:///${sheetPart}`).pathname.slice(1));
}

/** The results that a workbook keeps of its formulas are now out of date. */
function withRecalculation(xml: string): string {
  // The schema puts calcPr after the last of these.
  const before = ["sheets", "functionGroups", "externalReferences", "definedNames"];
  const last = elementsIn(xml, ...before, "calcPr").slice(-1)[0];
  const flag = { fullCalcOnLoad: "1" };
  const added: Splice = [last.end, last.end, startTag(`${last.prefix}calcPr`, flag, true)];
  return spliced(xml, [last.name === "calcPr" ? withAttributes(last, flag) : added]);
}

function edit(archive: Archive, stored: Required<Sheet>["stored"], office: OfficeTable, edits: Edits): Edited {
  const { part, stylesPart, from1904 } = stored;
  const parts = new Parts(archive);
  const formulas = parts.formulas();
  const sheet = new SheetXml(parts.text(part));
  const styles = new Styles(parts.text(stylesPart), styleFormats(archive, stylesPart), office.target.formats, from1904);
  const editor = new SheetEditor(sheet, styles, office, edits);
  const { lastLine, firstNewLine, kept } = editor;
  const splices = editor.splices(findMerges(archive, part));
  if (splices.length === 0) return { bytes: archive.file.bytes, kept, warnings: [] };
  const warnings: string[] = [];
  if (edits.added.length > 0) {
    const end = firstNewLine + edits.added.length - 1;
    const follows = firstNewLine === lastLine + 1;
    const growing = sheet.ranges.filter(({ name }) => follows || name === "dimension");
    splices.push(...rangeSplices(growing, lastLine, end));
    for (const name of follows ? tablePartsOf(parts, part) : []) {
      const xml = parts.text(name);
      parts.set(name, spliced(xml, rangeSplices(elementsIn(xml, "table", "autoFilter"), lastLine, end)));
    }
    if (!follows)
      warnings.push(`the new records begin in row ${firstNewLine}, because other rows follow the last record`);
    if (formulas.some((formula) => hasRangeEndingAt(formula, lastLine)))
      warnings.push(`a formula has a range that ends in row ${lastLine}, and so leaves out the new records`);
  }
  parts.set(part, spliced(sheet.xml, splices));
  parts.set(stylesPart, styles.changedXml());
  if (formulas.length > 0) parts.set(WORKBOOK, withRecalculation(parts.text(WORKBOOK)));
  return { bytes: parts.zipped(), kept, warnings };
}

export function editWorkbook(
  file: HerdFile,
  stored: Required<Sheet>["stored"],
  office: OfficeTable,
  edits: Edits,
): Edited {
  try {
    return edit(new Archive(file), stored, office, edits);
  } catch (error) {
    throw error instanceof MalformedXml ? damagedWorkbook(file.name, "one of its parts is not valid XML") : error;
  }
}
