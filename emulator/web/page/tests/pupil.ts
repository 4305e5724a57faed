/** A pupil at the page, and the native Zelva to compare with. */

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  type BrowserContextOptions,
  test as base,
  expect,
  type Locator,
  type Page,
} from "@playwright/test";
import { serve } from "../tools/server";

function setting(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set. Run ./run-tests --test browser`);
  return value;
}

export const SITE = setting("ZELVA_SITE");
export const ROOT = join(import.meta.dirname, "../../../..");

export class Pupil {
  readonly screen: Locator;

  constructor(
    readonly page: Page,
    readonly address: string,
  ) {
    this.screen = page.locator("#screen-text");
  }

  /** Opens the page anew, with a link's fragment or a whole link, and waits for its machine. */
  async opens(link = ""): Promise<this> {
    await this.page.goto("about:blank");
    await this.page.goto(link.includes("://") ? link : `${this.address}${link && `#${link}`}`);
    await expect(this.screen).not.toBeEmpty();
    await this.settles();
    return this;
  }

  /** Waits until nothing is being opened, loaded or typed. */
  async settles(): Promise<void> {
    await expect(this.page.locator(".page")).toHaveAttribute("data-busy", "false");
  }

  /** Waits until what was typed has been set aside. */
  async rests(): Promise<void> {
    await expect(this.page.locator(".page")).toHaveAttribute("data-unkept", "false");
    await expect.poll(() => this.stored()).toContainEqual(expect.stringContaining("session.zsn"));
  }

  async types(text: string): Promise<void> {
    await this.page.locator("#keys").focus();
    await this.page.keyboard.type(text);
  }

  async sees(text: string | RegExp): Promise<void> {
    await expect(this.screen).toContainText(text);
  }

  /** Waits for a text outside the machine's screen. */
  async reads(text: string | RegExp): Promise<void> {
    await expect(this.page.locator(".text, .item").filter({ hasText: text }).first()).toBeVisible();
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true }).last();
  }

  async presses(...names: string[]): Promise<void> {
    for (const name of names) await this.button(name).click();
  }

  async turnsTo(tab: string): Promise<void> {
    const button = this.page.locator(".tabs").getByRole("button", { name: tab });
    if ((await button.getAttribute("aria-pressed")) !== "true") await button.click();
    await expect(button).toHaveAttribute("aria-pressed", "true");
  }

  /** Replaces the editor's text. */
  async writes(text: string): Promise<void> {
    await this.turnsTo("Editor");
    await this.page.getByRole("textbox", { name: "Editor" }).fill(text);
  }

  async drops(name: string, content: Uint8Array | string): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, base64]) => {
        const transfer = new DataTransfer();
        const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
        transfer.items.add(new File([bytes], name));
        return transfer;
      },
      [name, Buffer.from(content).toString("base64")] as const,
    );
    await this.page.dispatchEvent("canvas", "drop", { dataTransfer });
  }

  async downloads(button: string): Promise<Buffer> {
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.presses(button),
    ]);
    return readFileSync(await download.path());
  }

  /** How many pixels of the picture have each colour, which is a number as in 0xFF55FF. */
  colours(): Promise<Record<number, number>> {
    return this.page.locator("canvas").evaluate((canvas: HTMLCanvasElement) => {
      const rgba = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data;
      const [counts, view] = [{} as Record<number, number>, new DataView(rgba?.buffer as never)];
      for (let at = 0; at < view.byteLength; at += 4) {
        const colour = view.getUint32(at) >>> 8;
        counts[colour] = (counts[colour] ?? 0) + 1;
      }
      return counts;
    });
  }

  /** The paths in the browser's storage, whatever the page believes. */
  stored(): Promise<string[]> {
    return this.page.evaluate(async () => {
      const done = <T>(request: IDBRequest<T>) =>
        new Promise<T>((resolve) => {
          request.onsuccess = () => resolve(request.result);
        });
      if ((await indexedDB.databases()).length === 0) return [];
      const database = await done(indexedDB.open("zelva"));
      const keys = await done(database.transaction("files").objectStore("files").getAllKeys());
      database.close();
      return keys as string[];
    });
  }

  async has(name: string): Promise<void> {
    await expect.poll(() => this.stored()).toContain(`/Zelva/${name}`);
  }

  async opensAnotherTab(): Promise<Pupil> {
    return new Pupil(await this.page.context().newPage(), this.address).opens();
  }
}

/** A folder in which the native Zelva works. */
export class Desktop {
  constructor(private folder: string) {
    mkdirSync(folder, { recursive: true });
  }

  write(name: string, content: Uint8Array | string): this {
    writeFileSync(join(this.folder, name), content);
    return this;
  }

  read(name: string): Buffer {
    return readFileSync(join(this.folder, name));
  }

  /** Returns what it prints. */
  zelva(...words: string[]): string {
    const env = { ...process.env, LC_ALL: "C" };
    return execFileSync(setting("ZELVA"), words, {
      cwd: this.folder,
      env,
      stdio: "pipe",
    }).toString();
  }
}

export function linkTo(program: string, guest = "logo=writer"): string {
  return `${guest}&program=${encodeURIComponent(program)}`;
}

interface Fixtures {
  /** Makes a pupil with a profile of their own. */
  newcomer(options?: BrowserContextOptions): Promise<Pupil>;
  pupil: Pupil;
  desktop: Desktop;
}

/** A test fails too if a page throws, crashes its module, or asks anything of another host. */
export const test = base.extend<Fixtures, { address: string }>({
  address: [
    async ({ browserName }, use) => {
      const [server, address] = await serve(SITE, 0, `/any/${browserName}/path/`);
      await use(address);
      server.close();
    },
    { scope: "worker" },
  ],
  newcomer: async ({ browser, address }, use) => {
    const [faults, pupils] = [[] as string[], [] as Pupil[]];
    await use(async (options) => {
      const context = await browser.newContext({ locale: "en-GB", ...options });
      context.on("weberror", (error) => faults.push(String(error.error())));
      context.on("console", (line) => {
        const isIcon = line.location().url.endsWith("favicon.ico");
        if (line.type() === "error" && !isIcon) faults.push(line.text());
      });
      context.on("request", (request) => {
        const url = request.url();
        if (url.startsWith("http") && !url.startsWith(address)) faults.push(url);
      });
      const pupil = new Pupil(await context.newPage(), address);
      pupils.push(pupil);
      return pupil;
    });
    for (const { page } of pupils) {
      if (!page.isClosed()) faults.push(...(await page.locator(".failure").allTextContents()));
      await page.context().close();
    }
    expect(faults).toEqual([]);
  },
  pupil: async ({ newcomer }, use) => use(await newcomer()),
  desktop: async ({ browserName }, use, info) => use(new Desktop(info.outputPath(browserName))),
});

export { expect };
