/** The text editor. It is downloaded after the first prompt. */

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { Compartment, EditorState, type Extension, Prec } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { Program, Words } from "./protocol";

export interface Listener {
  onEdit(program: Program): void;
  onRun(): void;
}

const FAULT = Decoration.line({ class: "cm-fault" });

export class Editor {
  private view: EditorView;
  private words = new Compartment();
  private fault = new Compartment();

  constructor(
    parent: HTMLElement,
    private listener: Listener,
  ) {
    this.view = new EditorView({ parent });
  }

  show({ path, text }: Program): void {
    const run = () => {
      this.listener.onRun();
      return true;
    };
    const extensions: Extension[] = [
      lineNumbers(),
      history(),
      bracketMatching(),
      EditorView.lineWrapping,
      EditorView.darkTheme.of(true),
      Prec.high(keymap.of([{ key: "Mod-Enter", run }])),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      this.words.of(this.words.get(this.view.state) ?? []),
      this.fault.of([]),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) this.listener.onEdit({ path, text: state.doc.toString() });
      }),
      // A mark is of the text as it ran.
      EditorState.transactionExtender.of(({ docChanged }) =>
        docChanged ? { effects: this.fault.reconfigure([]) } : null,
      ),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
  }

  speak({ editor, editorHint }: Words): void {
    const name = EditorView.contentAttributes.of({ "aria-label": editor });
    this.view.dispatch({ effects: this.words.reconfigure([name, placeholder(editorHint)]) });
  }

  mark(line: number | null): void {
    const { doc } = this.view.state;
    const starts = line !== null && line <= doc.lines ? [doc.line(line).from] : [];
    const marks = EditorView.decorations.of(Decoration.set(starts.map((at) => FAULT.range(at))));
    const scrolls = starts.map((at) => EditorView.scrollIntoView(at));
    this.view.dispatch({ effects: [this.fault.reconfigure(marks), ...scrolls] });
  }

  focus(): void {
    this.view.focus();
  }
}
