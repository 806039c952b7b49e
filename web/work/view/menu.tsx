import { warn } from "../../state/notices.js";
import { Button, Check, Dialog, Icon, type IconName } from "../../view/parts.js";
import { install, isAwake, isOffline, isPersistent, keepStorage } from "../state/browser.js";
import { closeDialog, openDialog } from "../state/dialog.js";
import { chooseFiles } from "../state/opening.js";
import { isAudible } from "../state/sound.js";

function Item(props: { icon: IconName; name: string; about: string; action: string | (() => unknown) }) {
  const { action } = props;
  const content = (
    <>
      <Icon name={props.icon} />
      <strong>{props.name}</strong>
      <span class="about">{props.about}</span>
    </>
  );
  return typeof action === "string" ? (
    <a class="start" href={action} target="_blank" rel="noreferrer">
      {content}
    </a>
  ) : (
    <button type="button" class="start" onClick={() => action()}>
      {content}
    </button>
  );
}

function Fact({ isSo, yes, no }: { isSo: boolean; yes: string; no: string }) {
  return (
    <li class={isSo ? "good" : "attention"}>
      <Icon name={isSo ? "check" : "alert"} />
      {isSo ? yes : no}
    </li>
  );
}

export function Menu() {
  const installNow = install.value;
  return (
    <Dialog title="Menu" onClose={closeDialog}>
      <div class="starts">
        <Item
          icon="download"
          name="Download"
          about="Save the image, or export the records."
          action={() => openDialog("download")}
        />
        <Item icon="open" name="Open" about="Load or merge an image, or take a changed program." action={chooseFiles} />
        <Item
          icon="read"
          name="Connections"
          about="Connect the tag reader and the scale."
          action={() => openDialog("connections")}
        />
        <Item
          icon="transfer"
          name="Send or receive"
          about="Load another reader, or merge its records."
          action={() => openDialog("transfer")}
        />
        <Item
          icon="history"
          name="Backups"
          about="Every image that was replaced, sent or received."
          action={() => openDialog("backups")}
        />
        <Item icon="book" name="Guide" about="How to work in the yards." action="docs/yards.html" />
        <Item icon="code" name="Simulator" about="Write and try programs." action="index.html" />
      </div>
      <ul class="facts" aria-label="This device">
        <Fact
          isSo={isOffline.value}
          yes="The page starts without a network."
          no="The page is not stored for offline use. That needs HTTPS."
        />
        <Fact
          isSo={isAwake.value}
          yes="The screen stays on."
          no="The screen may switch off. Set a longer timeout on this device."
        />
        <Fact
          isSo={isPersistent.value}
          yes="The browser has agreed to keep the records."
          no="The browser may clear the records if space runs low. Install the page, and download often."
        />
      </ul>
      <footer>
        <Check checked={isAudible.value} onChange={(isOn) => (isAudible.value = isOn)}>
          Beep
        </Check>
        <span class="spacer" />
        {!isPersistent.value && <Button onClick={() => keepStorage().catch(warn)}>Ask to keep the records</Button>}
        {installNow && (
          <Button look="primary" onClick={installNow}>
            Install
          </Button>
        )}
      </footer>
    </Dialog>
  );
}
