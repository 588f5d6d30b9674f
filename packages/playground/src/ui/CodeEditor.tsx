import './CodeEditor.css';
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { Annotation, EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { withLineFeeds } from '@liquid-pipette/formats/internal';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { changeBetween } from './changeBetween.js';
import { hangingIndent } from './hangingIndent.js';
import { typingOverSelection } from './typingOverSelection.js';

interface Props {
  /** Its name for screen readers. */
  label: string;
  /** Each line break counts as one character in the editor, also `\r\n`. */
  value: string;
  /** Hears of the user's edits. Without it, the text is read-only. */
  onChange?(value: string): void;
  /** These are read once. Give the editor a new `key` to start again, with no undo history. */
  extensions?: Extension;
  /** Gets the view when it is made, and may return a function to clean up. */
  onView?(view: EditorView): (() => void) | undefined;
}

const fromProps = Annotation.define<boolean>();
let pageStyles: CSSStyleSheet | undefined;

/** Only in a shadow root does CodeMirror add its styles in a way that the security policy allows. */
function shadowOf(host: HTMLElement): ShadowRoot {
  if (!pageStyles) {
    const own = [...document.styleSheets].filter(({ href }) => href?.startsWith(location.origin));
    pageStyles = new CSSStyleSheet();
    pageStyles.replaceSync(
      own.flatMap(({ cssRules }) => [...cssRules].map((rule) => rule.cssText)).join(''),
    );
  }
  const root = host.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [pageStyles];
  return root;
}

/** CodeMirror, filling the space that a flex or grid parent gives it. Tab leaves it. */
export function CodeEditor(props: Props): VNode {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView | undefined>(undefined);
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    if (!host.current) return;
    const { label, value, onChange, extensions = [], onView } = props;
    const root = shadowOf(host.current);
    const editor = new EditorView({
      root,
      parent: root,
      doc: value,
      extensions: [
        // It is first, so that no other listener pairs a new cursor with the old text.
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((one) => one.annotation(fromProps)))
            latest.current.onChange?.(state.doc.toString());
        }),
        extensions,
        lineNumbers(),
        highlightSpecialChars(),
        EditorView.lineWrapping,
        hangingIndent,
        typingOverSelection,
        onChange ? history() : EditorState.readOnly.of(true),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
      ],
    });
    view.current = editor;
    const cleanUp = onView?.(editor);
    return () => {
      cleanUp?.();
      editor.destroy();
    };
  }, []);

  useLayoutEffect(() => {
    const editor = view.current;
    const changes =
      editor && changeBetween(editor.state.doc.toString(), withLineFeeds(props.value));
    if (changes)
      editor.dispatch({ changes, annotations: [fromProps.of(true), isolateHistory.of('full')] });
  }, [props.value]);

  return <div class="code-editor" ref={host} />;
}
