import { useEffect, useState } from "preact/hooks";
import { sentence } from "../../view/format.js";
import { Button, Dialog, DocsLink, Offer } from "../../view/parts.js";
import { hasWebSerial } from "../devices/serial-stream.js";
import { closeDialog } from "../state/dialog.js";
import { name } from "../state/reader.js";
import { outcome, progress, receive, send, transferBaud } from "../state/transfers.js";
import { NoWebSerial, SpeedOption } from "./connections.js";

const STAGES = {
  connecting: "Calling the reader",
  comparing: "Comparing",
  saving: "Making a backup of the reader",
  sending: "Sending",
  verifying: "Verifying",
  receiving: "Receiving",
};

export function Transfer() {
  const [pin, setPin] = useState("");
  const running = progress.value;
  useEffect(
    () => () => {
      outcome.value = undefined;
    },
    [],
  );
  return (
    <Dialog title="Send or receive" onClose={closeDialog} isBusy={running !== undefined}>
      <p class="lead">
        This is for a reader that runs <DocsLink page="board.html">our firmware</DocsLink>, connected by a cable or by
        Bluetooth. A stock HHR 3000 does not take these images.
      </p>
      {!hasWebSerial() && <NoWebSerial>You can still open and merge an image file.</NoWebSerial>}
      <fieldset disabled={running !== undefined || !hasWebSerial()}>
        <ul class="offers">
          <Offer
            name="Receive"
            about="Keep the reader's image under Backups, and merge its records with the ones here."
          >
            <Button onClick={() => receive(pin)}>Receive…</Button>
          </Offer>
          {name.value !== undefined && (
            <Offer
              name="Send"
              about="Load the reader with the image here. Records that it alone has are backed up first."
            >
              <Button onClick={() => send(pin)}>Send…</Button>
            </Offer>
          )}
        </ul>
        <div class="options">
          <SpeedOption baudRate={transferBaud.value} onChange={(baudRate) => (transferBaud.value = baudRate)} />
          <label class="field">
            <span>PIN, if the reader is locked</span>
            <input
              inputMode="numeric"
              autocomplete="off"
              maxLength={4}
              value={pin}
              onInput={({ currentTarget }) => setPin(currentTarget.value)}
            />
          </label>
        </div>
      </fieldset>
      {running && (
        <label>
          {STAGES[running.stage]}…
          <progress value={running.share} />
        </label>
      )}
      {outcome.value && (
        <p class={`banner ${outcome.value.isGood ? "good" : ""}`} role="status">
          {sentence(outcome.value.text)}
        </p>
      )}
    </Dialog>
  );
}
