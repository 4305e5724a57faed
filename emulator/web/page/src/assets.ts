/** The large parts of Zelva. They are compressed by the build, so the server need not do that. */

import type { Bytes } from "./protocol";

/** Addresses beside the page, or `data:` addresses in the page that stands alone. */
export interface Assets {
  module: string;
  worker: string;
  /** The usual guest with its monitor, by the language that it speaks. The single file has none. */
  firstImages: Record<string, string>;
  allImages: string;
  offline?: string;
}

export const assets: Assets = JSON.parse(document.getElementById("assets")?.textContent ?? "");

export async function download(address: string): Promise<Bytes> {
  const response = await fetch(address);
  if (!response.ok || !response.body) throw new Error(`${address}: ${response.status}`);
  const unpacked = new Response(response.body.pipeThrough(new DecompressionStream("gzip")));
  return new Uint8Array(await unpacked.arrayBuffer());
}

/** A bundle is a line of JSON with each file's name and length, and then the files. */
export function* filesOf(bundle: Bytes): Generator<[string, Bytes]> {
  let start = bundle.indexOf("\n".charCodeAt(0)) + 1;
  const index: [string, number][] = JSON.parse(new TextDecoder().decode(bundle.subarray(0, start)));
  for (const [name, length] of index) {
    yield [name, bundle.slice(start, start + length)];
    start += length;
  }
}
