import { effect } from "@preact/signals";
import { figure } from "../../../text/numbers.js";
import { warn } from "../../state/notices.js";
import { Notices, QuestionDialog } from "../../view/notices.js";
import { Button, Icon, type IconName } from "../../view/parts.js";
import { hasUpdate } from "../state/browser.js";
import { dialog, openDialog } from "../state/dialog.js";
import { downloadImage } from "../state/downloads.js";
import { scalePort, scaleText, tagPort } from "../state/inputs.js";
import { hasKeyboardReader } from "../state/keyboard.js";
import { declineOffer, offer, reviewOffer } from "../state/opening.js";
import { owner } from "../state/ownership.js";
import { backups, name, state, undownloaded } from "../state/reader.js";
import { Backups } from "./backups.js";
import { Connections } from "./connections.js";
import { Device } from "./device.js";
import { Download } from "./download.js";
import { ImageDialog } from "./image.js";
import { Menu } from "./menu.js";
import { MergeDialog } from "./merge.js";
import { ProgramDialog } from "./program.js";
import { SpreadsheetDialog } from "./spreadsheet.js";
import { Transfer } from "./transfer.js";
import { AnotherTab, Starting, Unavailable, Welcome } from "./welcome.js";

effect(() => {
  document.title = [name.value, "HDS reader"].filter(Boolean).join(" · ");
});

type Look = "good" | "plain" | "attention" | "bad";

function Indicator(props: { icon: IconName; title: string; state: [Look, string]; onClick(): unknown }) {
  const [look, text] = props.state;
  return (
    <button type="button" class={`indicator ${look}`} aria-label={`${props.title}: ${text}`} onClick={props.onClick}>
      <Icon name={props.icon} />
      <small>{props.title}</small>
      <strong>{text}</strong>
    </button>
  );
}

function tagState(): [Look, string] {
  if (tagPort.state.value === "off") return hasKeyboardReader.value ? ["good", "Keyboard"] : ["plain", "Connect…"];
  return tagPort.state.value === "on" ? ["good", "Connected"] : ["bad", "Disconnected"];
}

function scaleState(): [Look, string] {
  if (scalePort.state.value !== "on")
    return scalePort.state.value === "off" ? ["plain", "Connect…"] : ["bad", "Disconnected"];
  return state.value?.rs232IsOn ? ["good", scaleText.value || "Connected"] : ["attention", "RS232 is off"];
}

function Indicators() {
  const count = undownloaded.value;
  const records: [Look, string] =
    count === undefined
      ? ["plain", "Counting…"]
      : [count > 0 ? "attention" : "good", `${figure(count)} ${count === 1 ? "record" : "records"}`];
  return (
    <nav class="indicators" aria-label="State">
      <Indicator icon="read" title="Tag reader" state={tagState()} onClick={() => openDialog("connections")} />
      <Indicator icon="scale" title="Scale" state={scaleState()} onClick={() => openDialog("connections")} />
      <Indicator icon="download" title="Not downloaded" state={records} onClick={() => openDialog("download")} />
    </nav>
  );
}

function Banners() {
  const failure = state.value?.failure;
  const unmerged = backups.value.filter(({ kind, isOnlyCopy }) => isOnlyCopy && kind !== "replaced").length;
  return (
    <>
      {failure !== undefined && (
        <div class="banner failure" role="alert">
          <span>
            The last change could not be stored ({failure}). The reader takes nothing until it is. Download the image
            now, and free some space on this device.
          </span>
          <Button look="primary" icon="download" onClick={() => downloadImage().catch(warn)}>
            Download the image
          </Button>
        </div>
      )}
      {unmerged > 0 && (
        <div class="banner">
          <span>Records from another reader are not merged or downloaded yet.</span>
          <Button onClick={() => openDialog("backups")}>Show</Button>
        </div>
      )}
      {offer.value && (
        <div class="banner">
          <span>This page now comes with other files for the reader.</span>
          <Button onClick={() => reviewOffer().catch(warn)}>Review</Button>
          <Button look="quiet" icon="close" label="Ignore them" onClick={declineOffer} />
        </div>
      )}
      {hasUpdate.value && (
        <div class="banner">
          <span>A newer version of this page is ready. Your records stay.</span>
          <Button onClick={() => location.reload()}>Reload</Button>
          <Button look="quiet" icon="close" label="Later" onClick={() => (hasUpdate.value = false)} />
        </div>
      )}
    </>
  );
}

function Dialogs() {
  const open = dialog.value;
  if (open?.kind === "image") return <ImageDialog {...open} />;
  if (open?.kind === "program") return <ProgramDialog request={open.request} />;
  if (open?.kind === "spreadsheet") return <SpreadsheetDialog {...open} />;
  if (open?.kind === "merge") return <MergeDialog key={open.side.time} side={open.side} />;
  const dialogs = { menu: Menu, connections: Connections, download: Download, backups: Backups, transfer: Transfer };
  const Open = open && dialogs[open.kind];
  return Open ? <Open /> : null;
}

/** @param problem why the reader cannot start in this browser */
export function App({ problem, isReady }: { problem?: string; isReady?: boolean }) {
  if (problem !== undefined) return <Unavailable problem={problem} />;
  if (owner.value === "another tab") return <AnotherTab />;
  if (!isReady) return <Starting />;
  const hasImage = name.value !== undefined;
  return (
    <>
      {hasImage && (
        <header class="bar">
          <h1>
            <img src="icon.svg" alt="" />
            <span>{name.value}</span>
          </h1>
          <Indicators />
          <Button look="quiet" icon="menu" label="Menu" onClick={() => openDialog("menu")} />
        </header>
      )}
      <Banners />
      {hasImage ? <Device /> : <Welcome />}
      <Dialogs />
      <QuestionDialog />
      <Notices />
    </>
  );
}
