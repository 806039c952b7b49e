import { TAG_SPELLINGS, type TagSpelling } from "../../../herd/files/cell-writer.js";
import { counted } from "../../../text/numbers.js";
import { HERD_ROLES, type HerdRole } from "../../protocol.js";
import { copyOf } from "../../state/file-kinds.js";
import { pickFiles } from "../../state/files.js";
import { warn } from "../../state/notices.js";
import { Button, Check, Dialog, Offer, Select } from "../../view/parts.js";
import type { HerdBlob } from "../../worker/builder.js";
import { closeDialog, dialog } from "../state/dialog.js";
import { downloadGlobals, downloadImage, downloadOutput, downloadRecords } from "../state/downloads.js";
import { preference } from "../state/preferences.js";
import { output, state, undownloaded } from "../state/reader.js";

const SPELLINGS: Partial<Record<string, string>> = {
  23: "10000000982000035423300",
  15: "982000035423300",
  spaced: "982 000035423300",
  hex: "8000F580021C8444",
  dotted: "3D6.00021C8444",
  iso: "A0000000982000035423300",
};

const options = preference<{ heading: boolean; text: boolean; tags: TagSpelling }>("export", {
  heading: true,
  text: false,
  tags: "23",
});

function Options() {
  const change = (changes: Partial<typeof options.value>) => (options.value = { ...options.value, ...changes });
  return (
    <li class="row">
      <Select
        label="Write tags as"
        value={options.value.tags}
        choices={TAG_SPELLINGS.map((name) => [name, SPELLINGS[name] ?? name] as const)}
        onChange={(tags) => change({ tags })}
      />
      <Check checked={options.value.heading} onChange={(heading) => change({ heading })}>
        Begin with a row of headings
      </Check>
      <Check checked={options.value.text} onChange={(text) => change({ text })}>
        Write list choices as text
      </Check>
    </li>
  );
}

function chooseSpreadsheet(table: HerdRole): void {
  const show = (file: HerdBlob): void => {
    dialog.value = { kind: "spreadsheet", file, table };
  };
  pickFiles(false, ([file]) => copyOf(file).then(show, warn));
}

export function Download() {
  const counts = state.value?.counts ?? { table: 0, log: 0 };
  const count = undownloaded.value ?? 0;
  return (
    <Dialog title="Download" onClose={closeDialog}>
      <p class="lead">
        {count > 0
          ? `This device has the only copy of ${counted(count, "record")}.`
          : "Every record is also in a file."}
      </p>
      <ul class="offers">
        <Offer name="Image" about="The program with all its records. It can be opened or merged again.">
          <Button look="primary" icon="download" label="Download the image" onClick={() => downloadImage().catch(warn)}>
            .img
          </Button>
        </Offer>
        {HERD_ROLES.filter((role) => role === "table" || counts[role] > 0).map((role) => (
          <Offer key={role} name={role} about={counted(counts[role], "record")}>
            {(["csv", "xlsx"] as const).map((format) => (
              <Button
                key={format}
                icon="download"
                label={`Download the ${role} as .${format}`}
                onClick={() => downloadRecords(role, { ...options.value, format }).catch(warn)}
              >
                .{format}
              </Button>
            ))}
            <Button icon="sheet" label={`Write the ${role} into your own file`} onClick={() => chooseSpreadsheet(role)}>
              Into…
            </Button>
          </Offer>
        ))}
        <Options />
        <Offer name="Globals" about="The program's lists, such as the names of pens">
          <Button icon="download" label="Download the globals" onClick={() => downloadGlobals().catch(warn)}>
            .txt
          </Button>
        </Offer>
        {output.value.length > 0 && (
          <Offer name="Printouts" about="What the reader has printed or sent since this page was opened">
            <Button icon="download" label="Download the printouts" onClick={() => downloadOutput().catch(warn)}>
              .txt
            </Button>
          </Offer>
        )}
      </ul>
    </Dialog>
  );
}
