// Where command-line completion gets its candidates, by the names of `:help :command-complete`.
import { fuzzyMatcher } from '../pattern/fuzzy.ts';
import type { Bytes } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import { ifValid, ignoresCase, patternFor } from '../editor/patterns.ts';

/**
 * Gives the candidates for `lead`, the word before the cursor. `arg` is the command's whole argument up to the
 * cursor, `lead` included, and `command` its full name; both are '' for `getcompletion()` with a kind.
 */
export type CompletionSource = (lead: Bytes, arg: Bytes, command: string) => readonly Bytes[];

interface CompletionTraits {
  /** The source has matched `lead` itself. Otherwise it gives all names, and those that start with `lead` are kept. */
  readonly matched?: boolean;
  /** Its order stays; otherwise the matches are sorted. */
  readonly ordered?: boolean;
  /** Case never matters; otherwise 'ignorecase' decides. */
  readonly ignoresCase?: boolean;
}

export interface Completion extends CompletionTraits {
  readonly source: CompletionSource;
}

export class Completions {
  readonly byKind = new Map<string, Completion>();
}

export function addCompletion(editor: Editor, kind: string, source: CompletionSource, traits?: CompletionTraits): void {
  editor.state.get(Completions).byKind.set(kind, { ...traits, source });
}

/** The names that start with `lead`, in which `*` and `?` are wildcards. */
export function startingWith(editor: Editor, names: readonly Bytes[], lead: Bytes, anyCase = false): Bytes[] {
  const source = lead.replace(/\\([^]?)/g, '$1').replace(/[*?~]/g, (sign) => ({ '*': '.*', '?': '.' })[sign] ?? '\\~');
  const pattern = ifValid(() => patternFor(editor, `^${source}`, { ignoreCase: anyCase || ignoresCase(editor, lead) }));
  return pattern ? names.filter((name) => pattern.test(name)) : [];
}

export const isFuzzy = ({ options }: Editor, lead: Bytes): boolean =>
  lead !== '' && options.wildoptions.includes('fuzzy');

/** The best first. */
export function fuzzyMatches(names: readonly Bytes[], lead: Bytes): Bytes[] {
  const match = fuzzyMatcher(lead, true);
  const scored = names.flatMap((name) => {
    const score = match(name)?.score;
    return score === undefined ? [] : { name, score };
  });
  return scored.sort((a, b) => b.score - a.score).map(({ name }) => name);
}
