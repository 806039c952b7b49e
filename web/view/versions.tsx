// The earlier versions of a project, and the ways back to them.
import { counted } from "../../text/numbers.js";
import { datedName, saveFile, stemOf } from "../state/files.js";
import { closeDialog, dialog } from "../state/layout.js";
import { warn } from "../state/notices.js";
import { source } from "../state/project.js";
import type { Version } from "../state/storage.js";
import { announced, catchUp, deleteVersion, restore, versions } from "../state/versions.js";
import { isIdleLine } from "../worker/recording.js";
import { dateAndTime } from "./format.js";
import { Button, Dialog, Offer } from "./parts.js";

function goBack(version: Version): void {
  closeDialog();
  restore(version).catch(warn);
}

function download({ source, time }: Version, ending: string, content: Uint8Array | string): void {
  saveFile(datedName(stemOf(source.file), ending, new Date(time)), content);
}

export function Announcement() {
  if (!announced.value) return null;
  const { version, text } = announced.value;
  return (
    <div class="banner announcement" role="alert">
      <span>{text} A copy is kept under Earlier versions.</span>
      <Button icon="history" onClick={() => goBack(version)}>
        Go back
      </Button>
      <Button onClick={() => (dialog.value = "versions")}>Show the copy</Button>
      <Button look="quiet" icon="close" label="Dismiss" onClick={() => (announced.value = undefined)} />
    </div>
  );
}

function VersionLine({ version }: { version: Version }) {
  const { time, cause, entered, script } = version;
  const contents = entered?.summary ?? counted(script.filter((line) => !isIdleLine(line)).length, "recorded step");
  const remove = () => confirm(`Delete this version for good? It has ${contents}.`) && deleteVersion(version);
  return (
    <Offer name={`${dateAndTime(time)} · ${cause}`} about={`It has ${contents}.`}>
      <Button onClick={() => goBack(version)}>Restore</Button>
      <Button
        icon="download"
        label="Download its program"
        onClick={() => download(version, "hds", version.source.text)}
      >
        .hds
      </Button>
      {entered && (
        <Button icon="download" label="Download its records" onClick={() => download(version, "img", entered.image)}>
          .img
        </Button>
      )}
      <Button look="quiet" icon="close" label="Delete this version" onClick={remove} />
    </Offer>
  );
}

export function Versions() {
  return (
    <Dialog title="Earlier versions" onClose={closeDialog}>
      <p class="lead">
        Each is {source.value.file} as it was just before a change: the program, its herd files and what you entered on
        the reader. Restoring one keeps the present version here too.
      </p>
      <ul class="offers wide">
        {versions.value.map((version) => (
          <VersionLine key={version.time} version={version} />
        ))}
      </ul>
    </Dialog>
  );
}

export function OtherTab() {
  const proceed = () => catchUp().catch(warn);
  return (
    <Dialog title="Changed in another tab" onClose={proceed}>
      <p class="lead">
        Another tab has newer work on {source.value.file}. This tab has stopped saving, so that it overwrites nothing.
      </p>
      <footer>
        <Button look="primary" onClick={proceed}>
          Continue here with the newer work
        </Button>
      </footer>
    </Dialog>
  );
}
