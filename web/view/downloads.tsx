import { signal } from "@preact/signals";
import { counted } from "../../text/numbers.js";
import { HERD_ROLES } from "../protocol.js";
import { isBuilding, isCurrent } from "../state/build.js";
import { downloadFile, downloadProgram, downloadRecords, downloadScenario } from "../state/downloads.js";
import { closeDialog } from "../state/layout.js";
import { data } from "../state/reader.js";
import { Button, Check, Dialog, Offer } from "./parts.js";

const options = signal({ heading: false, text: false });

function Single(props: { name: string; about: string; ending: string; download(): void }) {
  return (
    <Offer name={props.name} about={props.about}>
      <Button icon="download" label={`Download ${props.name.toLowerCase()}`} onClick={props.download}>
        {props.ending}
      </Button>
    </Offer>
  );
}

function Records() {
  const roles = HERD_ROLES.filter((_, table) => data.value?.schema.tables[table].length);
  const option = (name: "heading" | "text", label: string) => (
    <Check
      checked={options.value[name]}
      onChange={(checked) => (options.value = { ...options.value, [name]: checked })}
    >
      {label}
    </Check>
  );
  return (
    <>
      {roles.map((role) => (
        <Offer
          key={role}
          name={role}
          about={`${counted(data.value?.counts[role] ?? 0, "record")}, as the reader has them now`}
        >
          {(["csv", "xlsx"] as const).map((format) => (
            <Button
              key={format}
              icon="download"
              label={`Download the ${role} as .${format}`}
              onClick={() => downloadRecords(role, { ...options.value, format })}
            >
              .{format}
            </Button>
          ))}
        </Offer>
      ))}
      <li class="row">
        {option("heading", "Begin with a row of headings")}
        {option("text", "G and M columns as text")}
      </li>
    </>
  );
}

export function Downloads() {
  const file = (what: Parameters<typeof downloadFile>[0]) => () => downloadFile(what);
  return (
    <Dialog title="Download" onClose={closeDialog}>
      <ul class="offers">
        <Single name="Program" about="The text in the editor" ending=".hds" download={downloadProgram} />
      </ul>
      {!isCurrent.value && (
        <p class="banner">
          {isBuilding.value ? "Building…" : "The other files need a build without errors. See Problems."}
        </p>
      )}
      <fieldset disabled={!isCurrent.value}>
        <ul class="offers">
          <Single
            name="Image"
            about="The program with its herd files, ready for a reader"
            ending=".img"
            download={file("built")}
          />
          <Single
            name="Scenario"
            about="Everything that you did on the reader, as steps that can be replayed"
            ending=".txt"
            download={downloadScenario}
          />
          <Records />
          <Single name="Globals" about="As global out.txt" ending=".txt" download={file("globals")} />
          <Single name="Image after use" about="The reader's memory now" ending=".img" download={file("saved")} />
          <Single
            name="Bytes sent"
            about="Frames, printouts and modem commands, raw"
            ending=".txt"
            download={file("serial")}
          />
          <Single name="Screenshot" about="The reader's LCD" ending=".png" download={file("picture")} />
        </ul>
      </fieldset>
    </Dialog>
  );
}
