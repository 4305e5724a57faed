/** Measures a built site in headless Chromium: `benchmark.ts SITE [--jslogo DIR] [--game FILE]`. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { chromium, type Page } from "@playwright/test";
import { chromiumOptions } from "./chromium";
import { serve } from "./server";

const PROGRAMS = join(import.meta.dirname, "../../../../benches/logo");
const SLOWDOWN = 4;
const GAME_SECONDS = 20;
const PATIENCE_MS = 300_000;
/** A game that never rests: a tone is on, and the top of the screen changes all the time. */
const RESTLESS = "3E01 D3F6 26C0 7E 3C E63F 77 2C C30600".replaceAll(" ", "");

const { values, positionals } = parseArgs({
  options: { jslogo: { type: "string" }, game: { type: "string" }, only: { type: "string" } },
  allowPositionals: true,
});
const [server, address] = await serve(positionals[0] ?? ".", 0);
const browser = await chromium.launch(chromiumOptions());

async function inFreshProfile<T>(work: (page: Page) => Promise<T>): Promise<T> {
  const context = await browser.newContext({ locale: "en-GB" });
  // The functions below reach the page as text, with this helper of the TypeScript runner in it.
  await context.addInitScript("globalThis.__name = (named) => named");
  return work(await context.newPage()).finally(() => context.close());
}

/** The page's clock, in seconds, when the machine's screen first has a text. */
async function timeOf(page: Page, pattern: string): Promise<number> {
  const look = (source: string) =>
    new RegExp(source, "m").test(document.getElementById("screen-text")?.textContent ?? "") &&
    performance.now() / 1000;
  const found = await page.waitForFunction(look, pattern, { polling: 20, timeout: PATIENCE_MS });
  return Number(await found.jsonValue());
}

async function firstPrompt(): Promise<void> {
  const visit = async (page: Page) => {
    await page.goto(address, { waitUntil: "commit" });
    return timeOf(page, "LogoWriter");
  };
  const times: number[] = [];
  for (let run = 0; run < 5; run++) times.push(await inFreshProfile(visit));
  // With the later downloads held back, what does come is what the prompt needs.
  const bytes = await inFreshProfile(async (page) => {
    const bodies: Promise<Buffer>[] = [];
    await page.route(/allImages/, () => undefined);
    page.on("response", (it) => it.url().startsWith("http") && bodies.push(it.body()));
    await visit(page);
    const sizes = (await Promise.all(bodies)).map((it) => Math.min(it.length, gzipSync(it).length));
    return sizes.reduce((sum, size) => sum + size);
  });
  console.log(`download for the first prompt: ${(bytes / 1e6).toFixed(2)} MB`);
  console.log(`first prompt, the median of five: ${times.sort()[2]?.toFixed(2)} s`);
}

async function inZelva(page: Page, program: string): Promise<number> {
  await page.goto(`${address}#logo=berkeley&speed=max`);
  await page.getByRole("textbox", { name: "Editor" }).fill(`${program}print "finished`);
  await page.evaluate(() => navigator.serviceWorker.ready);
  const start = await page.evaluate(() => performance.now() / 1000);
  await page.keyboard.press("Control+Enter");
  return (await timeOf(page, "^finished")) - start;
}

/** jslogo has no templates with a question mark, so it is given the names of procedures. */
function forJslogo(program: string): string {
  const procedures = `to tally.first :it\ntally first :it\nend\nto count.of :it\noutput gprop "letters :it\nend\n`;
  const named = program
    .replace("foreach map [turn ?] :text [tally first ?]", 'foreach map "turn :text "tally.first')
    .replace('map [gprop "letters ?]', 'map "count.of');
  return named === program ? program : procedures + named;
}

async function inJslogo(page: Page, folder: string, program: string): Promise<number> {
  await page.addScriptTag({ path: join(folder, "logo.js") });
  const run = `(async () => {
    const start = performance.now();
    await new LogoInterpreter({}, { write() {} }).run(${JSON.stringify(forJslogo(program))});
    return (performance.now() - start) / 1000;
  })()`;
  return page.evaluate<number>(run);
}

