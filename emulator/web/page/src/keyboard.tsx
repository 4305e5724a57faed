/** The keyboard and the joystick on the screen, for touch and for keys that a keyboard lacks. */

import { Gamepad2, Smartphone } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { State } from "./protocol";
import type { Typing } from "./typing";

const REPEAT_AFTER_MS = 450;
const REPEAT_EVERY_MS = 70;
/** How far from the middle of the joystick a finger must be to push it, as a part of its width. */
const DEAD_ZONE = 0.14;

/** Rows of keys, with spaces between the keys. A longer name is that of a key in `CAPS`. */
const DIGITS = "1 2 3 4 5 6 7 8 9 0";
const LAYERS = {
  abc: [DIGITS, "q w e r t y u i o p", "a s d f g h j k l :", "Shift z x c v b n m - Backspace"],
  "+*(": [DIGITS, "+ - * / = < > ( ) ^", ". , ; : ? ! $ % # &", "@ ' _ \\ | { } ~ ` Backspace"],
  áčè: [DIGITS, "ě š č ř ž ý á í é ú", "ů ď ť ň ó ä ľ ĺ ô ŕ", "Shift à è ì ò ù ö ü - Backspace"],
  абв: [
    DIGITS,
    "й ц у к е н г ш щ з х ъ",
    "ф ы в а п р о л д ж э :",
    "Shift я ч с м и т ь б ю Backspace",
  ],
  F1: [
    "F1 F2 F3 F4 F5 F6",
    "F7 F8 F9 F10 F11 F12",
    "Shift Insert Home ArrowUp End PageUp",
    "Tab Delete ArrowLeft ArrowDown ArrowRight PageDown",
  ],
};
const LAST_ROW = 'Escape Control [ ] Space " Enter';
const CAPS: Record<string, string> = {
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  Backspace: "⌫",
  Control: "Ctrl",
  Delete: "Del",
  Escape: "Esc",
  Insert: "Ins",
  PageDown: "PgDn",
  PageUp: "PgUp",
  Shift: "⇧",
};
const ARROWS = ["ArrowUp", "ArrowLeft", "ArrowRight", "ArrowDown"];

type Layer = keyof typeof LAYERS | "joystick";

function codeOf(name: string): string {
  if (/^[a-z]$/.test(name)) return `Key${name.toUpperCase()}`;
  return /^\d$/.test(name) ? `Digit${name}` : name;
}

interface CapProperties {
  name: string;
  label?: string;
  isOn?: boolean;
  children: ComponentChildren;
  onDown(isRepeat: boolean): void;
  /** A key that has this is held, and repeats. Any other is only pressed. */
  onUp?(): void;
}

function Cap({ name, label, isOn, children, onDown, onUp }: CapProperties): JSX.Element {
  const timer = useRef<number>(undefined);
  const repeatAfter = (milliseconds: number) => {
    timer.current = window.setTimeout(() => {
      onDown(true);
      repeatAfter(REPEAT_EVERY_MS);
    }, milliseconds);
  };
  const down = (event: PointerEvent & { currentTarget: HTMLElement }) => {
    event.currentTarget.setPointerCapture(event.pointerId);
    onDown(false);
    if (onUp) repeatAfter(REPEAT_AFTER_MS);
  };
  const up = () => {
    if (timer.current === undefined) return;
    clearTimeout(timer.current);
    timer.current = undefined;
    onUp?.();
  };
  useEffect(() => up, []);
  // A screen reader presses with no pointer.
  const click = ({ detail, pointerType }: MouseEvent & { pointerType?: string }) => {
    if (detail > 0 || pointerType) return;
    onDown(false);
    onUp?.();
  };
  return (
    <button
      type="button"
      data-key={name}
      aria-label={label}
      aria-pressed={isOn}
      onPointerDown={down}
      onPointerUp={up}
      onPointerCancel={up}
      onClick={click}
    >
      {children}
    </button>
  );
}

