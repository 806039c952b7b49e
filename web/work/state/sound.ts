import { computed, signal } from "@preact/signals";
import { Signal } from "../../../vm/port.js";
import { playBeeper } from "../../view/beeper.js";
import { preference } from "./preferences.js";
import { state } from "./reader.js";

const VOLUME = 0.25;
const LOW_PITCH_HZ = 330;
const ALARM_MS = 900;

export const isAudible = preference("sound", true);

/** The stick reader has already beeped as if all were well, so a tag that is not recorded gets a low tone. */
const isAlarming = signal(false);
const lastMissed = computed(() => {
  const scan = state.value?.scans.at(0);
  const looksLikeTag = scan?.outcome === "unreadable" && /\d{6}/.test(scan.text);
  return scan?.outcome === "missed" || looksLikeTag ? scan.time : undefined;
});

lastMissed.subscribe((time) => {
  if (time === undefined || time < performance.timeOrigin) return;
  isAlarming.value = true;
  setTimeout(() => {
    isAlarming.value = false;
  }, ALARM_MS);
});

playBeeper(() => isAudible.value && ((state.value?.panel.signals ?? 0) & Signal.beeper) !== 0, VOLUME);
playBeeper(() => isAudible.value && isAlarming.value, 2 * VOLUME, LOW_PITCH_HZ);
