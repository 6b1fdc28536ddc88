// The library: a headless Vim for other programs. This file is all of its public surface; see docs/library.md.
import { embed } from './api/embed.ts';

export interface EditorSettings {
  /** The first text, with "\n" between lines. */
  readonly text?: string;
  /** The size of the unseen screen; 24 by 80 by default. */
  readonly rows?: number;
  readonly columns?: number;
  /** Lets the editor read and write files and run programs. Without it, it can do neither. */
  readonly host?: { readonly cwd: string; readonly env?: Readonly<Record<string, string | undefined>> };
}

/** A value of Vim script. A Number is a bigint only beyond 2^53, and a Blob is a Uint8Array. */
export type ScriptValue =
  number | bigint | string | boolean | null | Uint8Array | ScriptValue[] | { [key: string]: ScriptValue };

/** From line `first` on, the lines `removed` gave way to `inserted`. Lines count from 1. */
export interface TextChange {
  readonly first: number;
  readonly removed: string[];
  readonly inserted: string[];
}

export interface HeadlessEditor {
  /** The text of the current buffer, with "\n" between lines. Setting it is one undoable change. */
  text: string;
  /** `line` counts from 1, and `index` is the offset in that line's string. */
  readonly cursor: { line: number; index: number };
  /** As `mode(1)` gives it: "n", "i", "v", "no" and so on. */
  readonly mode: string;
  /** Types keys written like `cwnew<Esc>`. The editor stays in whatever mode they leave it. */
  type(keys: string): void;
  /** Runs Ex commands and gives their messages. Throws an Error for the first one that fails. */
  ex(commands: string): string;
  /** Throws an Error for a bad expression. */
  evaluate(expression: string): ScriptValue;
  /** The rows of the screen, without their trailing blanks. */
  screen(): string[];
  /** Calls `listener` after each change of the current buffer, and gives a function that stops this. */
  onChange(listener: (change: TextChange) => void): () => void;
}

/** An editor as `vim -u NONE -N` starts one. It shares nothing with any other. */
export function createEditor(settings: EditorSettings = {}): HeadlessEditor {
  return embed(settings);
}
