import { Command } from "commander";
import {
  type ColumnReport,
  type ImageReport,
  inspectImage,
  programOfImage,
  type TableReport,
} from "../../herd/inspect.js";
import { disassemble } from "../../image/program/disassemble.js";
import { printable } from "../../text/diagnostic.js";
import { figure } from "../../text/numbers.js";
import { barChart, memoryName, section, tabulate } from "../figures.js";
import { openImageFile } from "../image-file.js";

interface Flags {
  json?: boolean;
  disassemble?: boolean;
}

function codeOf({ dictionary }: ColumnReport): string {
  if (!dictionary) return "cells";
  const { sharedWith, entries, room, lowBits } = dictionary;
  if (sharedWith !== undefined) return `the dictionary of ${sharedWith}`;
  const runs = lowBits > 0 ? `, each for a run of ${figure(2 ** lowBits)}` : "";
  return `dictionary with ${figure(entries)} of ${figure(room)} entries${runs}`;
}

function tableLines(title: string, table: TableReport): string[] {
  if (table.columns.length === 0) return [];
  const wide = table.wideRecords > 0 ? ` (${figure(table.wideRecords)} stored at full width)` : "";
  return section(`${title}: ${figure(table.records)} records${wide}`, [
    `Expected capacity: ${figure(table.capacity)} records, if new values resemble the present ones`,
    `Guaranteed capacity: ${figure(table.guaranteed)} records, whatever their values`,
    ...tabulate([
      ["column", "type", "bits", "index", "stored as"],
      ...table.columns.map((one) => [one.name, one.type, one.bits, one.indexBytes > 0 ? "yes" : "", codeOf(one)]),
      ["a record", "", table.slotBits, "", `with a ${table.checkBits}-bit check`],
    ]),
  ]);
}

function reportLines({ name, bytes, parts, memory, program, table, log }: ImageReport): string[] {
  const uses = (["used", "journal", "reserve", "free"] as const).map((use) => ({ name: use, bytes: memory[use] }));
  const sections = Object.entries(program.sections).filter(([, size]) => size > 0);
  return [
    `${printable(name)}: an image of ${figure(bytes)} bytes`,
    ...section("Bytes in the file", barChart(parts)),
    ...section(`Bytes in the reader's ${memoryName(memory.bytes)}`, barChart(uses)),
    ...tableLines("Table", table),
    ...tableLines("Log", log),
    ...section(
      `Program: ${figure(program.bytes)} bytes${program.savings ? "" : ", not optimized"}`,
      tabulate(sections),
    ),
    ...section("Bytes that each pass of the optimizer saved", tabulate(Object.entries(program.savings ?? {}))),
  ];
}

function inspect(path: string, flags: Flags): void {
  const { report, disassembly } = openImageFile(path, (file) => ({
    report: inspectImage(file),
    disassembly: flags.disassemble ? disassemble(programOfImage(file)) : undefined,
  }));
  if (flags.json) console.log(JSON.stringify({ ...report, disassembly }, null, 2));
  else
    console.log(
      [...reportLines(report), ...section("Bytecode", disassembly ? [disassembly.trimEnd()] : [])].join("\n"),
    );
}

export function command(): Command {
  return new Command("inspect")
    .description("check an image, and show what takes up its bytes and how many records it has room for")
    .argument("<image>", "the image file")
    .option("--json", "print the report as JSON")
    .option("--disassemble", "also list the bytecode")
    .addHelpText("after", "\nExample:\n  hds inspect flock.img")
    .action(inspect);
}
