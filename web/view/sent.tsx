import { counted } from "../../text/numbers.js";
import { downloadFile } from "../state/downloads.js";
import { sent } from "../state/reader.js";
import type { SentKind } from "../worker/outbox.js";
import { Button, Empty, useNewest } from "./parts.js";

const NOTHING: Record<SentKind, [title: string, cause: string]> = {
  frames: ["No frames yet", "Under BT_true, the reader sends one for each tag that it reads."],
  printouts: ["Nothing printed yet", "Print and IconPrint send printouts."],
  sms: ["No SMS yet", "IconSendSMS sends them, through a simulated modem."],
};
const LINE_NAMES: Partial<Record<string, string>> = { usb: "USB", rs232: "RS232", bluetooth: "Bluetooth" };
const CONTROL_NAMES: Partial<Record<string, string>> = { "\x02": "STX", "\r": "CR", "\n": "LF", "\x1b": "ESC" };

/** Paper shows no NULs, which wake a printer, and takes any line end; in a frame every byte matters. */
function Bytes({ text, isPaper }: { text: string; isPaper: boolean }) {
  const pieces = isPaper
    ? text
        .replaceAll("\0", "")
        .replace(/\r\n?|\n\r/g, "\n")
        .split(/([^\P{Cc}\n\t])/u)
    : text.split(/(\p{Cc})/u);
  const name = (control: string): string =>
    CONTROL_NAMES[control] ?? control.charCodeAt(0).toString(16).padStart(2, "0");
  return <pre>{pieces.map((piece, at) => (at % 2 === 0 ? piece : <kbd key={at}>{name(piece)}</kbd>))}</pre>;
}

export function SentPane({ kind }: { kind: SentKind }) {
  const entries = sent.value?.[kind] ?? [];
  const list = useNewest<HTMLOListElement>(entries.at(-1)?.number);
  if (entries.length === 0) return <Empty title={NOTHING[kind][0]}>{NOTHING[kind][1]}</Empty>;
  return (
    <ol class={`scroller sent ${kind}`} ref={list}>
      {entries.map(({ number, to, text, leftOut }) => (
        <li key={number}>
          <span class="hint">
            {number} · {LINE_NAMES[to] ?? `To ${to}`}
          </span>
          <Bytes text={text} isPaper={kind !== "frames"} />
          {leftOut > 0 && (
            <Button icon="download" onClick={() => downloadFile("serial")}>
              {counted(leftOut, "more character")}: download all
            </Button>
          )}
        </li>
      ))}
    </ol>
  );
}
