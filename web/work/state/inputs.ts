// What comes to the reader from outside: a tag reader's port, a scale's port, and the keypad.
import { signal } from "@preact/signals";
import { toByteText } from "../../../image/program/cursor.js";
import type { ByteStream } from "../../../link/ports.js";
import type { FrameFormat } from "../../../link/tags/frames.js";
import { hearUntilClosed, type ListenEvent } from "../../../link/tags/hear.js";
import { warn } from "../../state/notices.js";
import { Connection } from "../devices/connection.js";
import { LOST_BYTES } from "../devices/serial-stream.js";
import { discardTyped } from "./keyboard.js";
import { preference } from "./preferences.js";
import { reader } from "./reader.js";

const SHOWN_CHARACTERS = 24;

/** The last thing that the scale has sent, so that the user can see that its speed is right. */
export const scaleText = signal("");

function report(event: ListenEvent): void {
  if (event.kind === "tag") {
    discardTyped();
    reader.tag(event.read.digits).catch(warn);
  } else if (event.kind === "noise") reader.unreadable(event.text).catch(warn);
  else if (event.kind === "caveat") {
    const advice = `If it is a whole tag, choose the tag format "${event.format}" under Connections`;
    reader.unreadable(event.text, advice).catch(warn);
  }
}

function listenForTags(stream: ByteStream): void {
  const { signal } = new AbortController();
  hearUntilClosed(stream, "back", { format: tagFormat.peek() ?? undefined, signal, onEvent: report }).catch(warn);
}

function listenToScale(stream: ByteStream): void {
  let text = "";
  stream.onData((bytes) => {
    text = (text + toByteText(bytes)).slice(-2 * SHOWN_CHARACTERS);
    const last = text.split(/[\r\n]|(?=\[)/).findLast((line) => line.trim() !== "") ?? "";
    scaleText.value = last.replace(/[^ -~]/g, "·").slice(-SHOWN_CHARACTERS);
    reader.receive(bytes).catch(warn);
  });
  stream.closed.then(() => {
    scaleText.value = "";
    // The rest of a weight that was cut must not pass for a whole one.
    reader.receive(LOST_BYTES).catch(warn);
  });
}

/** What the tag reader is known to send. With it, a frame that could be a part of a longer one is taken too. */
export const tagFormat = preference<FrameFormat | null>("tag format", null);
export const tagPort = new Connection("tags", listenForTags);
export const scalePort = new Connection("scale", listenToScale);
