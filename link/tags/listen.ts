import { reopen } from "../ports.js";
import { hearUntilClosed, type ListenOptions } from "./hear.js";

export type { ListenEvent, ListenOptions } from "./hear.js";

/** A port that cannot be opened at first is an error. One that goes away later is waited for. */
export async function listenForTags(options: ListenOptions): Promise<void> {
  const { open, signal } = options;
  await hearUntilClosed(await open(), "opened", options);
  for (let port = await reopen(open, signal); port; port = await reopen(open, signal)) {
    await hearUntilClosed(port, "back", options);
  }
}
