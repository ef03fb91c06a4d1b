// Figures of a recording, whose samples are left and right in turn.

import { RATE } from "./recorder";

/** An output that runs dry plays zeros. Real sound never stays this quiet for a millisecond. */
const SILENCE = 1e-5;
const SHORTEST_GAP = (2 * RATE) / 1000;

const decibels = (power: number) => Math.round(100 * Math.log10(power)) / 10;
const power = (samples: Float32Array) =>
  samples.reduce((sum, sample) => sum + sample ** 2, 0) / samples.length;

export function levels(samples: Float32Array): Record<string, number> {
  let [peak, clipped] = [0, 0];
  for (let at = 0; at < samples.length; at += 2) {
    const [left = 0, right = 0] = [samples[at], samples[at + 1]];
    const louder = Math.max(Math.abs(left), Math.abs(right));
    peak = Math.max(peak, louder);
    if (louder >= 0.999) clipped++;
  }
  const frames = samples.length / 2;
  const gaps = gapMilliseconds(samples);
  return {
    seconds: Math.round((10 * frames) / RATE) / 10,
    "RMS dB": decibels(power(samples)),
    "peak dB": decibels(peak ** 2),
    clipped,
    gaps: gaps.length,
    "longest gap ms": Math.max(0, ...gaps),
  };
}

function gapMilliseconds(samples: Float32Array): number[] {
  const gaps = [];
  let quiet = 0;
  for (let at = 0; at <= samples.length; at++) {
    if (Math.abs(samples[at] ?? 1) < SILENCE) {
      quiet++;
    } else {
      if (quiet >= SHORTEST_GAP) gaps.push(Math.round(quiet / SHORTEST_GAP));
      quiet = 0;
    }
  }
  return gaps;
}

/** For a sound that is steady for half a second and later stops, this times its fall from -10 to -50 dB. */
export function fallSeconds(samples: Float32Array): number {
  const STEP_SECONDS = 0.05;
  const step = 2 * RATE * STEP_SECONDS;
  const steady = power(samples.subarray(0, RATE));
  const steps = Array.from({ length: Math.floor(samples.length / step) }, (_, index) =>
    decibels(power(samples.subarray(index * step, (index + 1) * step)) / steady),
  );
  const lastAbove = (level: number) => steps.findLastIndex((step) => step > level);
  if (lastAbove(-50) === steps.length - 1) throw new Error("The sound did not die away.");
  return Math.round(100 * STEP_SECONDS * (lastAbove(-50) - lastAbove(-10))) / 100;
}
