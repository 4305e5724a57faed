/** Takes the keys of a real keyboard, in any layout, and those of the pictured one. */

import type { Key, Send } from "./protocol";

const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);
/** The names of keys that are on their way to being a character. */
const UNFINISHED = ["Dead", "Process", "Unidentified"];
/** These are told apart by their side, so they go by their place. */
const SIDED = ["Shift", "Control"];

export class Typing {
  /** It has the focus while keys go to the machine, and collects what dead keys compose. */
  readonly field = document.createElement("textarea");
  /** The pictured Ctrl waits for a key. With it, a user types what the browser would keep. */
  isControlLatched = false;
  /** The code that was sent for each key that is down, by its place. */
  private held = new Map<string, string>();

  constructor(
    private send: Send,
    private onLatchUsed: () => void,
  ) {
    const { field } = this;
    Object.assign(field, { id: "keys", spellcheck: false, inputMode: "none" });
    for (const aid of ["autocomplete", "autocorrect", "autocapitalize"]) {
      field.setAttribute(aid, "off");
    }
    field.addEventListener("input", (event) => {
      if (!(event as InputEvent).isComposing) this.takeComposed();
    });
    field.addEventListener("compositionend", () => this.takeComposed());
    field.addEventListener("blur", () => send({ kind: "focusLost" }));
    document.addEventListener("keydown", (event) => this.keyDown(event));
    document.addEventListener("keyup", (event) => this.keyUp(event));
    document.addEventListener("paste", (event) => {
      if (!this.isForMachine(event)) return;
      event.preventDefault();
      send({ kind: "paste", text: event.clipboardData?.getData("text/plain") || null });
    });
  }

  focus(): void {
    this.field.focus({ preventScroll: true });
  }

  /** Brings up a tablet's own keyboard, or puts it away. */
  toggleOwnKeyboard(): void {
    this.field.inputMode = this.field.inputMode === "none" ? "text" : "none";
    this.field.blur();
    this.focus();
  }

  press(code: string, character: string | null, more: Partial<Key> = {}): void {
    const isLatched = this.isControlLatched && !SIDED.some((name) => code.startsWith(name));
    const key = { code, character, shift: false, shortcut: false, isRepeat: false, ...more };
    this.send({ kind: "key", ...key, isDown: true, control: isLatched || (more.control ?? false) });
    if (isLatched) {
      this.isControlLatched = false;
      this.onLatchUsed();
    }
  }

  release(code: string): void {
    const none = { shift: false, control: false, shortcut: false, isRepeat: false };
    this.send({ kind: "key", code, character: null, isDown: false, ...none });
  }

  private isForMachine({ target }: Event): boolean {
    return target === this.field || target === document.body;
  }

  private takeComposed(): void {
    if (this.field.value) this.send({ kind: "characters", text: this.field.value });
    this.field.value = "";
  }

  private keyDown(event: KeyboardEvent): void {
    const { key, ctrlKey, altKey, shiftKey: shift, repeat: isRepeat } = event;
    if (event.defaultPrevented || event.isComposing || event.metaKey) return;
    // Windows reports AltGr as Ctrl and Alt, and a Mac types its extra characters with Option.
    const isAltGr = IS_MAC
      ? altKey && !ctrlKey
      : event.getModifierState("AltGraph") || (altKey && ctrlKey);
    const shortcut = altKey && !isAltGr;
    const control = ctrlKey && !altKey && !isAltGr;
    if (!shortcut && !this.isForMachine(event)) return;
    if (UNFINISHED.includes(key)) return void this.focus();
    const character = [...key].length === 1 ? key : null;
    if (isTheBrowsers(event, character, control, shortcut)) return;
    event.preventDefault();
    if (control && event.code === "KeyI") {
      this.held.set(event.code, "Tab");
      this.press("Tab", null);
      return;
    }
    // A key of the number pad goes by what it does.
    const code = character !== null || SIDED.includes(key) ? event.code : key;
    this.held.set(event.code, code);
    this.press(code, character, { shift, control, shortcut, isRepeat });
  }

  private keyUp(event: KeyboardEvent): void {
    const code = this.held.get(event.code);
    if (code === undefined) return;
    this.held.delete(event.code);
    this.release(code);
  }
}

/** Tab moves on to the controls, a paste comes as an event of its own, and Alt+F4 closes. */
function isTheBrowsers(
  { key, code, shiftKey }: KeyboardEvent,
  character: string | null,
  control: boolean,
  shortcut: boolean,
): boolean {
  if (shortcut) return character === null && !/^(Enter|Arrow(Left|Right))$/.test(key);
  const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace("Key", "");
  const isPaste = (control && letter === "V") || (shiftKey && key === "Insert");
  const isNamed = /^[A-Z]\w+$/.test(key) && !/^(Tab|Alt|Audio|Media|Browser)/.test(key);
  return isPaste || (control && shiftKey && letter === "I") || (character === null && !isNamed);
}
