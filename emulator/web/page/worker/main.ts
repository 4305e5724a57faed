/** The worker: runs the module, passes messages to it and from it, and gives it its ticks. */

import type { Bytes, FromPage, Parcel, ToPage } from "../src/protocol";
import { Translator } from "./translator";

interface Exports {
  memory: WebAssembly.Memory;
  zelva_reserve(length: number): number;
  zelva_take(jsonLength: number): void;
  zelva_tick(): number;
}

/** A shorter wait would be stretched by the browser, so a message takes the timer's place. */
const SHORTEST_TIMER_MS = 2;

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
const waiting: Parcel<FromPage>[] = [];
const reminder = new MessageChannel();
let module: Exports | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function post(message: ToPage, bytes?: Bytes): void {
  self.postMessage({ message, bytes }, { transfer: bytes ? [bytes.buffer] : [] });
}

/** After a trap the module's memory cannot be trusted, so it is never called again. */
function call(work: (exports: Exports) => void): void {
  try {
    if (module) work(module);
  } catch (error) {
    module = undefined;
    post({ kind: "failed", text: String(error) });
  }
}

function bytesAt({ memory }: Exports, address: number, length: number): Bytes {
  // An address beyond 2 GiB comes out of the module as a negative number.
  return new Uint8Array(memory.buffer, address >>> 0, length);
}

function hand(exports: Exports, { message, bytes = new Uint8Array() }: Parcel<FromPage>): void {
  const { kind, ...fields } = message;
  const tagged = Object.keys(fields).length > 0 ? { [kind]: fields } : kind;
  const json = encoder.encode(JSON.stringify(tagged, withWholeCharacters));
  const length = json.length + bytes.length;
  const address = exports.zelva_reserve(length);
  if (address === 0) throw new Error("out of memory");
  const room = bytesAt(exports, address, length);
  room.set(json);
  room.set(bytes, json.length);
  exports.zelva_take(json.length);
}

/** Half of a surrogate pair is no text to Rust, and must not cost the message that it is in. */
function withWholeCharacters(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value;
}

function tick(): void {
  clearTimeout(timer);
  timer = undefined;
  call((exports) => {
    const milliseconds = 1000 * exports.zelva_tick();
    if (milliseconds < SHORTEST_TIMER_MS) reminder.port2.postMessage(null);
    else timer = setTimeout(tick, milliseconds);
  });
}

const host = {
  now: () => performance.now() / 1000,
  calendar: () => Date.now() / 1000 - 60 * new Date().getTimezoneOffset(),
  send(json: number, jsonLength: number, bytes: number, length: number) {
    if (!module) return;
    const message = JSON.parse(decoder.decode(bytesAt(module, json, jsonLength)));
    post(message, bytesAt(module, bytes, length).slice());
  },
};

async function start(code: Bytes): Promise<void> {
  const compiled = await WebAssembly.compile(code);
  const translator = new Translator();
  const imports: WebAssembly.Imports = { host, translator: translator.imports };
  // The `zip` crate imports wasm-bindgen's glue, for ciphers that Zelva never uses.
  for (const { module, name } of WebAssembly.Module.imports(compiled)) {
    imports[module] = { [name]: () => fail(`${name} was called`), ...imports[module] };
  }
  const instance = await WebAssembly.instantiate(compiled, imports);
  translator.attach(instance.exports);
  module = instance.exports as unknown as Exports;
  for (const parcel of waiting.splice(0)) call((exports) => hand(exports, parcel));
  tick();
}

function fail(why: string): never {
  throw new Error(why);
}

reminder.port1.onmessage = tick;
self.onmessage = ({ data }: MessageEvent<Parcel<FromPage> | Bytes>) => {
  if (data instanceof Uint8Array) {
    start(data).catch((error) => post({ kind: "failed", text: String(error) }));
  } else if (module) {
    call((exports) => hand(exports, data));
    // The next picture is due now, and not when the timer happens to end.
    if (data.message.kind === "painted" && timer !== undefined) tick();
  } else {
    waiting.push(data);
  }
};
