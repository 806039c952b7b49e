import { effect } from "@preact/signals";
import { counted } from "../../text/numbers.js";
import { isBuilding, isCurrent, report, tally } from "../state/build.js";
import { downloadProgram, openInWorkView } from "../state/downloads.js";
import { dialog, tab } from "../state/layout.js";
import { isOutdated, source } from "../state/project.js";
import { starter } from "../state/starter.js";
import { chooseFiles } from "../state/uploads.js";
import { announced, versions } from "../state/versions.js";
import { Downloads } from "./downloads.js";
import { DropZones } from "./drop.js";
import { Notices, QuestionDialog } from "./notices.js";
import { Button, DocsLink, Icon } from "./parts.js";
import { PreviewPane } from "./preview.js";
import { ProgramPane } from "./program.js";
import { Programs } from "./programs.js";
import { ReaderPane } from "./reader.js";
import { Splitter } from "./splitter.js";
import { StarterDialog } from "./starter.js";
import { Tabs } from "./tabs.js";
import { Announcement, OtherTab, Versions } from "./versions.js";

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

function statusOf(): [look: string, text: string] {
  const { errors, warnings } = tally.value;
  if (report.value?.mismatch) return ["warning", "The herd file does not fit"];
  if (errors > 0) return ["error", counted(errors, "error")];
  if (isBuilding.value) return ["busy", "Building…"];
  if (announced.value?.losesRecords) return ["warning", "Built, without earlier records"];
  return warnings > 0 ? ["warning", `Built, with ${counted(warnings, "warning")}`] : ["valid", "Built"];
}

function Status() {
  const [look, text] = statusOf();
  return (
    <button type="button" class={`status ${look}`} onClick={() => (tab.value = "problems")}>
      {look === "valid" ? <Icon name="check" /> : <i />}
      {text}
    </button>
  );
}

function Dialogs() {
  if (isOutdated.value) return <OtherTab />;
  if (starter.value) return <StarterDialog {...starter.value} />;
  const dialogs = { programs: <Programs />, downloads: <Downloads />, versions: <Versions /> };
  return dialog.value ? dialogs[dialog.value] : null;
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
        {versions.value.length > 0 && (
          <Button look="quiet" icon="history" onClick={() => (dialog.value = "versions")}>
            Earlier versions
          </Button>
        )}
        <DocsLink page="index.html" look="button">
          Docs
        </DocsLink>
        <span class="spacer" />
        <Status />
        <Button look="quiet" icon="read" disabled={!isCurrent.value} onClick={openInWorkView}>
          Use in the yards
        </Button>
        <Button look="primary" icon="download" onClick={() => (dialog.value = "downloads")}>
          Download
        </Button>
      </header>
      <Announcement />
      <main>
        <ProgramPane />
        <PreviewPane />
        <ReaderPane />
        <Splitter />
        <Tabs />
      </main>
      <Dialogs />
      <DropZones />
      <QuestionDialog />
      <Notices />
    </>
  );
}
