import { render } from "preact";
import { describe, warn } from "../state/notices.js";
import { keepAwake, keepOffline } from "./state/browser.js";
import { scalePort, tagPort } from "./state/inputs.js";
import { listenToKeyboard } from "./state/keyboard.js";
import { listenForDrops, takeGiven } from "./state/opening.js";
import { own } from "./state/ownership.js";
import { loadPreferences } from "./state/preferences.js";
import { DATABASE, openReader, stopReader } from "./state/reader.js";
import { App } from "./view/app.js";
import "../styles/base.css";
import "../styles/lcd.css";
import "../styles/reader.css";
import "../styles/controls.css";
import "../styles/dialogs.css";
import "../styles/work.css";

const root = document.getElementById("work") ?? document.body;

/** The ports are closed, so that the tab which takes over can open them. */
function releaseReader(): void {
  stopReader();
  for (const port of [tagPort, scalePort]) port.stop().catch(warn);
}

async function start(): Promise<void> {
  render(<App />, root);
  keepOffline().catch(warn);
  await own(DATABASE, releaseReader);
  await loadPreferences();
  await openReader((bytes) => scalePort.write(bytes));
  for (const port of [tagPort, scalePort]) port.start();
  listenToKeyboard();
  listenForDrops();
  keepAwake();
  await takeGiven().catch(warn);
  render(<App isReady />, root);
}

start().catch((error) => render(<App problem={describe(error)} />, root));
