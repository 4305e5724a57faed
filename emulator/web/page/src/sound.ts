/** Plays samples at the times that the module has given them. */

import type { Bytes, Send } from "./protocol";

/** `src/sound.rs` makes samples at this rate. */
const RATE = 48_000;
const CLOCK_PERIOD_MS = 100;

/** It needs no worklet, which a page on a plain school server or a USB stick cannot have. */
export class Sound {
  private context?: AudioContext;

  constructor(private send: Send) {
    // A browser lets a page sound only once its user has done something.
    for (const gesture of ["keydown", "pointerup", "drop"]) {
      window.addEventListener(gesture, () => this.wake(), { capture: true });
    }
    setInterval(() => this.tellTime(), CLOCK_PERIOD_MS);
  }

  play(start: number, bytes: Bytes): void {
    if (!this.context) return;
    const samples = new Float32Array(bytes.buffer);
    const buffer = new AudioBuffer({ length: samples.length, sampleRate: RATE });
    buffer.copyToChannel(samples, 0);
    const source = new AudioBufferSourceNode(this.context, { buffer });
    source.connect(this.context.destination);
    const seconds = start / RATE;
    // What is late is cut, so that it never sounds together with what follows.
    source.start(seconds, Math.max(0, this.context.currentTime - seconds));
  }

  private wake(): void {
    try {
      this.context ??= new AudioContext({ sampleRate: RATE });
      if (this.context.state !== "running") this.context.resume().catch(() => undefined);
    } catch {
      // With no sound device Zelva runs silent.
    }
  }

  private tellTime(): void {
    if (this.context?.state !== "running") return;
    this.send({ kind: "audio", seconds: this.context.currentTime });
  }
}
