import { computed, effect, signal } from "@preact/signals";
import { Signal } from "../../vm/port.js";
import { face } from "../state/reader.js";

const PITCH_HZ = 2400;
const VOLUME = 0.04;

/** Off at first: a browser plays nothing before a click, and nobody wants a page that beeps unasked. */
export const isAudible = signal(false);

const beeps = computed(() => isAudible.value && ((face.value?.signals ?? 0) & Signal.beeper) !== 0);
let audio: AudioContext | undefined;

effect(() => {
  if (!beeps.value) return;
  audio ??= new AudioContext();
  const tone = new OscillatorNode(audio, { type: "triangle", frequency: PITCH_HZ });
  tone.connect(new GainNode(audio, { gain: VOLUME })).connect(audio.destination);
  tone.start();
  return () => tone.stop();
});
