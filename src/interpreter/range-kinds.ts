// What the numbers of a range count.
import type { TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import { clamp, type LineRange } from '../text/position.ts';
import type { AddressStep } from '../vimscript/statements/range.ts';
import type { RangeKind } from '../vimscript/statements/command-syntax.ts';

export interface Counted {
  /** `.` */
  current(editor: Editor): number;
  /** `$` */
  last(editor: Editor): number;
  /** Where `%` starts, if not at 1. */
  first?(editor: Editor): number;
  /** Whether a command may be given these numbers; by default, any up to the last. */
  holds?(editor: Editor, first: number, last: number): boolean;
  /** Where an offset leads, if the numbers have gaps. */
  move?(editor: Editor, from: number, offset: number): number;
  /** The forms of address that a built-in command does not take. */
  readonly refuses?: readonly ('%' | '*' | AddressStep['kind'])[];
}

const LINES: Counted = {
  current: ({ window }) => Math.min(window.cursor.line, window.buffer.lineCount),
  last: ({ buffer }) => buffer.lineCount,
};

function countedBuffers(counts: (buffer: TextBuffer) => boolean): Counted {
  const numbers = (editor: Editor): number[] => [...editor.buffers.values()].filter(counts).map(({ number }) => number);
  return {
    current: ({ buffer }) => buffer.number,
    first: (editor) => numbers(editor)[0],
    last: (editor) => numbers(editor).at(-1) ?? 0,
    holds: (editor, first, last) => first >= numbers(editor)[0] && last <= (numbers(editor).at(-1) ?? 0),
    move(editor, from, offset) {
      const all = numbers(editor);
      return all[clamp(all.filter((number) => number < from).length + offset, 0, all.length - 1)];
    },
  };
}

const WINDOWS: Counted = {
  current: ({ tab, window }) => tab.numberedWindows.indexOf(window) + 1,
  last: ({ tab }) => tab.numberedWindows.length,
  refuses: ['%'],
};

const NOTHING: Counted = { current: () => 0, last: () => 0, holds: () => true };

/** The owners of the argument list and of the quickfix list fill in theirs. */
export class RangeKinds {
  readonly byName: Record<RangeKind, Counted> = {
    line: LINES,
    all: LINES,
    number: { ...LINES, holds: () => true },
    buffers: {
      ...countedBuffers(() => true),
      holds: (editor, first, last) => first >= 1 && last <= editor.lastBufferNumber,
    },
    loadedBuffers: countedBuffers((buffer) => buffer.isLoaded),
    windows: WINDOWS,
    anyWindow: { ...WINDOWS, holds: () => true },
    tabs: { current: ({ tabs, tab }) => tabs.indexOf(tab) + 1, last: ({ tabs }) => tabs.length, refuses: ['%'] },
    count: { ...NOTHING, refuses: ['%', 'current', 'last'] },
    args: NOTHING,
    quickfix: NOTHING,
  };
}

/** `%` */
export function wholeRange(editor: Editor, counted: Counted): LineRange {
  const last = counted.last(editor);
  return { first: Math.min(counted.first?.(editor) ?? 1, last), last };
}

export const countsLines = (kind: RangeKind): boolean => kind === 'line' || kind === 'all';
