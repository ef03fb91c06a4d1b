export const SILENCE_DECIBELS = -60;

export function amplitude(decibels: number): number {
  return decibels > SILENCE_DECIBELS ? 10 ** (decibels / 20) : 0;
}

/** A gain that starts silent, and moves evenly in decibels as the desktop game's do. */
export class Fader {
  readonly node: GainNode;
  private ramp = { from: SILENCE_DECIBELS, to: SILENCE_DECIBELS, start: 0, seconds: 1 };

  constructor(context: AudioContext) {
    this.node = new GainNode(context, { gain: 0 });
  }

  moveTo(decibels: number, seconds: number): void {
    const to = Math.max(decibels, SILENCE_DECIBELS);
    const start = this.node.context.currentTime;
    // Not every browser can say where a ramp has got to, so that is worked out here.
    const share = Math.min((start - this.ramp.start) / this.ramp.seconds, 1);
    const from = this.ramp.from + (this.ramp.to - this.ramp.from) * share;
    this.ramp = { from, to, start, seconds: Math.max(seconds, 0.001) };

    const end = start + this.ramp.seconds;
    this.node.gain
      .cancelScheduledValues(start)
      .setValueAtTime(10 ** (from / 20), start)
      .exponentialRampToValueAtTime(10 ** (to / 20), end)
      .setValueAtTime(amplitude(to), end);
  }

  get target(): number {
    return this.ramp.to;
  }
}
