import { wrap } from "comlink";
import { warn } from "./notices.js";

const CODE = URL.createObjectURL(new Blob([WORKER_CODE], { type: "text/javascript" }));

/** Comlink passes calls through an object's members too, though its own types stop at the first level. */
type Reached<Service> = {
  [Name in keyof Service]: Service[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : Reached<Service[Name]>;
};

/** The simulator and the work view each bundle their own worker, whose services the caller names. */
export function startWorker<Services>(): { services: Reached<Services>; stop(): void } {
  const worker = new Worker(CODE);
  worker.addEventListener("error", ({ message }) => warn(`Internal error, please report it: ${message}`));
  return { services: wrap(worker) as unknown as Reached<Services>, stop: () => worker.terminate() };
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
