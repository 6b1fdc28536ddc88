// The lines that were entered before, for each kind of command line.
import type { Bytes } from '../../base/bytes.ts';
import type { Editor } from '../editor.ts';
import { inputState } from './input-state.ts';

export const HISTORY_KINDS = ['cmd', 'search', 'expr', 'input', 'debug'] as const;
export type HistoryKind = (typeof HISTORY_KINDS)[number];

export interface HistoryEntry {
  readonly text: Bytes;
  readonly number: number;
  /** The `/` or `?` that a search was typed with; '' when it came from elsewhere. */
  readonly separator: Bytes;
  /** In seconds since 1970. */
  readonly time: number;
}

export class History {
  /** Oldest first. */
  entries: HistoryEntry[] = [];
  lastNumber = 0;

  /** An equal older entry goes, and so do the oldest beyond `limit`. */
  add(text: Bytes, limit: number, separator: Bytes = '', time = Math.floor(Date.now() / 1000)): void {
    const { entries } = this;
    const twin = entries.findLastIndex((entry) => entry.text === text && entry.separator === separator);
    if (twin >= 0) entries.splice(twin, 1);
    entries.push({ text, number: ++this.lastNumber, separator, time });
    this.trim(limit);
  }

  trim(limit: number): void {
    if (this.entries.length > limit) this.entries.splice(0, this.entries.length - limit);
  }
}

class Histories {
  readonly byKind = new Map(HISTORY_KINDS.map((kind) => [kind, new History()]));
  /** The newest search, and how many keys had been typed by then. */
  lastSearch: { entry: HistoryEntry | undefined; typedCount: number } | undefined = undefined;
}

export const historyOf = (editor: Editor, kind: HistoryKind): History =>
  editor.state.get(Histories).byKind.get(kind) ?? new History();

/** Searches with no typed key between them, as in one mapping or script, leave only the last one. */
export function addHistory(editor: Editor, kind: HistoryKind, text: Bytes, separator: Bytes = ''): void {
  const history = historyOf(editor, kind);
  if (kind !== 'search') return history.add(text, editor.options.history);
  if (editor.modifiers.keeppatterns) return;
  const histories = editor.state.get(Histories);
  const { typedCount } = inputState(editor);
  const { entries } = history;
  const last = histories.lastSearch;
  if (last?.entry && last.typedCount === typedCount && last.entry === entries.at(-1)) {
    entries.pop();
    history.lastNumber--;
  }
  const isNew = !entries.some((entry) => entry.text === text && entry.separator === separator);
  history.add(text, editor.options.history, separator);
  histories.lastSearch = { entry: isNew ? entries.at(-1) : undefined, typedCount };
}
