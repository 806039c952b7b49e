import { Command } from "commander";
import { summarizeDiff } from "../../herd/merge/describe.js";
import { diffSnapshots } from "../../herd/merge/diff.js";
import { readSnapshot } from "../../herd/merge/snapshot.js";
import { printable } from "../../text/diagnostic.js";
import { openImageFile } from "../image-file.js";
import { reportWarnings } from "../season/warnings.js";

function run(older: string, newer: string, flags: { json?: boolean; summary?: boolean }): void {
  const diff = diffSnapshots(openImageFile(older, readSnapshot), openImageFile(newer, readSnapshot));
  const { key, added, changed, removed } = diff.table;
  if (key === null && added.length + changed.length + removed.length > 0)
    reportWarnings([
      "the table has no key: no unique column is in both images, so records are matched by content and position",
    ]);
  if (flags.json) console.log(JSON.stringify(diff, null, 2));
  else console.log(summarizeDiff(diff, !flags.summary).map(printable).join("\n") || "No differences.");
}

export function command(): Command {
  return new Command("diff")
    .description("show the animals, log records, globals and settings that differ between two images")
    .argument("<old>", "the earlier image")
    .argument("<new>", "the later image")
    .option("--summary", "print only the counts")
    .option("--json", "print the differences as JSON")
    .addHelpText("after", "\nExample:\n  hds diff flock.img reader-a.img")
    .action(run);
}
