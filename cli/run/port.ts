import { InvalidArgumentError } from "commander";
import { type Framing, openPort } from "../../link/ports.js";
import { plugIn } from "../../link/socket.js";
import type { RunFlags } from "./flags.js";
import type { Attachment } from "./live.js";
import type { News } from "./news.js";

const PARITIES = { N: "none", E: "even", O: "odd" } as const;

export function framingOf(text: string): Framing {
  const [, dataBits, parity, stopBits] = /^([5-8])([NEO])([12])$/.exec(text.toUpperCase()) ?? [];
  if (!parity) throw new InvalidArgumentError("Give data bits (5-8), parity (N, E or O) and stop bits (1 or 2): 7E1.");
  return {
    dataBits: Number(dataBits) as Framing["dataBits"],
    parity: PARITIES[parity as keyof typeof PARITIES],
    stopBits: Number(stopBits) as Framing["stopBits"],
  };
}

export function attachPort(path: string, { baud, framing, line }: RunFlags, news: News): Attachment {
  return async (reader, end) => {
    const part = await plugIn(reader, {
      open: () => openPort(path, { baudRate: baud, ...framing }),
      line,
      onChange: (state) =>
        news.report(
          state === "lost"
            ? `${path} was disconnected. Waiting for it to come back.`
            : `The reader is on ${path} again.`,
        ),
      onError: end,
    });
    news.report(`The reader is on ${path}, at ${baud} baud. Ctrl-C stops.`);
    return part;
  };
}
