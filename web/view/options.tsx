// The controls for the options of a build.
import { parseColumnMap } from "../../herd/files/column-map.js";
import { CODE_PAGES } from "../../text/codepages.js";
import type { Choice } from "../../text/reading.js";
import { type Settings, settingsOf } from "../protocol.js";
import { size } from "./format.js";
import { Select } from "./parts.js";

const MEMORIES = Array.from({ length: 7 }, (_, doublings) => (256 * 1024) << doublings);
const USUAL_MEMORY = 512 * 1024;
const DETECTED = [undefined, "Detect from the file"] as const;
const REGIONS = { 1250: "Central European", 1251: "Cyrillic", 1252: "Western European", 1253: "Greek" };

export interface OptionProps {
  settings: Settings;
  change(changes: Settings): unknown;
}

/** `COL` and `table.COL` may mean one column, so the newer choice is put last, where it prevails. */
export function withHeading(settings: Settings, column: string, heading: string): Settings {
  const others = [...(parseColumnMap(settings.map ?? "") ?? [])].filter(([name]) => name !== column);
  return settingsOf({ map: new Map([...others, [column, heading]]) });
}

export function withChoice(settings: Settings, { option, value }: Choice): Settings {
  if (option !== "map") return { [option]: value };
  const [column, heading] = String(value).split(/=(.*)/s);
  return withHeading(settings, column, heading);
}

export function MemoryOption({ settings: { memory = USUAL_MEMORY }, change }: OptionProps) {
  const choices = [...new Set([...MEMORIES, memory])].map((bytes) => [bytes, size(bytes)] as const);
  return <Select label="Memory" value={memory} choices={choices} onChange={(chosen) => change({ memory: chosen })} />;
}

function TextOption(props: OptionProps & { name: "nullText" | "sheet"; label: string; example: string }) {
  return (
    <label class="field">
      <span>{props.label}</span>
      <input
        placeholder={props.example}
        spellcheck={false}
        defaultValue={props.settings[props.name] ?? ""}
        key={props.settings[props.name]}
        onChange={({ currentTarget }) => props.change({ [props.name]: currentTarget.value || undefined })}
      />
    </label>
  );
}

export function ReadingOptions(props: OptionProps) {
  const { settings, change } = props;
  return (
    <>
      <Select<Settings["dateOrder"]>
        label="Dates"
        value={settings.dateOrder}
        choices={[DETECTED, ["dmy", "Day, month, year"], ["mdy", "Month, day, year"], ["ymd", "Year, month, day"]]}
        onChange={(dateOrder) => change({ dateOrder })}
      />
      <Select<Settings["codepage"]>
        label="Code page"
        value={settings.codepage}
        choices={[DETECTED, ...CODE_PAGES.map((page) => [page, `${REGIONS[page]} (${page})`] as const)]}
        onChange={(codepage) => change({ codepage })}
      />
      <TextOption {...props} name="nullText" label="Text that means no value" example="such as NA" />
      <TextOption {...props} name="sheet" label="Sheet of a workbook" example="the first with records" />
    </>
  );
}
