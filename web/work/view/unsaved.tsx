import { counted } from "../../../text/numbers.js";
import { warn } from "../../state/notices.js";
import { Button } from "../../view/parts.js";
import { downloadImage } from "../state/downloads.js";
import { undownloaded } from "../state/reader.js";

/** For a dialog that can replace the memory. */
export function Unsaved() {
  const count = undownloaded.value;
  if (!count) return null;
  return (
    <div class="banner">
      <span>The present image has {counted(count, "record")} that you have not downloaded.</span>
      <Button icon="download" onClick={() => downloadImage().catch(warn)}>
        Download it first
      </Button>
    </div>
  );
}
