// Where projects come from: the examples, the files on the command line, the site, and the user's own.
import { signal } from "@preact/signals";
import { decodeBase64 } from "../../text/base64.js";
import { type Example, NAMED_PATH, type NamedFiles } from "../protocol.js";
import { hasNamedFiles, namedProgram, suppliedProgram } from "./given.js";
import { warn } from "./notices.js";
import { type Origin, open, projectId } from "./project.js";
import { keptIds, lastOpened, loadWork } from "./storage.js";
import { newestOnly } from "./workers.js";

const FIRST_EXAMPLE = "example:flock";

function originOf({ name, source, herd, scenario, summary }: Example): Origin & { summary: string } {
  const files = Object.entries(herd).map(([role, base64]) => {
    const blob = new Blob([decodeBase64(base64) as BlobPart]);
    return [role, { name: `${role}.csv`, blob, version: "example" }];
  });
  return { id: `example:${name}`, source, herd: Object.fromEntries(files), settings: {}, scenario, summary };
}

export const examples = (JSON.parse(EXAMPLES_JSON) as Example[]).map(originOf);
export const onDisk = signal<Origin | undefined>(undefined);
/** Why the page is not following the disk just now. */
export const diskProblem = signal<string | undefined>(undefined);

export function ownProjects(): Origin[] {
  return keptIds().flatMap((id) => {
    const work = id.startsWith("own:") ? loadWork(id) : undefined;
    return work ? [{ id, source: work.base, herd: {}, settings: work.baseSettings }] : [];
  });
}

const supplied = suppliedProgram();
export const onSite: Origin | undefined = supplied && { ...supplied, id: `site:${supplied.source.file}` };

const takeIn = newestOnly(async (files: NamedFiles) => {
  try {
    const before = onDisk.peek();
    const next = { ...(await namedProgram(files, before?.herd)), id: `disk:${files.id}` };
    onDisk.value = next;
    diskProblem.value = undefined;
    if (before?.id !== next.id || projectId.peek() === next.id) await open(next);
  } catch (error) {
    diskProblem.value = (error as Error).message;
  }
});

/** A browser allows a server six connections, so a hidden page gives its own up. */
function followDisk(): void {
  let events: EventSource | undefined;
  const connect = (): void => {
    events?.close();
    if (document.hidden && onDisk.peek()) return;
    events = new EventSource(NAMED_PATH);
    events.onmessage = ({ data }) => takeIn(JSON.parse(data));
    events.onerror = () => {
      diskProblem.value = "the server has stopped, so the page does not follow the disk until it runs again";
      if (projectId.peek() === undefined) openLastProject();
    };
  };
  document.addEventListener("visibilitychange", connect);
  connect();
}

/** Says whether there was one. */
function openLastProject(): boolean {
  const find = (id: string | undefined): Origin | undefined =>
    [onSite ?? [], examples, ownProjects()].flat().find((project) => project.id === id);
  const last = find(lastOpened()) ?? onSite;
  open(last ?? find(FIRST_EXAMPLE) ?? examples[0]).catch(warn);
  return last !== undefined;
}

/** Says whether this is a first visit, on which the user should choose. */
export function openFirstProject(): boolean {
  if (!hasNamedFiles()) return !openLastProject();
  followDisk();
  return false;
}
