import { stemOf } from "../../state/files.js";
import { warn } from "../../state/notices.js";
import { Button, Dialog, Offer } from "../../view/parts.js";
import { closeDialog } from "../state/dialog.js";
import { mergeFile } from "../state/merging.js";
import { loadImageFile } from "../state/opening.js";
import { Unsaved } from "./unsaved.js";

export function ImageDialog({ name, image, contents }: { name: string; image: Uint8Array; contents: string }) {
  return (
    <Dialog title={`Open ${name}`} onClose={closeDialog}>
      <p class="lead">It has {contents}.</p>
      <Unsaved />
      <ul class="offers">
        <Offer name="Merge it" about="Add what was recorded in it to the records on this device.">
          <Button onClick={() => mergeFile(stemOf(name), image).catch(warn)}>Merge</Button>
        </Offer>
        <Offer name="Work with it" about="It replaces the present image, which is kept under Backups.">
          <Button onClick={() => loadImageFile(name, image).catch(warn)}>Replace</Button>
        </Offer>
      </ul>
    </Dialog>
  );
}
