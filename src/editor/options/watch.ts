import type { TextBuffer } from '../buffer.ts';
import type { Editor } from '../editor.ts';
import type { Window } from '../window.ts';
import type { OptionValue } from './row.ts';
import type { OptionName } from './table.ts';

/** 'both' is `:set`, 'local' is `:setlocal` and 'global' is `:setglobal`. */
export type OptionScope = 'both' | 'local' | 'global';

export interface OptionChange {
  readonly name: string;
  readonly old: OptionValue;
  readonly value: OptionValue;
  readonly scope: OptionScope;
  readonly buffer: TextBuffer;
  readonly window: Window;
}

/** Runs when the new value is in place, even if it equals the old. Throwing a `VimError` puts the old one back. */
type OptionWatcher = (change: OptionChange) => void;

export class OptionWatchers {
  readonly byName = new Map<string, OptionWatcher[]>();
  /** Run last, for every option. */
  readonly forAll: OptionWatcher[] = [];
}

export function watchOptions(editor: Editor, names: readonly (OptionName | 'ttytype')[], watcher: OptionWatcher): void {
  const { byName } = editor.state.get(OptionWatchers);
  for (const name of names) byName.set(name, [...(byName.get(name) ?? []), watcher]);
}

export function watchAllOptions(editor: Editor, watcher: OptionWatcher): void {
  editor.state.get(OptionWatchers).forAll.push(watcher);
}