async function programs(): Promise<void> {
  for (const name of readdirSync(PROGRAMS)) {
    const [program, { jslogo }] = [readFileSync(join(PROGRAMS, name), "utf8"), values];
    const ours = await inFreshProfile((page) => inZelva(page, program));
    const theirs = jslogo && (await inFreshProfile((page) => inJslogo(page, jslogo, program)));
    const ratio = theirs && `, jslogo ${theirs.toFixed(2)} s, ratio ${(ours / theirs).toFixed(2)}`;
    console.log(`${name}: ${ours.toFixed(2)} s${ratio ?? ""}`);
  }
}

/** Counts the pictures that are painted, and the sound that is late or leaves a hole. */
function count(): void {
  const tally = { pictures: 0, sounds: 0, gaps: 0 };
  Object.assign(globalThis, { tally });
  const { putImageData } = CanvasRenderingContext2D.prototype;
  let isNew = false;
  CanvasRenderingContext2D.prototype.putImageData = function (...inputs: unknown[]) {
    isNew = true;
    Reflect.apply(putImageData, this, inputs);
  };
  const frame = () => {
    tally.pictures += Number(isNew);
    isNew = false;
    requestAnimationFrame(frame);
  };
  frame();
  const { start } = AudioBufferSourceNode.prototype;
  let end = 0;
  AudioBufferSourceNode.prototype.start = function (when = 0, skipped = 0) {
    // Silence is not sent, so a hole counts only if it cuts off a sound.
    tally.gaps += Number(skipped > 0 || (end > 0 && Math.abs(when - end) > 1e-6));
    const last = this.buffer?.getChannelData(0).at(-1) ?? 0;
    end = Math.abs(last) > 0.01 ? when + (this.buffer?.duration ?? 0) : 0;
    tally.sounds++;
    start.call(this, when, skipped);
  };
}

/** Chromium slows only a page's own thread. The module reads the clock often, and waits there. */
function slowTheWorker(slowdown: number): void {
  const now = performance.now.bind(performance);
  let last: number | undefined;
  performance.now = () => {
    if (last === undefined) {
      queueMicrotask(() => {
        performance.now();
        last = undefined;
      });
    }
    const until = now() + (slowdown - 1) * (now() - (last ?? now()));
    while (now() < until);
    last = now();
    return last;
  };
}

function game(name: string, buffer: Buffer): Promise<void> {
  return inFreshProfile(async (page) => {
    await page.addInitScript(count);
    await page.goto(address);
    await timeOf(page, "LogoWriter");
    await page.locator(".bar [type=file]").setInputFiles({ name, buffer, mimeType: "" });
    await page.locator(".status", { hasNotText: "LogoWriter" }).waitFor();
    await page.locator('[data-busy="false"]').waitFor();
    // A key lets the page sound.
    await page.keyboard.press("Shift");
    const session = await page.context().newCDPSession(page);
    await session.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
    await page.workers()[0]?.evaluate("globalThis.__name = (named) => named");
    await page.workers()[0]?.evaluate(slowTheWorker, SLOWDOWN);
    await page.waitForTimeout(2000);
    await page.evaluate("Object.assign(tally, { pictures: 0, sounds: 0, gaps: 0 })");
    await page.waitForTimeout(1000 * GAME_SECONDS);
    const { pictures = 0, sounds, gaps } = await page.evaluate<Record<string, number>>("tally");
    const rate = (pictures / GAME_SECONDS).toFixed(1);
    console.log(
      `${name}: ${rate} new pictures a second, ${gaps} gaps in ${sounds} pieces of sound`,
    );
  });
}

async function games(): Promise<void> {
  await game("restless.bin", Buffer.from(RESTLESS, "hex"));
  if (values.game) await game("game.ptp", readFileSync(values.game));
}

for (const [name, part] of Object.entries({ start: firstPrompt, logo: programs, games })) {
  if (values.only?.includes(name) ?? true) await part();
}
await browser.close();
server.close();
