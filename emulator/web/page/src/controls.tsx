/** Turns the module's controls into HTML. Every word of theirs is set as text. */

import { Check } from "lucide-preact";
import { createContext, type JSX } from "preact";
import { useContext, useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { ICONS } from "./icons";
import type { Node, Send } from "./protocol";
import { copy, upload } from "./transfer";

export interface Hands {
  send: Send;
  /** Called after a press by mouse or finger. A keyboard's user keeps their place. */
  afterPointing?(): void;
}

export const HandsContext = createContext<Hands>({ send: () => undefined });

type Of<Kind> = { node: Extract<Node, { kind: Kind }> };

function Icon({ name }: { name: string | null }): JSX.Element | null {
  const Drawing = name === null ? undefined : ICONS[name];
  return Drawing ? <Drawing aria-hidden="true" /> : null;
}

function Button({ node }: Of<"button">): JSX.Element {
  const { send, afterPointing } = useContext(HandsContext);
  const name = node.about === null ? node.label : `${node.label} ${node.about}`;
  const press = ({ detail }: MouseEvent) => {
    send({ kind: "act", id: node.id });
    if (detail > 0) afterPointing?.();
  };
  return (
    <button
      type="button"
      class={node.look}
      aria-label={name}
      aria-pressed={node.isOn ?? undefined}
      title={node.hint ?? (node.look === "small" ? name : undefined)}
      onClick={press}
    >
      <Icon name={node.icon} />
      {node.look !== "small" && <span>{node.label}</span>}
    </button>
  );
}

function Switch({ node: { id, label, isOn } }: Of<"switch">): JSX.Element {
  const { send } = useContext(HandsContext);
  const flip = () => send({ kind: "act", id });
  return (
    <button type="button" role="switch" aria-checked={isOn} onClick={flip}>
      {label}
    </button>
  );
}

function Slider({ node }: Of<"slider">): JSX.Element {
  const { send, afterPointing } = useContext(HandsContext);
  const input = useRef<HTMLInputElement>(null);
  const [isHeld, setHeld] = useState(false);
  // The module's answers lag behind a finger, and must not pull the knob from under it.
  useEffect(() => {
    if (input.current && !isHeld) input.current.value = `${node.value * node.steps}`;
  }, [node.value, node.steps, isHeld]);
  const move = () => {
    send({ kind: "act", id: node.id, value: Number(input.current?.value) / node.steps });
  };
  const letGo = () => {
    setHeld(false);
    afterPointing?.();
  };
  return (
    <label class="slider">
      <input
        ref={input}
        type="range"
        max={node.steps}
        aria-label={node.label}
        aria-valuetext={node.reading}
        onInput={move}
        onPointerDown={() => setHeld(true)}
        onPointerUp={letGo}
        onPointerCancel={letGo}
      />
      <span aria-hidden="true">
        {node.label} <b>{node.reading}</b>
      </span>
    </label>
  );
}

function Search({ node: { id, label, text } }: Of<"search">): JSX.Element {
  const { send } = useContext(HandsContext);
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current?.focus(), []);
  return (
    <input
      ref={input}
      type="search"
      aria-label={label}
      placeholder={label}
      defaultValue={text}
      maxLength={60}
      autocapitalize="off"
      onInput={({ currentTarget }) => send({ kind: "act", id, text: currentTarget.value })}
    />
  );
}

function Entry({ node: { id, label } }: Of<"entry">): JSX.Element {
  const { send } = useContext(HandsContext);
  const enter = ({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLInputElement }) => {
    if (key !== "Enter") return;
    send({ kind: "act", id, text: currentTarget.value });
    currentTarget.select();
  };
  return <input type="text" aria-label={label} placeholder={label} onKeyDown={enter} />;
}

function Upload({ node: { label, icon, purpose } }: Of<"upload">): JSX.Element {
  const { send } = useContext(HandsContext);
  const input = useRef<HTMLInputElement>(null);
  const take = async ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    await upload(send, [...(currentTarget.files ?? [])], purpose);
    // The same file may be chosen again.
    currentTarget.value = "";
  };
  return (
    <>
      <button type="button" aria-label={label} onClick={() => input.current?.click()}>
        <Icon name={icon} />
        <span>{label}</span>
      </button>
      <input ref={input} type="file" multiple hidden onChange={take} />
    </>
  );
}

function Copyable({ node: { label, text, button } }: Of<"copyable">): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState("");
  const select = () => input.current?.select();
  const press = () => copy(text).then(() => setCopied(text), select);
  return (
    <div class="item">
      <input ref={input} type="url" readOnly aria-label={label} value={text} onFocus={select} />
      <button type="button" class="strong" onClick={press}>
        {copied === text && <Check aria-hidden="true" />}
        {button}
      </button>
    </div>
  );
}

/** A reference has hundreds of these, so the inside of each is made only when it is opened. */
function Details({ node }: Of<"details">): JSX.Element {
  const [isOpen, setOpen] = useState(node.isOpen);
  const subject = JSON.stringify(node.summary[0]);
  useEffect(() => setOpen(node.isOpen), [node.isOpen, subject]);
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <Controls nodes={node.summary} />
      </summary>
      {isOpen && <Controls nodes={node.children} />}
    </details>
  );
}

function Control({ node }: { node: Node }): JSX.Element {
  switch (node.kind) {
    case "button":
      return <Button node={node} />;
    case "switch":
      return <Switch node={node} />;
    case "slider":
      return <Slider node={node} />;
    case "search":
      return <Search node={node} />;
    case "entry":
      return <Entry node={node} />;
    case "upload":
      return <Upload node={node} />;
    case "copyable":
      return <Copyable node={node} />;
    case "details":
      return <Details node={node} />;
    case "heading":
      return <h3>{node.text}</h3>;
    case "text":
      return <span class={`text ${node.look}`}>{node.text}</span>;
    case "image":
      return <img src={node.source} alt="" />;
    case "meter":
      return (
        <label class="meter">
          <progress value={node.value} />
          {node.label}
        </label>
      );
    default:
      return (
        <div class={node.kind} aria-current={node.kind === "item" && node.isCurrent}>
          <Controls nodes={node.children} />
        </div>
      );
  }
}

/** Controls go by their place, so one whose label changes keeps the focus. */
export function Controls({ nodes = [] }: { nodes?: Node[] }): JSX.Element {
  return (
    <>
      {nodes.map((node, place) => (
        <Control key={place} node={node} />
      ))}
    </>
  );
}
