// A stick reader as the antenna, and a scale on the reader's RS232.
import { BAUD_RATES, USUAL_FORMAT } from "../../image/program/line-format.js";
import { tagFromDigits } from "../../image/schema/tag.js";
import { type ByteStream, openPort, type PortFormat } from "../../link/ports.js";
import { plugIn } from "../../link/socket.js";
import type { TagRead } from "../../link/tags/frames.js";
import { type ListenEvent, listenForTags } from "../../link/tags/listen.js";
import { printedTag } from "../../link/tags/recogniser.js";
import { Line } from "../../vm/port.js";
import type { LiveReader } from "../../vm/simulation/live.js";
import { readTag, TAG_NOT_TAKEN } from "../../vm/simulation/stick-reader.js";
import { noticeOf } from "../listen-notices.js";
import type { RunFlags } from "./flags.js";
import type { Attachment } from "./live.js";
import type { News } from "./news.js";

async function takeTag(reader: LiveReader, { digits, hdx }: TagRead, news: News): Promise<void> {
  const outcome = await reader.drive((bench) => readTag(bench, tagFromDigits(digits), hdx));
  if (outcome === "taken") news.report(`Read ${printedTag(digits)}`);
  else news.report(`${printedTag(digits)} was NOT taken: ${TAG_NOT_TAKEN[outcome]}.`, outcome !== "repeated");
}

export function attachTags(port: string, { baud, framing, frame }: RunFlags, news: News): Attachment {
  return async (reader, end) => {
    const parting = new AbortController();
    const open = (): Promise<ByteStream> => openPort(port, { baudRate: baud, ...framing });
    const opened = [await open()];
    const onEvent = (event: ListenEvent): void => {
      if (event.kind !== "tag") news.report(noticeOf(event, { port, baud }), event.kind === "lost" || "text" in event);
      else {
        takeTag(reader, event.read, news).catch(end);
        if (event.warning) news.report(`Warning: ${event.warning}`);
      }
    };
    const options = { open: async () => opened.pop() ?? open(), format: frame, signal: parting.signal, onEvent };
    const listening = listenForTags(options).catch(end);
    return () => {
      parting.abort();
      return listening;
    };
  };
}

/** While RS232 is off, the reader has no format for it. */
function rs232Format(reader: LiveReader, baudRate: number | undefined): PortFormat | undefined {
  const format = reader.bench.simulator.port.formats[Line.rs232];
  return format && portFormat(format, baudRate);
}

function portFormat({ speed, dataBits, parity, stopBits }: typeof USUAL_FORMAT, baudRate?: number): PortFormat {
  return {
    baudRate: baudRate ?? BAUD_RATES[speed],
    dataBits: ([5, 6, 7, 8] as const)[dataBits],
    parity: (["even", "odd", "none"] as const)[parity],
    stopBits: stopBits ? 2 : 1,
  };
}

/** The port follows the reader's own settings for RS232, as the reader's socket would. */
export function attachScale(path: string, { scaleBaud }: RunFlags, news: News): Attachment {
  return async (reader, end) => {
    let format = rs232Format(reader, scaleBaud) ?? portFormat(USUAL_FORMAT, scaleBaud);
    let stream: ByteStream | undefined;
    let [isReopening, hasWarned] = [false, false];
    const announce = (): void => news.report(`The scale is on ${path}, at ${format.baudRate} baud.`);
    reader.observe((event) => {
      const wanted = rs232Format(reader, scaleBaud);
      if (!wanted && event.kind === "serial" && event.line === Line.rs232 && !hasWarned)
        news.report("The scale is not heard, because RS232 is off. Switch it on in the program's settings.", true);
      hasWarned = !wanted && (hasWarned || event.kind === "serial");
      if (!wanted || JSON.stringify(wanted) === JSON.stringify(format)) return;
      [format, isReopening] = [wanted, true];
      void stream?.close();
    });
    const part = await plugIn(reader, {
      async open() {
        stream = await openPort(path, format);
        return stream;
      },
      line: "rs232",
      onChange(state) {
        if (state === "back") announce();
        else if (!isReopening) news.report(`${path} was disconnected. Waiting for it to come back.`, true);
        isReopening = false;
      },
      onError: end,
    });
    announce();
    return part;
  };
}
