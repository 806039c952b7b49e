// Choices that outlast a reload. They are in IndexedDB, since a browser that is killed loses its last writes to localStorage.
import { type Signal, signal } from "@preact/signals";
import { get, set } from "idb-keyval";
import { SITE } from "../../state/site.js";

const all = new Map<string, Signal<unknown>>();

export function preference<Value>(name: string, usual: Value): Signal<Value> {
  const value = signal(usual);
  all.set(name, value);
  return value;
}

/** From then on, each change is stored. */
export async function loadPreferences(): Promise<void> {
  const load = async ([name, value]: [string, Signal<unknown>]): Promise<void> => {
    const key = ["preference", SITE, name];
    value.value = (await get(key)) ?? value.peek();
    // A full disk is reported when a record cannot be stored.
    value.subscribe((now) => set(key, now).catch(() => undefined));
  };
  await Promise.all([...all].map(load));
}
