// Where command-line completion gets its candidates, by the names of `:help :command-complete`.
import type { Bytes } from '../text/bytes.ts';
import type { Editor } from './editor.ts';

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
  readonly ignoresCase?: boolean;
  /** Where in the argument the word starts, when that is not after the last blank. */
  readonly leadStart?: (arg: Bytes) => number;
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
