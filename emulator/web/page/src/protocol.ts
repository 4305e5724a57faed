/** The messages between the page and the module. `src/protocol.rs` has the same types, explained. */

export type Bytes = Uint8Array<ArrayBuffer>;

/** A message with its bytes, as it passes between the page and the worker. */
export interface Parcel<Message> {
  message: Message;
  bytes?: Bytes;
}

export type Entry = "file" | "lockedFile" | "folder" | "nothing";
export type StorageTrouble = "forbidden" | "full" | "nearlyFull";
export type Purpose = "open" | "add";
export type Section = "bar" | "tabs" | "status" | "notice" | "banner" | "side" | "panel";

export interface Key {
  code: string;
  character: string | null;
  isDown: boolean;
  shift: boolean;
  control: boolean;
  shortcut: boolean;
  isRepeat: boolean;
}

export type FromPage =
  | { kind: "image"; name: string }
  | {
      kind: "start";
      address: string;
      fragment: string;
      locale: string;
      isWide: boolean;
      isTouch: boolean;
    }
  | { kind: "stored"; path: string; entry: Entry }
  | { kind: "storage"; trouble: StorageTrouble | null }
  | { kind: "setAside"; path: string }
  | { kind: "act"; id: string; value?: number; text?: string }
  | ({ kind: "key" } & Key)
  | { kind: "characters"; text: string }
  | { kind: "paste"; text: string | null }
  | { kind: "copied"; failure: string | null }
  | { kind: "pointer"; across: number; down: number }
  | { kind: "button"; isSecond: boolean; isDown: boolean }
  | { kind: "wheel"; notches: number }
  | { kind: "gamepad"; axes: [number, number]; buttons: [boolean, boolean] }
  | { kind: "upload"; name: string; purpose: Purpose }
  | { kind: "notUploaded"; name: string; isTooLarge: boolean }
  | { kind: "edit"; path: string; text: string }
  | { kind: "audio"; seconds: number }
  | { kind: "driveSent"; isAlone: boolean }
  | { kind: "imagesSent" | "focusLost" | "leaving" | "painted" };

export type Send = (message: FromPage, bytes?: Bytes) => void;

export interface Change {
  path: string;
  entry: Entry;
  sum: number | null;
  replaces: number | null;
}

export interface Picture {
  width: number;
  height: number;
  tallness: number;
  top: number;
}

export interface Program {
  path: string;
  text: string;
}

export type ToPage =
  | ({ kind: "change" } & Change)
  | { kind: "controls"; section: Section; nodes: Node[] }
  | ({ kind: "state" } & State)
  | ({ kind: "picture" } & Picture)
  | { kind: "sound"; start: number }
  | ({ kind: "document" } & Program)
  | { kind: "download"; name: string }
  | { kind: "screenText" | "copy" | "log" | "failed"; text: string }
  | {
      kind:
        | "wantsImages"
        | "wantsDrive"
        | "commit"
        | "kept"
        | "wantsPaste"
        | "focus"
        | "focusEditor";
    };

export type Words = Record<
  | "screen"
  | "typeHere"
  | "controls"
  | "editor"
  | "editorHint"
  | "keyboard"
  | "space"
  | "joystick"
  | "fire"
  | "ownKeyboard"
  | "dropHere",
  string
>;

export interface State {
  title: string;
  language: string;
  spoken: string;
  words: Words;
  panel: string | null;
  tab: string | null;
  showsEditor: boolean;
  fault: number | null;
  showsKeyboard: boolean;
  hidesBars: boolean;
  scanLines: boolean;
  isBusy: boolean;
  hasUnkeptWork: boolean;
}

export type Look = "plain" | "strong" | "note" | "code" | "warning" | "small";

export type Node =
  | {
      kind: "button";
      id: string;
      label: string;
      about: string | null;
      hint: string | null;
      icon: string | null;
      isOn: boolean | null;
      look: Look;
    }
  | { kind: "switch"; id: string; label: string; isOn: boolean }
  | { kind: "slider"; id: string; label: string; value: number; steps: number; reading: string }
  | { kind: "search"; id: string; label: string; text: string }
  | { kind: "entry"; id: string; label: string }
  | { kind: "upload"; label: string; icon: string; purpose: Purpose }
  | { kind: "copyable"; label: string; text: string; button: string }
  | { kind: "heading"; text: string }
  | { kind: "text"; look: Look; text: string }
  | { kind: "meter"; label: string; value: number }
  | { kind: "image"; source: string }
  | { kind: "prose" | "row" | "table"; children: Node[] }
  | { kind: "item"; isCurrent: boolean; children: Node[] }
  | { kind: "details"; summary: Node[]; isOpen: boolean; children: Node[] };
