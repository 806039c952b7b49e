// Takes files that are dropped anywhere on the page.
import { signal } from "@preact/signals";
import { HERD_ROLES } from "../protocol.js";
import { openFiles } from "../state/uploads.js";

/** While files are over the page: the zone that they are over, or "". */
const zone = signal<string | undefined>(undefined);

const zoneOf = ({ target }: DragEvent): string =>
  (target instanceof Element && target.closest<HTMLElement>("[data-zone]")?.dataset.zone) || "";

/** In the capturing phase, or the editor would take a herd file for text to insert. */
function onFiles(type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => void): void {
  const listener = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    handle(event);
  };
  addEventListener(type, listener, { capture: true });
}

onFiles("dragover", (event) => {
  zone.value = zoneOf(event);
});
onFiles("dragleave", ({ relatedTarget }) => {
  if (!relatedTarget) zone.value = undefined;
});
onFiles("drop", (event) => {
  zone.value = undefined;
  // The large zone leaves it to the file's name, so that log.csv does not land in the table.
  openFiles([...(event.dataTransfer?.files ?? [])], zoneOf(event) === "log" ? "log" : undefined);
});

const TEXTS = {
  table: ["Drop files here", "A spreadsheet for the table, a program, its globals or a scenario"],
  log: ["Log", "A herd file for the log"],
};

export function DropZones() {
  if (zone.value === undefined) return null;
  return (
    <div class="drop">
      {HERD_ROLES.map((role) => (
        <div key={role} data-zone={role} class={zone.value === role ? "over" : ""}>
          <strong>{TEXTS[role][0]}</strong>
          {TEXTS[role][1]}
        </div>
      ))}
    </div>
  );
}
