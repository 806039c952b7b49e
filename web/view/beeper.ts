import { computed, effect } from "@preact/signals";

const PITCH_HZ = 2400;

export function playBeeper(isOn: () => boolean, volume: number, frequency = PITCH_HZ): void {
  const beeps = computed(isOn);
  let audio: AudioContext | undefined;
  effect(() => {
    // A browser plays nothing before the first click or key.
    if (!beeps.value || !navigator.userActivation.hasBeenActive) return;
    audio ??= new AudioContext();
    const tone = new OscillatorNode(audio, { type: "triangle", frequency });
    tone.connect(new GainNode(audio, { gain: volume })).connect(audio.destination);
    tone.start();
    return () => tone.stop();
  });
}
