// What the work view shows in place of the reader.
import type { ComponentChildren } from "preact";
import { Button, DocsLink, Icon } from "../../view/parts.js";
import { openDialog } from "../state/dialog.js";
import { chooseFiles } from "../state/opening.js";
import { takeOver } from "../state/ownership.js";

function Sheet({ title, children }: { title: string; children?: ComponentChildren }) {
  return (
    <main class="sheet">
      <img src="icon.svg" alt="" />
      <h1>{title}</h1>
      {children}
    </main>
  );
}

export function Welcome() {
  return (
    <Sheet title="Work in the yards">
      <p>
        This page is a reader. It takes tags from your stick reader and weights from your scale, and stores each record
        on this device at once. It needs no network. First give it a program and a herd.
      </p>
      <div class="starts">
        <button type="button" class="start primary" onClick={chooseFiles}>
          <Icon name="open" />
          <strong>Open an image</strong>
          <span class="about">Choose an .img file, or a program with its herd files.</span>
        </button>
        <a class="start" href="index.html#welcome">
          <Icon name="sheet" />
          <strong>Start from a spreadsheet</strong>
          <span class="about">The simulator writes a program for it, and has examples.</span>
        </a>
        <button type="button" class="start" onClick={() => openDialog("transfer")}>
          <Icon name="transfer" />
          <strong>Receive from a reader</strong>
          <span class="about">Copy the memory of a reader that runs our firmware.</span>
        </button>
      </div>
      <DocsLink page="yards.html">Read the guide</DocsLink>
    </Sheet>
  );
}

export function AnotherTab() {
  return (
    <Sheet title="The reader is open in another tab">
      <p>
        Only one tab or window can record at a time. Go back to the other one, or move the reader here. No record is
        lost.
      </p>
      <Button look="primary" onClick={takeOver}>
        Use the reader here
      </Button>
    </Sheet>
  );
}

export function Unavailable({ problem }: { problem: string }) {
  return (
    <Sheet title="This browser cannot store the records">
      <p>The reader does not start without storage. Allow this site to store data, or leave private browsing.</p>
      <p class="hint">{problem}</p>
    </Sheet>
  );
}

export function Starting() {
  return <Sheet title="Starting…" />;
}
