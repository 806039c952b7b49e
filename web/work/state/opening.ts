// Images and programs that come to the work view: opened by the user, handed over by the simulator, or with the page.
import { signal } from "@preact/signals";
import { GLOBALS_FILE } from "../../../compiler/check/entries.js";
import { InputError } from "../../../text/diagnostic.js";
import { NAMED_PATH, type NamedFiles, type Settings } from "../../protocol.js";
import { copyOf, readText, sortFiles } from "../../state/file-kinds.js";
import { pickFiles, stemOf } from "../../state/files.js";
import * as given from "../../state/given.js";
import { warn } from "../../state/notices.js";
import type { BuildRequest } from "../../worker/builder.js";
import { closeDialog, dialog } from "./dialog.js";
import { preference } from "./preferences.js";
import { name, replaceImage, tools } from "./reader.js";

/** Files that came with the page, and that the user has neither taken nor declined. */
export const offer = signal<{ files: given.Given; id: string } | undefined>(undefined);
const lastOffer = preference("last offer", "");

/** How the herd files were read, which is also how they are updated. */
export const herdOptions = preference<Settings>("herd options", {});

export async function loadImageFile(fileName: string, image: Uint8Array, settings: Settings = {}): Promise<void> {
  await replaceImage({ name: stemOf(fileName), image, isDownloaded: true, isBase: true });
  herdOptions.value = settings;
  closeDialog();
}

async function takeProgram(request: BuildRequest): Promise<void> {
  const built = name.peek() === undefined ? await tools.buildProgram(request) : undefined;
  // Anything that the build has to say is shown before it is used.
  if (built?.image && built.diagnostics.length === 0)
    await loadImageFile(request.source.file, built.image, request.settings);
  else dialog.value = { kind: "program", request };
}

async function take(files: given.Given): Promise<void> {
  if ("source" in files) return takeProgram(files);
  const image = new Uint8Array(await files.blob.arrayBuffer());
  const contents = await tools.contentsOf(image).catch(({ message }: Error) => {
    throw new InputError(`${files.name} cannot be opened: ${message}`);
  });
  if (name.peek() === undefined) await loadImageFile(files.name, image);
  else dialog.value = { kind: "image", name: files.name, image, contents };
}

async function openFiles(files: readonly File[]): Promise<void> {
  const { image, program, globals, table, log } = await sortFiles(files);
  if (image && files.length > 1) throw new InputError("Open an image on its own.");
  if (image) return take(await copyOf(image, "image"));
  if (!program)
    throw new InputError("Open an image or a program. A spreadsheet must be chosen together with its program.");
  const globalsFile = globals && { name: GLOBALS_FILE, text: (await readText(globals)).text };
  const source = { file: program.name, ...(await readText(program)), globalsFile };
  return take({
    source,
    herd: { table: table && (await copyOf(table)), log: log && (await copyOf(log)) },
    settings: {},
  });
}

export function chooseFiles(): void {
  pickFiles(true, (files) => openFiles(files).catch(warn));
}

export function listenForDrops(): void {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) openFiles(files).catch(warn);
  });
}

/** Undefined if the server is not running. */
function namedFiles(): Promise<NamedFiles | undefined> {
  const events = new EventSource(NAMED_PATH);
  return new Promise<NamedFiles | undefined>((resolve) => {
    events.onmessage = ({ data }) => resolve(JSON.parse(data));
    events.onerror = () => resolve(undefined);
  }).finally(() => events.close());
}

async function filesWithPage(): Promise<given.Given | undefined> {
  const named = given.hasNamedFiles() ? await namedFiles() : undefined;
  return named ? given.namedProgram(named) : (given.suppliedProgram() ?? given.suppliedImage());
}

export function declineOffer(): void {
  lastOffer.value = offer.peek()?.id ?? lastOffer.peek();
  offer.value = undefined;
}

export async function reviewOffer(): Promise<void> {
  const files = offer.peek()?.files;
  declineOffer();
  if (files) await take(files);
}

/** Only an empty memory is filled without a question. */
export async function takeGiven(): Promise<void> {
  const [handedOver, files] = await Promise.all([given.takeHandedOver(), filesWithPage()]);
  // JSON leaves a blob's bytes out, and keeps its file's name and version.
  const id = JSON.stringify(files);
  if (files && (id !== lastOffer.peek() || name.peek() === undefined)) offer.value = { files, id };
  if (handedOver) {
    declineOffer();
    await take(handedOver);
  } else if (name.peek() === undefined) await reviewOffer();
}
