/** The page: the bar, the machine, and what is beside it. */

import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { Controls, HandsContext } from "./controls";
import type { Display } from "./display";
import type { Editor } from "./editor";
import { Keyboard } from "./keyboard";
import type { Node, Program, Section, Send, State } from "./protocol";
import type { Typing } from "./typing";

/** A screen reader is told what is new on the screen once that has stood still for so long. */
const ANNOUNCE_AFTER_MS = 400;

/** All that the page shows. */
export interface Model {
  state: State;
  sections: Partial<Record<Section, Node[]>>;
  screenText: string;
  program: Program;
  /** It grows whenever the editor is to take the keys. */
  editorCalls: number;
  isDragOver: boolean;
}

export interface Parts {
  send: Send;
  display: Display;
  typing: Typing;
}

function firstId(nodes: Node[] = []): string | undefined {
  const [node] = nodes;
  if (node && "id" in node) return node.id;
  return node && "children" in node ? firstId(node.children) : undefined;
}

/** Controls that are drawn again only when they have changed. */
function Steady({ nodes }: { nodes?: Node[] }): JSX.Element {
  return useMemo(() => <Controls nodes={nodes} />, [nodes]);
}

function ScreenText({ text, label }: { text: string; label: string }): JSX.Element {
  const [news, setNews] = useState("");
  const known = useRef<string[]>([]);
  useEffect(() => {
    const announce = () => {
      const rows = text.split("\n");
      setNews(rows.filter((row) => !known.current.includes(row)).join("\n"));
      known.current = rows;
    };
    const timer = setTimeout(announce, ANNOUNCE_AFTER_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return (
    <section class="unseen" aria-label={label}>
      <pre id="screen-text">{text}</pre>
      <div aria-live="polite">{news}</div>
    </section>
  );
}

function Stage({ model, parts }: { model: Model; parts: Parts }): JSX.Element {
  const { display, typing } = parts;
  const { words, scanLines } = model.state;
  const screen = useRef<HTMLDivElement>(null);
  useEffect(() => {
    screen.current?.append(display.canvas, typing.field);
    display.canvas.onmousedown = (event) => {
      event.preventDefault();
      typing.focus();
    };
    typing.focus();
  }, []);
  useEffect(() => {
    Object.assign(display.canvas, { role: "img", ariaLabel: words.screen });
    typing.field.setAttribute("aria-label", words.typeHere);
  }, [words.screen, words.typeHere]);
  return (
    <div class="stage">
      <div ref={screen} class="screen" data-scan-lines={scanLines} />
      <ScreenText text={model.screenText} label={words.screen} />
      <div class="notice" role="status">
        <Steady nodes={model.sections.notice} />
      </div>
    </div>
  );
}

function EditorPane({ model, send }: { model: Model; send: Send }): JSX.Element {
  const { state, program, editorCalls } = model;
  const pane = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<Editor>();
  const runId = useRef<string>(undefined);
  runId.current = firstId(model.sections.side);
  useEffect(() => {
    const listener = {
      onEdit: (edited: Program) => send({ kind: "edit", ...edited }),
      onRun: () => send({ kind: "act", id: runId.current ?? "" }),
    };
    void import("./editor").then(({ Editor }) => {
      if (pane.current) setEditor(new Editor(pane.current, listener));
    });
  }, []);
  useEffect(() => editor?.show(program), [editor, program]);
  useEffect(() => editor?.speak(state.words), [editor, state.language]);
  useEffect(() => editor?.mark(state.fault), [editor, state.fault]);
  const answered = useRef(0);
  useEffect(() => {
    if (!editor || !state.showsEditor || state.panel !== null) return;
    if (answered.current !== editorCalls) editor.focus();
    answered.current = editorCalls;
  });
  return <div ref={pane} class="editor" hidden={!state.showsEditor} />;
}

function Panel({ title, nodes, parts }: { title: string; nodes?: Node[]; parts: Parts }) {
  const { send, typing } = parts;
  const panel = useRef<HTMLElement>(null);
  const hands = useMemo(() => ({ send }), []);
  useEffect(() => panel.current?.focus(), [title]);
  useEffect(() => () => typing.focus(), []);
  const closeAtEscape = ({ key }: KeyboardEvent) => {
    if (key === "Escape") send({ kind: "act", id: firstId(nodes) ?? "" });
  };
  return (
    <HandsContext.Provider value={hands}>
      <section
        ref={panel}
        class="sheet panel"
        role="dialog"
        aria-label={title}
        tabIndex={-1}
        onKeyDown={closeAtEscape}
      >
        <h2>{title}</h2>
        <Steady nodes={nodes} />
      </section>
    </HandsContext.Provider>
  );
}

export function Layout({ model, parts }: { model: Model; parts: Parts }): JSX.Element {
  const { state, sections } = model;
  const { send, typing } = parts;
  const hands = useMemo(() => ({ send, afterPointing: () => typing.focus() }), []);
  const [hasShownEditor, setShownEditor] = useState(false);
  useEffect(() => setShownEditor((has) => has || state.showsEditor), [state.showsEditor]);
  return (
    <HandsContext.Provider value={hands}>
      <div
        class="page"
        data-busy={state.isBusy}
        data-unkept={state.hasUnkeptWork}
        data-bare={state.hidesBars}
      >
        <h1 class="unseen">{state.title}</h1>
        <nav class="bar" aria-label={state.words.controls}>
          <Steady nodes={sections.bar} />
        </nav>
        <div class="banner" role="alert">
          <Steady nodes={sections.banner} />
        </div>
        <main class="machine">
          <Stage model={model} parts={parts} />
          {state.showsKeyboard && <Keyboard typing={typing} state={state} />}
        </main>
        <div class="status">
          <Steady nodes={sections.status} />
        </div>
        <div class="tabs">
          <Steady nodes={sections.tabs} />
        </div>
        <aside
          class="side"
          aria-label={state.tab ?? undefined}
          hidden={state.tab === null || state.panel !== null}
        >
          <div key={state.tab} class="sheet">
            <Steady nodes={sections.side} />
          </div>
          {hasShownEditor && <EditorPane model={model} send={send} />}
        </aside>
        {state.panel !== null && <Panel title={state.panel} nodes={sections.panel} parts={parts} />}
        {model.isDragOver && <div class="drop">{state.words.dropHere}</div>}
      </div>
    </HandsContext.Provider>
  );
}
