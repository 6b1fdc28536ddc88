// The matches for a context.
import { type Completion, Completions, fuzzyMatches, isFuzzy, startingWith } from '../../../interpreter/completions.ts';
import type { Editor } from '../../../editor/editor.ts';
import { inputState } from '../../../editor/input/input-state.ts';
import { inWindow } from '../../../editor/workspace/switch-window.ts';
import { toText } from '../../../vimscript/convert.ts';
import { type Value, VimList } from '../../../vimscript/values.ts';
import type { Bytes } from '../../../base/bytes.ts';
import { E, fail } from '../../../base/errors.ts';
import { commandContext, type CompletionContext } from './context.ts';

/** "fuzzy" in 'wildoptions' leaves out the kinds whose names come from files. */
const NEVER_FUZZY = ['color', 'compiler', 'filetype', 'packadd', 'syntax'];

export function checkCompletionKind(editor: Editor, kind: string): void {
  if (!/^custom(list)?,./.test(kind) && !editor.state.get(Completions).byKind.has(kind)) {
    fail(E.invalidCompleteValue(kind));
  }
}

function callUserFunction(editor: Editor, { kind, text, start, origin }: CompletionContext, line: Bytes): Value {
  const outer = editor.origin;
  if (origin.scriptId > 0) editor.origin = origin;
  try {
    return editor.call(kind.slice(kind.indexOf(',') + 1), [text.slice(start), line, text.length]);
  } finally {
    editor.origin = outer;
  }
}

function completionFor(editor: Editor, context: CompletionContext, line: Bytes): Completion | undefined {
  const call = (): Value => callUserFunction(editor, context, line);
  if (context.kind.startsWith('custom,'))
    return { ordered: true, source: () => toText(call()).split('\n').filter(Boolean) };
  if (!context.kind.startsWith('customlist,')) return editor.state.get(Completions).byKind.get(context.kind);
  const source = (): Bytes[] => {
    const result = call();
    if (result instanceof VimList) return result.items.filter((item) => typeof item === 'string');
    editor.error(E.completionMustGiveList);
    return [];
  };
  return { ordered: true, matched: true, source };
}

const isScriptFunction = (name: Bytes): boolean => name.startsWith('<SNR>');

/** Functions that belong to a script come after all others. */
function byName(a: Bytes, b: Bytes): number {
  return Number(isScriptFunction(a)) - Number(isScriptFunction(b)) || (a < b ? -1 : Number(a > b));
}

/** `line` is the whole command line, which a user's function gets to see. */
export function matchesFor(editor: Editor, context: CompletionContext, line = context.text): Bytes[] {
  const completion = completionFor(editor, context, line);
  if (!completion) return [];
  const typed = context.text.slice(context.start);
  const isOwnFunction = /^(s:|<SID>)/.test(typed) && /^(user_func|function|expression)$/.test(context.kind);
  const lead = isOwnFunction ? typed.replace(/^(s:|<SID>)/, '<SNR>*_') : typed;
  const all = completion.source(lead, context.text.slice(context.argStart), context.command);
  const names = completion.ordered ? all : [...new Set(all)];
  if (!completion.matched && isFuzzy(editor, lead) && !NEVER_FUZZY.includes(context.kind)) {
    return fuzzyMatches(names, lead).sort((a, b) => Number(isScriptFunction(a)) - Number(isScriptFunction(b)));
  }
  const matches = completion.matched ? [...names] : startingWith(editor, names, lead, completion.ignoresCase);
  return completion.ordered ? matches : matches.sort(byName);
}

/** For a command in a buffer. In the command-line window, local names are those of the window that it will run in. */
export function commandMatches(editor: Editor, text: Bytes): Bytes[] {
  return inWindow(inputState(editor).commandWindow?.home ?? editor.window, () => {
    const context = commandContext(editor, text);
    return context ? matchesFor(editor, context) : [];
  });
}
