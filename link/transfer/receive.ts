import { InputError } from "../../text/diagnostic.js";
import type { Line } from "./exchange.js";
import { Mirror } from "./mirror.js";
import { Session, type TransferOptions } from "./session.js";

export interface ReceiveOptions extends TransferOptions {
  /** An earlier image file of this reader. Pages that are still the same do not travel. */
  earlier?: Uint8Array;
  /** Stores the image file, and says whether all its records are now safe, so that `send` may replace them. */
  keep(file: Uint8Array): boolean | Promise<boolean>;
}

/** Returns the number of bytes that crossed the line. The file that `keep` gets is damaged if the reader's memory is. */
export async function receiveImage(line: Line, options: ReceiveOptions): Promise<{ lineBytes: number }> {
  const session = new Session(line, options);
  try {
    const { mirror, file } = await session.attend(async ({ memory }) => {
      const mirror = await Mirror.survey(session, memory, options.earlier ? [options.earlier] : []);
      if (mirror.isUnfinished)
        throw new InputError(`the reader on ${line.name} is waiting for the rest of an image: run hds send again`);
      if (await mirror.areBlank([0, 1])) throw new InputError(`the reader on ${line.name} has no application`);
      return { mirror, file: await mirror.file("receiving") };
    });
    if ((await options.keep(file)) && !mirror.isReceived) {
      // Without the mark, the worst that follows is a needless backup.
      await session
        .attend(() => mirror.markReceived())
        .catch((error) => {
          if (!(error instanceof InputError)) throw error;
        });
    }
  } finally {
    await session.bye();
  }
  return { lineBytes: session.exchange.sent + session.exchange.heard };
}
