import type { ComponentChildren } from "preact";
import { FRAME_FORMATS, type FrameFormat } from "../../../link/tags/frames.js";
import { figure } from "../../../text/numbers.js";
import { warn } from "../../state/notices.js";
import { sentence } from "../../view/format.js";
import { Button, Dialog, DocsLink, Select } from "../../view/parts.js";
import { BAUD_RATES, type Connection, FRAMINGS, type PortSettings } from "../devices/connection.js";
import { hasWebSerial } from "../devices/serial-stream.js";
import { closeDialog } from "../state/dialog.js";
import { scalePort, scaleText, tagFormat, tagPort } from "../state/inputs.js";
import { state } from "../state/reader.js";

export const RS232_IS_OFF =
  "The reader's RS232 is off, so it does not listen to the scale. Switch it on in the program's settings.";

export function SpeedOption({ baudRate, onChange }: { baudRate: number; onChange(baudRate: number): unknown }) {
  const choices = BAUD_RATES.map((rate) => [rate, `${figure(rate)} baud`] as const);
  return <Select label="Speed" value={baudRate} choices={choices} onChange={onChange} />;
}

export function NoWebSerial({ children }: { children: ComponentChildren }) {
  return <p class="banner">This browser has no Web Serial, which Chrome and Edge have. {children}</p>;
}

function Port(props: { title: string; port: Connection; note?: string; children?: ComponentChildren }) {
  const { title, port } = props;
  const { baudRate, framing } = port.settings.value;
  const change = (changes: Partial<PortSettings>) => port.change(changes).catch(warn);
  const framings = (Object.keys(FRAMINGS) as PortSettings["framing"][]).map((name) => [name, name] as const);
  const waiting = port.problem.value ? `${sentence(port.problem.value)}. The page keeps trying.` : "Connecting…";
  return (
    <fieldset class="port" aria-label={title} disabled={!hasWebSerial()}>
      <div class="row">
        <h3>{title}</h3>
        <span class="spacer" />
        {port.state.value !== "off" && <Button onClick={() => port.disconnect().catch(warn)}>Disconnect</Button>}
        <Button look={port.state.value === "on" ? undefined : "primary"} onClick={() => port.choose().catch(warn)}>
          Choose a port…
        </Button>
      </div>
      <p class={`state ${port.state.value}`} role="status">
        {{ off: "Not connected.", waiting, on: `Connected. ${props.note ?? ""}` }[port.state.value]}
      </p>
      <div class="options">
        <SpeedOption baudRate={baudRate} onChange={(chosen) => change({ baudRate: chosen })} />
        <Select
          label="Bits and parity"
          value={framing}
          choices={framings}
          onChange={(chosen) => change({ framing: chosen })}
        />
        {props.children}
      </div>
    </fieldset>
  );
}

export function Connections() {
  const chooseFormat = (format: FrameFormat | null): void => {
    tagFormat.value = format;
    tagPort.change({}).catch(warn);
  };
  const heard = scaleText.value ? `It last sent: ${scaleText.value}` : "It has sent nothing yet.";
  return (
    <Dialog title="Connections" onClose={closeDialog}>
      <p class="lead">
        A tag reader that types as a keyboard needs no port: pair it or plug it in, and scan.{" "}
        <DocsLink page="yards.html#connecting-a-tag-reader">More help</DocsLink>
      </p>
      {!hasWebSerial() && <NoWebSerial>Use a tag reader that types as a keyboard, and key the weights in.</NoWebSerial>}
      <Port title="Tag reader" port={tagPort}>
        <Select<FrameFormat | null>
          label="Tag format"
          value={tagFormat.value}
          choices={[[null, "Detect"], ...FRAME_FORMATS.map((format) => [format, format] as const)]}
          onChange={chooseFormat}
        />
      </Port>
      <Port title="Scale" port={scalePort} note={state.value?.rs232IsOn ? heard : RS232_IS_OFF} />
    </Dialog>
  );
}