/** It holds the arrow keys, which are the joystick too. A finger may slide from one to another. */
function Stick({ typing, label }: { typing: Typing; label: string }): JSX.Element {
  const [held, setHeld] = useState<string[]>([]);
  const present = useRef<string[]>([]);
  const hold = (arrows: string[]) => {
    for (const code of present.current) if (!arrows.includes(code)) typing.release(code);
    for (const code of arrows) if (!present.current.includes(code)) typing.press(code, null);
    present.current = arrows;
    setHeld(arrows);
  };
  useEffect(() => () => hold([]), []);
  const push = (event: PointerEvent & { currentTarget: HTMLElement }) => {
    if (event.type === "pointerdown") event.currentTarget.setPointerCapture(event.pointerId);
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { left, top, width, height } = event.currentTarget.getBoundingClientRect();
    const [x, y] = [(event.clientX - left) / width - 0.5, (event.clientY - top) / height - 0.5];
    hold(ARROWS.filter((_, index) => ([-y, -x, x, y][index] ?? 0) > DEAD_ZONE));
  };
  const letGo = () => hold([]);
  return (
    <div
      class="stick"
      role="img"
      aria-label={label}
      onPointerDown={push}
      onPointerMove={push}
      onPointerUp={letGo}
      onPointerCancel={letGo}
    >
      {ARROWS.map((code) => (
        <span key={code} data-key={code} data-held={held.includes(code)}>
          {CAPS[code]}
        </span>
      ))}
    </div>
  );
}

export function Keyboard({ typing, state }: { typing: Typing; state: State }): JSX.Element {
  const { words, language, spoken } = state;
  const [layer, setLayer] = useState<Layer>("abc");
  const [shift, setShift] = useState(false);
  const [, setControl] = useState({});

  const latch = (name: string, isOn: boolean, flip: () => void) => (
    <Cap key={name} name={name} label={name} isOn={isOn} onDown={flip}>
      {CAPS[name]}
    </Cap>
  );
  const flipControl = () => {
    typing.isControlLatched = !typing.isControlLatched;
    setControl({});
  };
  const key = (name: string, face?: string) => {
    if (name === "Shift") return latch(name, shift, () => setShift(!shift));
    if (name === "Control") return latch(name, typing.isControlLatched, flipControl);
    const letter = name.length === 1 ? (shift ? name.toUpperCase() : name) : null;
    const [code, character] = [codeOf(name), name === "Space" ? " " : letter];
    const down = (isRepeat: boolean) => {
      typing.press(code, character, { shift, isRepeat });
      setShift(false);
    };
    const label = name in CAPS ? name : undefined;
    return (
      <Cap key={name} name={name} label={label} onDown={down} onUp={() => typing.release(code)}>
        {face ?? letter ?? CAPS[name] ?? (name === "Space" ? words.space : name)}
      </Cap>
    );
  };
  const row = (names: string) => (
    <div key={names} class="keys">
      {names.split(" ").map((name) => key(name))}
    </div>
  );
  const tab = (name: Layer, face: ComponentChildren = name, label?: string) => (
    <Cap key={name} name={name} label={label} isOn={layer === name} onDown={() => setLayer(name)}>
      {face}
    </Cap>
  );
  const national = [language, spoken].includes("ru") ? "абв" : "áčè";
  // The focus stays where it is, so a real keyboard goes on typing to the machine.
  const keepFocus = (event: Event) => event.preventDefault();
  return (
    <section
      class="keyboard"
      aria-label={words.keyboard}
      onMouseDown={keepFocus}
      onContextMenu={keepFocus}
    >
      <div class="keys layers">
        {(["abc", "+*(", national, "F1"] as const).map((name) => tab(name))}
        {tab("joystick", <Gamepad2 aria-hidden="true" />, words.joystick)}
        <button
          type="button"
          class="own"
          aria-label={words.ownKeyboard}
          onClick={() => typing.toggleOwnKeyboard()}
        >
          <Smartphone aria-hidden="true" />
        </button>
      </div>
      {layer === "joystick" ? (
        <>
          {row(DIGITS)}
          <div class="joystick">
            <Stick typing={typing} label={words.joystick} />
            {row("Space Enter")}
            {key("ControlLeft", words.fire)}
          </div>
        </>
      ) : (
        [...LAYERS[layer], LAST_ROW].map(row)
      )}
    </section>
  );
}
