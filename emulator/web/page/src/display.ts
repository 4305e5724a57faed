/** The machine's picture, and the pointer on it. */

import type { Bytes, Picture, Send } from "./protocol";

const LONGEST_SIDE = 4096;

/**
 * The picture is enlarged by whole pixels to just beyond its size on the screen, and the browser
 * smooths away the rest. So edges are sharp, and no column is wider than its neighbour.
 */
export class Display {
  readonly canvas = document.createElement("canvas");
  private source = document.createElement("canvas");

  constructor(private send: Send) {
    new ResizeObserver(() => this.enlarge(0, this.source.height)).observe(this.canvas);
    this.watchPointer();
  }

  paint({ width, height, tallness, top }: Picture, rgba: Bytes): void {
    const rows = new ImageData(new Uint8ClampedArray(rgba.buffer), width);
    if (rows.height === height) {
      Object.assign(this.source, { width, height });
      document.documentElement.style.setProperty("--shape", `${width / height / tallness}`);
      document.documentElement.style.setProperty("--rows", `${height}`);
    }
    this.source.getContext("2d", { alpha: false })?.putImageData(rows, 0, top);
    this.enlarge(top, rows.height);
    // So the pictures come one for each of the display's frames.
    requestAnimationFrame(() => this.send({ kind: "painted" }));
  }

  private enlarge(top: number, rows: number): void {
    const { canvas, source } = this;
    const scale = (shown: number, pixels: number) =>
      Math.max(1, Math.ceil(Math.min(shown * devicePixelRatio, LONGEST_SIDE) / pixels));
    const across = scale(canvas.clientWidth, source.width);
    const down = scale(canvas.clientHeight, source.height);
    const [width, height] = [source.width * across, source.height * down];
    const isResized = canvas.width !== width || canvas.height !== height;
    if (isResized) Object.assign(canvas, { width, height });
    const context = canvas.getContext("2d", { alpha: false });
    if (!context) return;
    const [from, count] = isResized ? [0, source.height] : [top, rows];
    context.imageSmoothingEnabled = false;
    context.drawImage(source, 0, from, source.width, count, 0, from * down, width, count * down);
  }

  private watchPointer(): void {
    const { canvas, send } = this;
    const point = ({ clientX, clientY }: PointerEvent) => {
      const { left, top, width, height } = canvas.getBoundingClientRect();
      const part = (along: number) => Math.min(Math.max(along || 0, 0), 1);
      const [across, down] = [part((clientX - left) / width), part((clientY - top) / height)];
      send({ kind: "pointer", across, down });
    };
    const press = (event: PointerEvent, isDown: boolean) => {
      if (event.type !== "pointercancel") point(event);
      send({ kind: "button", isSecond: event.button === 2, isDown });
    };
    canvas.onpointermove = point;
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      press(event, true);
    };
    canvas.onpointerup = (event) => press(event, false);
    canvas.onpointercancel = (event) => press(event, false);
    canvas.oncontextmenu = (event) => event.preventDefault();
    const turn = ({ deltaY }: WheelEvent) => send({ kind: "wheel", notches: -Math.sign(deltaY) });
    canvas.addEventListener("wheel", turn, { passive: true });
  }
}
