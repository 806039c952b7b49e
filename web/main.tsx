import { render } from "preact";
import { dialog } from "./state/layout.js";
import { openFirstProject } from "./state/origins.js";
import { recoverWork } from "./state/storage.js";
import { App } from "./view/app.js";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/editor.css";
import "./styles/lcd.css";
import "./styles/reader.css";
import "./styles/memory.css";
import "./styles/panes.css";
import "./styles/controls.css";
import "./styles/dialogs.css";

function start(): void {
  if (openFirstProject() || location.hash === "#welcome") dialog.value = "programs";
  if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
  render(<App />, document.getElementById("app") ?? document.body);
}

// Without IndexedDB there is nothing to recover.
recoverWork().then(start, start);
