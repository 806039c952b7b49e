// Takes a program: with the records that are in the memory, or with the program's own herd files.
import { useState } from "preact/hooks";
import type { Settings } from "../../protocol.js";
import { stemOf } from "../../state/files.js";
import { warn } from "../../state/notices.js";
import { Diagnostics } from "../../view/diagnostics.js";
import { sentence } from "../../view/format.js";
import { MemoryOption, withHeading } from "../../view/options.js";
import { Button, Dialog, Select } from "../../view/parts.js";
import { useTask } from "../../view/use-task.js";
import { pageMessage } from "../../wording.js";
import type { BuildRequest } from "../../worker/builder.js";
import { closeDialog } from "../state/dialog.js";
import { loadImageFile } from "../state/opening.js";
import { name, reader, replaceImage, tools } from "../state/reader.js";
import type { ProgramChange } from "../worker/lineage.js";
import type { ProgramReport } from "../worker/tools.js";
import { Unsaved } from "./unsaved.js";

const DELETE = "\ndelete";

/** For each column that the program no longer has: its new name, or DELETE. */
type Destinations = Readonly<Record<string, string>>;

type Built = ProgramReport & { revision?: number; change?: ProgramChange };

async function carry({ source }: BuildRequest, memory: number | undefined, destinations: Destinations): Promise<Built> {
  const { image, revision } = await reader.image();
  const renames = Object.entries(destinations).filter(
    ([, destination]) => destination !== DELETE && destination !== "",
  );
  const { map } = renames.reduce((all: Settings, [old, now]) => withHeading(all, now, old), {});
  const drop = Object.keys(destinations).filter((column) => destinations[column] === DELETE);
  const change = { source, settings: { map, memory }, drop };
  return { ...(await tools.buildProgram({ ...change, herd: {} }, { from: image, drop })), revision, change };
}

function LostColumns(props: {
  report?: ProgramReport;
  newColumns: string[];
  destinations: Destinations;
  onChange(destinations: Destinations): void;
}) {
  const { report, newColumns, destinations, onChange } = props;
  const columns = [...new Set([...Object.keys(destinations), ...(report?.lostColumns ?? [])])].sort();
  if (columns.length === 0) return null;
  const choices = [
    ["", "Choose…"],
    ...newColumns.map((column) => [column, `Move its values to ${column}`] as const),
    [DELETE, "Delete its values"],
  ] as const;
  return (
    <>
      <p>These columns have values, and the new program does not have them.</p>
      <div class="options">
        {columns.map((column) => (
          <Select<string>
            key={column}
            label={column}
            value={destinations[column] ?? ""}
            choices={choices}
            onChange={(destination) => onChange({ ...destinations, [column]: destination })}
          />
        ))}
      </div>
    </>
  );
}

export function ProgramDialog({ request }: { request: BuildRequest }) {
  const hasRecords = name.value !== undefined;
  const [keepsRecords, setKeepsRecords] = useState(hasRecords);
  const [settings, setSettings] = useState(request.settings);
  const [memory, setMemory] = useState<number>();
  const [destinations, setDestinations] = useState<Destinations>({});
  const change = (changes: Settings) => setSettings({ ...settings, ...changes });
  const build = (): Promise<Built> =>
    keepsRecords
      ? carry(request, memory, destinations)
      : tools.buildProgram({ ...request, settings: { ...settings, memory: memory ?? settings.memory } });
  const { result: report, problem = report?.problem } = useTask(build, [keepsRecords, settings, memory, destinations]);
  const { result: newColumns = [] } = useTask(
    async () => (hasRecords ? tools.newColumns(request.source, (await reader.image()).image) : []),
    [request],
  );
  const apply = async (built: Built): Promise<void> => {
    if (!built.image) return warn(built.problem ?? "A column that the program lacks has just been given a value.");
    if (!keepsRecords) return loadImageFile(request.source.file, built.image, settings);
    const next = {
      name: stemOf(request.source.file),
      image: built.image,
      from: built.revision,
      change: built.change,
      isBase: true,
    };
    // A tag that was scanned meanwhile must be carried too.
    return (await replaceImage(next)) ? closeDialog() : apply(await build());
  };
  const files = [...new Set(Object.values(request.herd).flatMap((file) => file?.name ?? []))].join(" and ");
  return (
    <Dialog title={`Use ${request.source.file}`} onClose={closeDialog}>
      <div class="options">
        {hasRecords && (
          <Select
            label="Records"
            value={keepsRecords}
            choices={[
              [true, "Keep the records on this device"],
              [false, files ? `Start afresh from ${files}` : "Start with no records"],
            ]}
            onChange={setKeepsRecords}
          />
        )}
        <MemoryOption
          settings={{ memory: memory ?? report?.memory ?? settings.memory }}
          change={(chosen) => setMemory(chosen.memory)}
        />
      </div>
      {!keepsRecords && <Unsaved />}
      <div class="body">
        {keepsRecords && (
          <LostColumns report={report} newColumns={newColumns} destinations={destinations} onChange={setDestinations} />
        )}
        {!report && !problem && <p class="hint">Building…</p>}
        {problem && <p class="banner">{sentence(pageMessage(problem))}</p>}
        {report?.notes.map((note) => (
          <p key={note}>{sentence(pageMessage(note))}</p>
        ))}
        <Diagnostics list={report?.diagnostics ?? []} settings={settings} change={change} />
      </div>
      <footer>
        <Button look="primary" disabled={!report?.image} onClick={() => report && apply(report).catch(warn)}>
          Use this program
        </Button>
        {hasRecords && <span class="hint">The present image is kept under Backups.</span>}
      </footer>
    </Dialog>
  );
}
