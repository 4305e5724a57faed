/** Downloads Zelva, starts its worker, and does what that asks of the page. */

import { render } from "preact";
import { assets, download, filesOf } from "./assets";
import { Display } from "./display";
import { watchGamepad } from "./gamepad";
import { Layout, type Model } from "./layout";
import type { Bytes, FromPage, Parcel, Send, State, ToPage } from "./protocol";
import { Sound } from "./sound";
import { Store } from "./store";
import { copy, saveAs, watchDrops } from "./transfer";
import { Typing } from "./typing";
import "./style.css";

/** The style sheet puts the side beside the machine from this size on. */
const WIDE = "(min-width: 50rem) and (min-height: 31rem)";
const RETRY_MS = 3000;

/** The module has all other words, and these are for when there is no module. */
const FAILED: Record<string, string> = {
  en: "Zelva cannot go on. What was saved is safe. Reload the page.",
  cs: "Zelva nemůže pokračovat. Co bylo uloženo, je v bezpečí. Načtěte stránku znovu.",
  ru: "Zelva не может продолжать. Сохранённое цело. Загрузите страницу снова.",
  it: "Zelva non può continuare. Ciò che era salvato è al sicuro. Ricarica la pagina.",
};

/** What is done with each kind of message. */
type Takers = {
  [Kind in ToPage["kind"]]: (message: ToPage & { kind: Kind }, bytes: Bytes) => void;
};

const root = document.getElementById("zelva") ?? document.body;

function fail(why: unknown): void {
  const sentence = FAILED[navigator.language.slice(0, 2)] ?? FAILED.en;
  const failure = Object.assign(document.createElement("p"), { className: "failure" });
  failure.setAttribute("role", "alert");
  failure.textContent = `${sentence} (${why})`;
  document.body.append(failure);
}

class Page {
  private send: Send = (message, bytes) => {
    const parcel: Parcel<FromPage> = { message, bytes };
    this.worker.postMessage(parcel, bytes ? [bytes.buffer] : []);
  };
  private display = new Display(this.send);
  private typing = new Typing(this.send, () => this.update({}));
  private sound = new Sound(this.send);
  private store = new Store(this.send, () => this.update({}));
  private model: Omit<Model, "state"> & { state?: State } = {
    sections: {},
    screenText: "",
    program: { path: "", text: "" },
    editorCalls: 0,
    isDragOver: false,
  };
  private allImages?: Promise<void>;

  constructor(private worker: Worker) {
    worker.onmessage = ({ data: { message, bytes } }: MessageEvent<Parcel<ToPage>>) => {
      const take = this.takers[message.kind] as (message: ToPage, bytes: Bytes) => void;
      take(message, bytes ?? new Uint8Array());
    };
    worker.onerror = ({ message }) => fail(message);
    watchDrops(this.send, (isDragOver) => this.update({ isDragOver }));
    watchGamepad(this.send);
    document.addEventListener("visibilitychange", () => this.send({ kind: "leaving" }));
    window.addEventListener("beforeunload", (event) => {
      this.send({ kind: "leaving" });
      if (this.hasUnkeptWork()) event.preventDefault();
    });
    // A link that is pasted over another changes only the fragment.
    window.addEventListener("hashchange", () => location.reload());
  }

  async start(module: Promise<Bytes>, firstImages?: Promise<Bytes>): Promise<void> {
    this.send({
      kind: "start",
      address: location.href.split("#")[0] ?? "",
      fragment: location.hash.slice(1),
      locale: navigator.language,
      isWide: matchMedia(WIDE).matches,
      isTouch: matchMedia("(pointer: coarse)").matches,
    });
    if (location.hash) this.fetchTheRest();
    if (firstImages) this.sendImages(await firstImages);
    const code = await module;
    this.worker.postMessage(code, [code.buffer]);
  }

  private sendImages(bundle: Bytes): void {
    for (const [name, image] of filesOf(bundle)) this.send({ kind: "image", name }, image);
  }

  /** The other guests, and a copy of everything for when there is no network. */
  private fetchTheRest(): void {
    const fetchImages = async () => {
      this.sendImages(await download(assets.allImages));
      this.send({ kind: "imagesSent" });
      if (assets.offline) navigator.serviceWorker?.register(assets.offline).catch(console.warn);
      import("./editor").catch(console.warn);
    };
    this.allImages ??= fetchImages().catch((error) => {
      console.warn(error);
      this.allImages = undefined;
      setTimeout(() => this.fetchTheRest(), RETRY_MS);
    });
  }

  private takers: Takers = {
    picture: (picture, rgba) => this.display.paint(picture, rgba),
    sound: ({ start }, samples) => this.sound.play(start, samples),
    screenText: ({ text }) => {
      if (text.trim()) this.fetchTheRest();
      this.update({ screenText: text });
    },
    controls: ({ section, nodes }) => {
      this.model.sections = { ...this.model.sections, [section]: nodes };
    },
    state: (state) => this.takeState(state),
    document: (program) => this.update({ program }),
    focus: () => this.typing.focus(),
    focusEditor: () => this.update({ editorCalls: this.model.editorCalls + 1 }),
    wantsImages: () => this.fetchTheRest(),
    wantsDrive: () => this.store.open(),
    change: (change, content) => this.store.note(change, content),
    commit: () => this.store.commit(),
    kept: () => history.replaceState(null, "", location.href.split("#")[0]),
    download: ({ name }, content) => saveAs(name, content),
    copy: async ({ text }) => {
      this.send({ kind: "copied", failure: await copy(text).then(() => null, String) });
    },
    wantsPaste: async () => {
      const text = await navigator.clipboard?.readText().catch(() => null);
      this.send({ kind: "paste", text: text || null });
    },
    log: ({ text }) => console.info(text),
    failed: ({ text }) => fail(text),
  };

  private takeState(state: State): void {
    const before = this.model.state;
    if (!before) root.replaceChildren();
    if (state.hidesBars !== (before?.hidesBars ?? false)) {
      const { documentElement } = document;
      const asked = state.hidesBars ? documentElement.requestFullscreen?.() : leaveFullScreen();
      asked?.catch(() => undefined);
    }
    document.title = state.title;
    document.documentElement.lang = state.language;
    this.update({ state });
  }

  private hasUnkeptWork(): boolean {
    return this.store.isBehind || (this.model.state?.hasUnkeptWork ?? false);
  }

  private update(change: Partial<Model>): void {
    const { state, ...rest } = Object.assign(this.model, change);
    const { send, display, typing } = this;
    if (!state) return;
    const model = { ...rest, state: { ...state, hasUnkeptWork: this.hasUnkeptWork() } };
    render(<Layout model={model} parts={{ send, display, typing }} />, root);
  }
}

function leaveFullScreen(): Promise<void> | undefined {
  return document.fullscreenElement ? document.exitFullscreen() : undefined;
}

async function main(): Promise<void> {
  const first = assets.firstImages[navigator.language.slice(0, 2)] ?? assets.firstImages.en;
  const [module, firstImages] = [download(assets.module), first ? download(first) : undefined];
  // A page on a USB stick can start a worker only from a blob.
  const script = new Blob([await download(assets.worker)], { type: "text/javascript" });
  await new Page(new Worker(URL.createObjectURL(script))).start(module, firstImages);
}

main().catch(fail);
