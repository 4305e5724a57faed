/** Files and texts on their way between Zelva and the user's computer. */

import type { Bytes, Purpose, Send } from "./protocol";

/** The module holds a file three times over while it opens it. */
const MOST_BYTES = 256 << 20;
const DOWNLOAD_PATIENCE_MS = 60_000;

/** Of several files the last is opened, and the others join the drive. */
export async function upload(send: Send, files: File[], purpose: Purpose): Promise<void> {
  for (const file of files) {
    const { name } = file;
    const isTooLarge = file.size > MOST_BYTES;
    const content = isTooLarge ? undefined : await file.arrayBuffer().catch(() => undefined);
    const own = file === files.at(-1) ? purpose : "add";
    if (content) send({ kind: "upload", name, purpose: own }, new Uint8Array(content));
    else send({ kind: "notUploaded", name, isTooLarge });
  }
}

export function watchDrops(send: Send, onHover: (isOver: boolean) => void): void {
  const watch = (type: "dragover" | "dragleave" | "drop", take: (event: DragEvent) => void) => {
    const listener = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      // Otherwise the browser would leave the page for the file, or the editor take in its text.
      event.preventDefault();
      event.stopPropagation();
      take(event);
    };
    window.addEventListener(type, listener, { capture: true });
  };
  watch("dragover", () => onHover(true));
  watch("dragleave", (event) => onHover(event.relatedTarget !== null));
  watch("drop", (event) => {
    onHover(false);
    void upload(send, [...(event.dataTransfer?.files ?? [])], "open");
  });
}

export function saveAs(name: string, content: Bytes): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_PATIENCE_MS);
}

/** A page on a plain server has no `navigator.clipboard`, and copies in the older way. */
export async function copy(text: string): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  if (!isCopied) throw new Error("NotAllowedError");
}
