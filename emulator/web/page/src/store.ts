/** The user's files in the browser's storage, which other tabs share. */

import { type DBSchema, type IDBPDatabase, type IDBPObjectStore, openDB } from "idb";
import type { Bytes, Change, Entry, Send, StorageTrouble } from "./protocol";

interface Stored {
  path: string;
  entry: Entry;
  sum: number | null;
  content: Bytes;
  /** When it was written. The module tells the newer of two files by the order that they come in. */
  time: number;
}

interface Schema extends DBSchema {
  files: { key: string; value: Stored };
}

type Files = IDBPObjectStore<Schema, ["files"], "files", "readwrite">;
type Write = Change & { content: Bytes };

const NAME = "zelva";
/** The version of this layout. `docs/formats.md` describes it. */
const VERSION = 1;
const DRIVE = "/Zelva/";
const OPENING_PATIENCE_MS = 10_000;
const ROLL_CALL_MS = 200;
const RETRY_MS = 3000;
/** With less room than this, the next long lesson may not fit. */
const LEAST_ROOM_BYTES = 4 << 20;

export class Store {
  private database?: IDBPDatabase<Schema>;
  private otherTabs?: BroadcastChannel;
  /** What is yet to be written, by path. */
  private unwritten = new Map<string, Write>();
  private isWriting = false;
  private hasAskedToPersist = false;

  constructor(
    private send: Send,
    private onWritten: () => void,
  ) {}

  get isBehind(): boolean {
    return this.isWriting || (this.unwritten.size > 0 && this.database !== undefined);
  }

  /** Sends the module every file, and from then on whatever other tabs write. */
  async open(): Promise<void> {
    let isAlone = false;
    try {
      const database = await Promise.race([
        openDB<Schema>(NAME, VERSION, {
          upgrade: (fresh) => void fresh.createObjectStore("files", { keyPath: "path" }),
        }),
        new Promise<never>((_, reject) => setTimeout(reject, OPENING_PATIENCE_MS)),
      ]);
      this.otherTabs = new BroadcastChannel(NAME);
      this.otherTabs.onmessage = ({ data }: MessageEvent<string[]>) => this.pass(database, data);
      const all = await database.getAll("files");
      for (const { path, entry, content } of all.sort((one, other) => one.time - other.time)) {
        this.send({ kind: "stored", path, entry }, content);
      }
      this.database = database;
      isAlone = await callTheRoll(all.length > 0 ? ROLL_CALL_MS : 0);
      void this.checkRoom();
    } catch {
      this.report("forbidden");
    }
    this.send({ kind: "driveSent", isAlone });
  }

  note(change: Change, content: Bytes): void {
    const earlier = this.unwritten.get(change.path) ?? change;
    this.unwritten.set(change.path, { ...change, replaces: earlier.replaces, content });
  }

  /** Writes all that has been noted, whole or not at all. What fails is tried again. */
  async commit(): Promise<void> {
    if (this.isWriting || !this.database || this.unwritten.size === 0) return;
    const writes = this.unwritten;
    [this.unwritten, this.isWriting] = [new Map(), true];
    let pause = 0;
    try {
      await this.write(this.database, [...writes.values()]);
      void this.checkRoom();
      this.askToPersist();
    } catch (error) {
      const later = this.unwritten;
      [this.unwritten, pause] = [writes, RETRY_MS];
      for (const write of later.values()) this.note(write, write.content);
      this.report((error as Error | null)?.name === "QuotaExceededError" ? "full" : "forbidden");
    }
    this.isWriting = false;
    this.onWritten();
    setTimeout(() => this.commit(), pause);
  }

  private async write(database: IDBPDatabase<Schema>, writes: Write[]): Promise<void> {
    const transaction = database.transaction("files", "readwrite", { durability: "strict" });
    const disputed: string[] = [];
    const setAside: string[] = [];
    const writeAll = async (files: Files) => {
      for (const { path, entry, sum, replaces, content } of writes) {
        const stored = await files.get(path);
        // Another tab has written this file, and ours had not heard of that.
        if (stored?.sum != null && ![replaces, sum].includes(stored.sum) && isWork(path)) {
          disputed.push(path);
          if (entry === "nothing") continue;
          const aside = await freePlace(files, path);
          await files.put({ ...stored, path: aside });
          setAside.push(aside);
        }
        if (entry === "nothing") await files.delete(path);
        else await files.put({ path, entry, sum, content, time: Date.now() });
      }
    };
    // An abort comes with the cause. The requests that it ends have none.
    await Promise.all([writeAll(transaction.store), transaction.done]).catch((error) => {
      throw transaction.error ?? error;
    });
    this.otherTabs?.postMessage([...writes.map(({ path }) => path), ...setAside]);
    await this.pass(database, [...disputed, ...setAside]);
    for (const path of setAside) this.send({ kind: "setAside", path });
  }

  /** Tells the module what the storage now has at some paths. */
  private async pass(database: IDBPDatabase<Schema>, paths: string[]): Promise<void> {
    // From the deepest, so that a folder is empty by the time that it goes.
    for (const path of [...paths].sort().reverse()) {
      const stored = await database.get("files", path);
      if (this.unwritten.has(path)) continue;
      this.send({ kind: "stored", path, entry: stored?.entry ?? "nothing" }, stored?.content);
    }
  }

  private async checkRoom(): Promise<void> {
    const estimate = await navigator.storage?.estimate().catch(() => undefined);
    const room = (estimate?.quota ?? Number.POSITIVE_INFINITY) - (estimate?.usage ?? 0);
    if (!this.isBehind) this.report(room < LEAST_ROOM_BYTES ? "nearlyFull" : null);
  }

  /** Otherwise a browser that is short of room may drop the files unasked. */
  private askToPersist(): void {
    if (this.hasAskedToPersist || !navigator.userActivation?.hasBeenActive) return;
    this.hasAskedToPersist = true;
    navigator.storage?.persist().catch(() => false);
  }

  private report(trouble: StorageTrouble | null): void {
    this.send({ kind: "storage", trouble });
  }
}

/** Whether no other tab answers in time. From now on this tab answers the others. */
function callTheRoll(patience: number): Promise<boolean> {
  const roll = new BroadcastChannel(`${NAME} roll`);
  return new Promise((resolve) => {
    roll.onmessage = ({ data }) => (data === "who" ? roll.postMessage("here") : resolve(false));
    roll.postMessage("who");
    setTimeout(() => resolve(true), patience);
  });
}

/** Settings and the notes among the earlier versions are not worth keeping twice. */
function isWork(path: string): boolean {
  return path.startsWith(DRIVE) && !path.includes("/.");
}

/** Where the desktop's drive too would put a file that a save would have destroyed. */
async function freePlace(files: Files, path: string): Promise<string> {
  for (let number = 1; ; number++) {
    const place = `${DRIVE}replaced/${number}/${path.split("/").at(-1)}`;
    if ((await files.getKey(place)) === undefined) return place;
  }
}
