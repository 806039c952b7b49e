// What the work view asks of the browser: a screen that stays on, storage that is not cleared, and an offline copy.
import { signal } from "@preact/signals";
import { OFFLINE_FILE } from "../../protocol.js";

export const isAwake = signal(false);
export const isPersistent = signal(false);
export const isOffline = signal(false);
/** Newer files are stored, and will be used after a reload. */
export const hasUpdate = signal(false);
/** Shows the browser's own offer to install the page, where it makes one. */
export const install = signal<(() => unknown) | undefined>(undefined);

export async function keepStorage(): Promise<void> {
  isPersistent.value = (await navigator.storage?.persist?.()) ?? false;
}

/** The browser releases the lock whenever the page is hidden, and may refuse it until the page is touched. */
export function keepAwake(): void {
  let isAsking = false;
  const ask = async (): Promise<void> => {
    if (isAwake.peek() || isAsking || document.hidden) return;
    isAsking = true;
    const lock = await navigator.wakeLock?.request("screen").catch(() => undefined);
    isAsking = false;
    isAwake.value = lock !== undefined;
    lock?.addEventListener("release", () => {
      isAwake.value = false;
    });
  };
  for (const type of ["visibilitychange", "pointerup", "keyup"]) document.addEventListener(type, ask);
  void ask();
}

export async function keepOffline(): Promise<void> {
  addEventListener("beforeinstallprompt", (event) => {
    install.value = () => {
      install.value = undefined;
      return (event as Event & { prompt(): unknown }).prompt();
    };
  });
  // A page from a file, or from plain HTTP on another machine, can have no service worker.
  const workers = location.protocol === "file:" ? undefined : navigator.serviceWorker;
  if (!workers) return;
  let isControlled = workers.controller !== null;
  workers.addEventListener("controllerchange", () => {
    hasUpdate.value = isControlled;
    isControlled = true;
  });
  workers.register(OFFLINE_FILE).catch(() => undefined);
  const registration = await workers.ready;
  isOffline.value = true;
  // An installed page may stay open for weeks.
  const update = () => document.hidden || registration.update().catch(() => undefined);
  document.addEventListener("visibilitychange", update);
  addEventListener("online", update);
}
