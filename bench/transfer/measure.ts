// Transfers with the emulated board, timed by its CPU's cycles.

import { sameBytes } from "../../conformance/recording.js";
import { Board } from "../../engines/board/board.js";
import type { Firmware } from "../../engines/board/firmware.js";
import { receiveImage } from "../../link/transfer/receive.js";
import { sendImage } from "../../link/transfer/send.js";
import type { Stage } from "../../link/transfer/session.js";
import { Target } from "../../link/transfer/target.js";
import { Line } from "../../vm/port.js";
import { Cable } from "./cable.js";

export interface TransferFigures {
  /** From the first byte of the hello to the last of the bye. */
  seconds: number;
  /** Of the pages that travelled, but no more than the image has. */
  bytes: number;
  /** Those bytes over what the line could carry in that time. */
  lineShare: number;
}

const BITS_PER_BYTE = 10;

function cableTo(board: Board): Cable {
  const sent: number[] = [];
  board.onSend = (line, byte) => line === Line.usb && sent.push(byte);
  return new Cable({
    hear: (bytes) => board.receive(Line.usb, bytes),
    tick() {
      board.runFor(1);
      return Uint8Array.from(sent.splice(0));
    },
  });
}

/** Sends the image to a blank board, and receives it again. */
export async function measureTransfer(
  firmware: Firmware,
  image: Uint8Array,
): Promise<{ send: TransferFigures; receive: TransferFigures; resendBytes: number }> {
  const board = new Board(firmware);
  board.powerOn();
  let travelled = 0;
  const onProgress = (stage: Stage, _: number, total: number): void => {
    if (stage === "sending" || stage === "receiving") travelled = total;
  };
  const timed = async (work: (cable: Cable) => Promise<unknown>): Promise<TransferFigures> => {
    board.sample();
    const cable = cableTo(board);
    await cable.until(work(cable));
    const [seconds, bytes] = [cable.now / 1000, Math.min(travelled, image.length)];
    return { seconds, bytes, lineShare: (bytes * BITS_PER_BYTE) / seconds / cable.baudRate };
  };
  const target = new Target(image);
  const backUp = (): void => {
    throw new Error("the board was taken to hold data that no PC has");
  };
  const keep = (file: Uint8Array): boolean => {
    if (!sameBytes(file, image) || board.faultNumber !== 0) throw new Error("the board does not run what it was sent");
    return true;
  };
  const send = await timed((cable) => sendImage(cable, target, { backUp, onProgress }));
  const receive = await timed((cable) => receiveImage(cable, { keep, onProgress }));
  let resendBytes = 0;
  await timed(async (cable) => {
    resendBytes = (await sendImage(cable, target, { backUp })).lineBytes;
  });
  return { send, receive, resendBytes };
}
