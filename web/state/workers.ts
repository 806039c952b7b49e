import { type Remote, wrap } from "comlink";
import type { Services } from "../worker/main.js";
import { warn } from "./notices.js";

const CODE = URL.createObjectURL(new Blob([WORKER_CODE], { type: "text/javascript" }));

/** Comlink passes calls through an object's members too, though its types stop at the first level. */
type Reached = Omit<Remote<Services>, "designer" | "reader"> & {
  designer: Remote<Services["designer"]>;
  reader: Remote<Services["reader"]>;
};

export function startWorker(): { services: Reached; stop(): void } {
  const worker = new Worker(CODE);
  worker.addEventListener("error", ({ message }) => warn(`Internal error, please report it: ${message}`));
  return { services: wrap<Services>(worker) as unknown as Reached, stop: () => worker.terminate() };
}

/** Runs the work for the newest request only, one at a time, so that requests never pile up in a worker. */
export function newestOnly<Request>(work: (request: Request) => Promise<void>): (request: Request) => void {
  let waiting: { request: Request } | undefined;
  let busy = false;
  const next = (): void => {
    busy = waiting !== undefined;
    if (waiting) work(waiting.request).catch(warn).finally(next);
    waiting = undefined;
  };
  return (request) => {
    waiting = { request };
    if (!busy) next();
  };
}
