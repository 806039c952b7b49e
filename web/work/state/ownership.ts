// One tab at a time runs the reader. The storage enforces that; the lock lets the other tabs say so, and wait.
import { signal } from "@preact/signals";

const TAKE_OVER = "hds.take-over";

export const owner = signal<"unknown" | "this tab" | "another tab">("unknown");

const forever = (): Promise<never> => new Promise(() => undefined);

export function takeOver(): void {
  sessionStorage.setItem(TAKE_OVER, "yes");
  location.reload();
}

/** Resolves when this tab has the reader. `onLost` is called if another tab takes it over. */
export function own(lock: string, onLost: () => void): Promise<void> {
  const steal = sessionStorage.getItem(TAKE_OVER) !== null;
  sessionStorage.removeItem(TAKE_OVER);
  return new Promise((resolve) => {
    const hold = (): Promise<never> => {
      owner.value = "this tab";
      resolve();
      return forever();
    };
    const holdOrWait = (granted: Lock | null): Promise<unknown> => {
      if (granted) return hold();
      owner.value = "another tab";
      return navigator.locks.request(lock, hold);
    };
    // Plain HTTP has no locks.
    if (!navigator.locks) return void hold();
    navigator.locks.request(lock, steal ? { steal } : { ifAvailable: true }, holdOrWait).catch((error: Error) => {
      if (error.name !== "AbortError") return void hold();
      owner.value = "another tab";
      onLost();
    });
  });
}
