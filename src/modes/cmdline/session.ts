// One command line while it is being typed.
import type { Editor } from '../../editor/editor.ts';
import type { HistoryKind } from '../../editor/input/history.ts';
import type { CommandLine, CommandLineKind, WildMenu } from '../../editor/input/input-state.ts';
import { Signal } from '../../base/signal.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { Key } from '../../base/keys.ts';
import { clusterLength, countClusters } from '../../base/utf8.ts';
import { type KeyQueue, keyQueue } from '../key-queue.ts';
import { type KeyRow, KeyTable } from '../key-table.ts';
import { switchFor } from '../language-switch.ts';
import type { Unfinished } from '../key-consumer.ts';

export interface LineRequest {
  /** The text that it starts with. */
  readonly initial?: Bytes;
  /** Shown in place of the kind. */
  readonly prompt?: Bytes;
  /** The count of a search, for 'incsearch'. */
  readonly count?: number;
  readonly secret?: boolean;
  /** For `input()`: a name of `:help :command-complete`. */
  readonly completion?: string;
}

export const HISTORY_OF: Readonly<Record<CommandLineKind, HistoryKind | undefined>> = {
  ':': 'cmd',
  '/': 'search',
  '?': 'search',
  '=': 'expr',
  '@': 'input',
  '>': 'debug',
  '-': undefined,
};

export class LineSession implements CommandLine {
  readonly queue: KeyQueue;
  readonly prompt: Bytes;
  readonly secret: boolean;
  text: Bytes;
  cursor: number;
  silent: boolean;
  usesLanguageMappings: boolean;
  wildMenu: WildMenu | undefined = undefined;
  overwrites = false;
  /** 'erased' is `<BS>` in an empty line. */
  ending: 'accepted' | 'cancelled' | 'erased' | undefined = undefined;
  /** Only a line that the user had a hand in enters the history. */
  hasTypedKey = false;
  /** The entry of the history that was recalled last, and the text that was typed, if no other key came since. */
  browsing: { readonly index: number; readonly typed: Bytes | undefined } | undefined = undefined;
  /** Where `setcmdpos()` wants the cursor once the expression is in. */
  wantedCursor: number | undefined = undefined;

  constructor(
    readonly editor: Editor,
    readonly kind: CommandLineKind,
    readonly request: LineRequest,
  ) {
    this.queue = keyQueue(editor);
    this.prompt = request.prompt ?? (kind === '@' || kind === '-' ? '' : kind);
    this.secret = request.secret === true;
    this.text = request.initial ?? '';
    this.cursor = this.text.length;
    // A script's question shows even in a silent mapping.
    this.silent = this.queue.wasSilent && kind !== '@';
    const name = switchFor(editor, kind);
    this.usesLanguageMappings = name !== undefined && editor.buffer.options[name] === 1;
  }

  get before(): Bytes {
    return this.text.slice(0, this.cursor);
  }

  /** Replaces the bytes from `start` to `end`, and puts the cursor after the new ones. */
  replace(start: number, end: number, text: Bytes): void {
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.cursor = start + text.length;
  }

  setText(text: Bytes): void {
    this.replace(0, this.text.length, text);
  }

  insert(text: Bytes): void {
    let end = this.cursor;
    for (let count = this.overwrites ? countClusters(text) : 0; count > 0; count--)
      end += clusterLength(this.text, end);
    this.replace(this.cursor, end, text);
  }
}

/** A key of the command line that does something else than insert itself. */
export interface LineKey extends KeyRow {
  /** It leaves completion and the search through the history as they are. */
  readonly isAside?: boolean;
  run(line: LineSession, key: Key): Unfinished;
}

export class LineKeys extends KeyTable<LineKey> {}

export function addLineKeys(editor: Editor, rows: readonly LineKey[]): void {
  editor.state.get(LineKeys).add(rows);
}

/** How completion and 'incsearch' take part in a command line. */
export class LineHooks {
  /** Each sees a key before the table does, and says whether it has dealt with it. */
  readonly interceptors: ((line: LineSession, key: Key) => boolean)[] = [];
  readonly onEdit = new Signal<LineSession>();
  /** The line is complete or given up, and has not entered the history yet. */
  readonly onFinish = new Signal<LineSession>();
}
