import { effect } from "@preact/signals";
import { counted } from "../../text/numbers.js";
import { isBuilding, tally } from "../state/build.js";
import { downloadProgram } from "../state/downloads.js";
import { dialog, tab } from "../state/layout.js";
import { dismiss, notices } from "../state/notices.js";
import { source } from "../state/project.js";
import { chooseFiles } from "../state/uploads.js";
import { Downloads } from "./downloads.js";
import { DropZones } from "./drop.js";
import { sentence } from "./format.js";
import { Button, Icon } from "./parts.js";
import { PreviewPane } from "./preview.js";
import { ProgramPane } from "./program.js";
import { Programs } from "./programs.js";
import { ReaderPane } from "./reader.js";
import { Splitter } from "./splitter.js";
import { Tabs } from "./tabs.js";

/** Where F6 stops in each pane. */
const STOPS = [".cm-content", '.items [tabindex="0"]', ".device", '[role="tab"][aria-selected="true"]'];

function focusNextPane(direction: number): void {
  const stops = STOPS.flatMap((selector) => document.querySelector<HTMLElement>(selector) ?? []);
  const at = stops.findIndex((stop) => stop.closest(".pane")?.contains(document.activeElement));
  stops.at((Math.max(at, Math.min(-direction, 0)) + direction) % stops.length)?.focus();
}

addEventListener("keydown", (event) => {
  if (event.key === "F6") focusNextPane(event.shiftKey ? -1 : 1);
  else if ((event.ctrlKey || event.metaKey) && event.key === "s") downloadProgram();
  else return;
  event.preventDefault();
});

effect(() => {
  document.title = [source.value.file, "HDS simulator"].filter(Boolean).join(" · ");
});

function Status() {
  const { errors, warnings } = tally.value;
  const [look, text] =
    errors > 0
      ? ["error", counted(errors, "error")]
      : isBuilding.value
        ? ["busy", "Building…"]
        : warnings > 0
          ? ["warning", `Built, with ${counted(warnings, "warning")}`]
          : ["sound", "Built"];
  return (
    <button type="button" class={`status ${look}`} onClick={() => (tab.value = "problems")}>
      {look === "sound" ? <Icon name="check" /> : <i />}
      {text}
    </button>
  );
}

/** As a popover, it lies above an open dialog too. */
function Notices() {
  const show = (element: HTMLElement | null): void => {
    element?.hidePopover();
    element?.showPopover();
  };
  if (notices.value.length === 0) return null;
  return (
    <div class="notices" popover="manual" ref={show}>
      {notices.value.map((text) => (
        <p key={text} role="alert">
          <span>{sentence(text)}</span>
          <Button look="quiet" icon="close" label="Dismiss" onClick={() => dismiss(text)} />
        </p>
      ))}
    </div>
  );
}

function Dialogs() {
  return dialog.value === "programs" ? <Programs /> : dialog.value === "downloads" ? <Downloads /> : null;
}

export function App() {
  return (
    <>
      <header class="top">
        <h1>
          <img src="icon.svg" alt="" />
          HDS <span>simulator</span>
        </h1>
        <Button look="quiet" icon="grid" onClick={() => (dialog.value = "programs")}>
          Examples
        </Button>
        <Button look="quiet" icon="open" onClick={chooseFiles}>
          Open
        </Button>
        <span class="spacer" />
        <Status />
        <Button look="primary" icon="download" onClick={() => (dialog.value = "downloads")}>
          Download
        </Button>
      </header>
      <main>
        <ProgramPane />
        <PreviewPane />
        <ReaderPane />
        <Splitter />
        <Tabs />
      </main>
      <Dialogs />
      <DropZones />
      <Notices />
    </>
  );
}
