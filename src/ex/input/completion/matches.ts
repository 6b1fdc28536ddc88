// The matches for a context.
import { type Completion, Completions } from '../../../editor/completions.ts';
import type { Editor } from '../../../editor/editor.ts';
import { ifValid, ignoresCase, patternFor } from '../../../editor/patterns.ts';
import { toText, toTexts } from '../../../script/convert.ts';
import { listOf, type Value, VimList } from '../../../script/values.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { fail } from '../../../text/errors.ts';
import type { Context } from './context.ts';

export const FILE_KINDS: readonly string[] = ['file', 'dir', 'file_in_path', 'shellcmd', 'buffer', 'arglist', 'tag'];

export function checkCompletionKind(editor: Editor, kind: string): void {
  if (!/^custom(list)?,./.test(kind) && !editor.state.get(Completions).byKind.has(kind)) {
    fail(`E180: Invalid complete value: ${kind}`);
  }
}

function callUserFunction(editor: Editor, { kind, text, start, origin }: Context, line: Bytes): Value {
  const outer = editor.origin;
  if (origin.scriptId > 0) editor.origin = origin;
  try {
    return editor.call(kind.slice(kind.indexOf(',') + 1), [text.slice(start), line, text.length]);
  } finally {
    editor.origin = outer;
  }
}

function completionFor(editor: Editor, context: Context, line: Bytes): Completion | undefined {
  const call = (): Value => callUserFunction(editor, context, line);
  if (context.kind.startsWith('custom,'))
    return { ordered: true, source: () => toText(call()).split('\n').filter(Boolean) };
  if (!context.kind.startsWith('customlist,')) return editor.state.get(Completions).byKind.get(context.kind);
  const source = (): Bytes[] => {
    const result = call();
    return result instanceof VimList ? result.items.filter((item) => typeof item === 'string') : [];
  };
  return { ordered: true, matched: true, source };
}

/** `*` and `?` in the typed word are wildcards. */
function startingWith(editor: Editor, names: readonly Bytes[], lead: Bytes, anyCase: boolean): Bytes[] {
  const source = `^${lead
    .replace(/\\?[.~]/g, (char) => `\\${char.at(-1)}`)
    .replaceAll('*', '.*')
    .replaceAll('?', '.')}`;
  const pattern = ifValid(() => patternFor(editor, source, { ignoreCase: anyCase || ignoresCase(editor, lead) }));
  return pattern ? names.filter((name) => pattern.test(name)) : [];
}

/** Functions that belong to a script come after all others. */
function byName(a: Bytes, b: Bytes): number {
  return Number(a.startsWith('<SNR>')) - Number(b.startsWith('<SNR>')) || (a < b ? -1 : Number(a > b));
}

/** `line` is the whole command line, which a user's function gets to see. */
export function matchesFor(editor: Editor, context: Context, line = context.text): Bytes[] {
  const completion = completionFor(editor, context, line);
  if (!completion) return [];
  const lead = context.text.slice(context.start);
  const names = completion.source(lead, context.text.slice(context.argStart), context.command);
  if (!completion.matched && lead !== '' && editor.options.wildoptions.includes('fuzzy')) {
    return toTexts(editor.call('matchfuzzy', [listOf([...new Set(names)].sort(byName)), lead]));
  }
  const matches = completion.matched ? [...names] : startingWith(editor, names, lead, completion.ignoresCase === true);
  return completion.ordered ? matches : [...new Set(matches)].sort(byName);
}
