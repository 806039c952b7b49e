// Sends to and receives from a reader over Web Serial, with the code that `hds send` and `hds receive` use.
import { signal } from "@preact/signals";
import type { Line } from "../../../link/transfer/exchange.js";
import { receiveImage } from "../../../link/transfer/receive.js";
import { sendImage } from "../../../link/transfer/send.js";
import type { Stage, TransferOptions } from "../../../link/transfer/session.js";
import { Target } from "../../../link/transfer/target.js";
import { InputError } from "../../../text/diagnostic.js";
import { describe } from "../../state/notices.js";
import { isClaimed } from "../devices/connection.js";
import { choosePort, openStream } from "../devices/serial-stream.js";
import type { Backup } from "../worker/storage.js";
import { dialog } from "./dialog.js";
import { preference } from "./preferences.js";
import { name, reader, refreshBackups, replaceImage, storage, tools } from "./reader.js";

export const transferBaud = preference("transfer speed", 115_200);
export const progress = signal<{ stage: Stage | "connecting"; share?: number } | undefined>(undefined);
export const outcome = signal<{ text: string; isGood: boolean } | undefined>(undefined);

async function withReader(pin: string, work: (line: Line, options: TransferOptions) => Promise<string>): Promise<void> {
  outcome.value = undefined;
  try {
    const port = await choosePort();
    if (!port) return;
    if (isClaimed(port)) throw new InputError("that port is the tag reader's or the scale's: disconnect it first");
    progress.value = { stage: "connecting" };
    const baudRate = transferBaud.peek();
    const stream = await openStream(port, { baudRate });
    const onProgress = (stage: Stage, done: number, total: number): void => {
      progress.value = { stage, share: done / total };
    };
    const line = { stream, name: "that port", baudRate, restarting: true };
    const text = await work(line, { pin: pin || undefined, onProgress }).finally(() => stream.close());
    outcome.value = { text, isGood: true };
  } catch (error) {
    outcome.value = { text: describe(error), isGood: false };
  } finally {
    progress.value = undefined;
    await refreshBackups();
  }
}

async function keep(kind: Backup["kind"], image: Uint8Array): Promise<Backup> {
  const backup = { kind, name: name.peek() ?? "reader", isOnlyCopy: kind !== "sent" };
  return { ...backup, time: await storage.addBackup({ ...backup, image }) };
}

/** A merge finds its base by the image's id, so an image that has been used gets a new one before it is sent. */
async function imageToSend(): Promise<Uint8Array> {
  const { image, revision } = await reader.image();
  const repacked = await tools.repackIfUsed(image);
  if (!repacked) return image;
  return (await replaceImage({ name: `${name.peek()}`, image: repacked, from: revision })) ? repacked : imageToSend();
}

export function send(pin: string): Promise<void> {
  return withReader(pin, async (line, options) => {
    const image = await imageToSend();
    // It is stored first, since the reader may come back with it even if this page is closed during the transfer.
    await keep("sent", image);
    let saved = "";
    const backUp = async (file: Uint8Array): Promise<void> => {
      await keep("overwritten", file);
      saved =
        " The reader had records that were never received. They are kept under Backups, where you can merge them.";
    };
    const { pagesWritten } = await sendImage(line, new Target(image), { ...options, backUp });
    return `${pagesWritten === 0 ? "The reader already has" : "Sent and verified:"} ${await tools.contentsOf(image)}.${saved}`;
  });
}

export async function receive(pin: string): Promise<void> {
  let received: Backup | undefined;
  await withReader(pin, async (line, options) => {
    let contents = "";
    const store = async (file: Uint8Array): Promise<boolean> => {
      const backup = await keep("received", file);
      contents = await tools.contentsOf(file).catch(({ message }: Error) => {
        throw new InputError(`in the reader, ${message}. It is kept as it is under Backups`);
      });
      received = backup;
      return true;
    };
    await receiveImage(line, { ...options, keep: store });
    return `Received ${contents}.`;
  });
  if (!received) return;
  if (name.peek() !== undefined) dialog.value = { kind: "merge", side: received };
  else {
    await replaceImage({ name: received.name, image: await storage.backupImage(received.time) });
    await storage.markCopied(received.time);
    await refreshBackups();
  }
}
