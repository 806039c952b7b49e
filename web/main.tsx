import { render } from "preact";
import { dialog } from "./state/layout.js";
import { openFirstProject } from "./state/origins.js";
import { App } from "./view/app.js";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/editor.css";
import "./styles/lcd.css";
import "./styles/reader.css";
import "./styles/memory.css";
import "./styles/panes.css";
import "./styles/dialogs.css";

if (openFirstProject()) dialog.value = "programs";
render(<App />, document.getElementById("app") ?? document.body);
