// The rows that say what the keys of Normal, Visual and Operator-pending mode do.
import type { Region } from '../../editing/region.ts';
import type { Editor } from '../../editor/editor.ts';
import type { FoldOpener } from '../../editor/fold-opening.ts';
import type { Shape } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { Position } from '../../text/position.ts';
import type { Unfinished, KeyConsumer } from '../key-consumer.ts';

/** One use of a key. */
export interface KeyCall {
  readonly editor: Editor;
  /** The current window when the key was typed. */
  readonly window: Window;
  /** The keys that chose the row, as bytes. */
  readonly keys: Bytes;
  /** 0 for none. After an operator it is the product of both counts. */
  readonly count: number;
  /** The count, or 1. */
  readonly count1: number;
  readonly register: Bytes | undefined;
  /** The key after those of a row that has an `argument`. */
  readonly char: Bytes;
  /** The operator that waits for this motion. */
  readonly operator: Operator | undefined;
}

interface Row {
  /** In `<C-w>` notation, with a space between keys that do the same: `'h <Left> <C-h>'`. A later row wins. */
  readonly keys: string;
  readonly help: string;
  /** Some of `n`, `x` and `o`. The default is all three for a motion, and `nx` for the others. */
  readonly modes?: string;
  /** One more key follows: a 'name' of a mark or register, or a 'char' of text, which may be a digraph. */
  readonly argument?: 'name' | 'char';
  /** The row counts only while this holds, like `<CR>` in a quickfix window; otherwise an earlier row does. */
  when?(editor: Editor): boolean;
  /** Likewise, it counts only while the built-in extra of this name is on. */
  readonly extra?: string;
}

/** A key that does its work at once. It fails with `editor.errors.beep()` or by throwing a `VimError`. */
export interface NormalKey extends Row {
  /** `.` types it again, with its count and register. */
  readonly repeats?: boolean;
  /** May leave the buffer or window, so it is refused in the command-line window and while the text is locked. */
  readonly leaves?: boolean;
  run(call: KeyCall): Unfinished;
}

/** How an operator takes the text up to a motion's end. */
interface Reach {
  readonly linewise?: boolean;
  readonly inclusive?: boolean;
  /** It sets the `'` mark and enters the jump list. */
  readonly jump?: boolean;
}

/** Where a motion ends. The flags override those of its row. */
export interface MotionTarget extends Reach {
  readonly to: Position;
  /** A text object also says where the text starts. */
  readonly from?: Position;
  /** A text object may change the shape of the selection. */
  readonly shape?: Shape;
  /** The screen column that `j` and `k` aim for afterwards. */
  readonly wantedVcol?: number;
  /** The motion came only this far: the cursor moves, but the command fails. */
  readonly failed?: boolean;
  /** An exclusive end in the first column is not to be pulled back to the line before. */
  readonly keepsEnd?: boolean;
  /** What `.` types after the motion's keys, like the pattern and CR of a search. */
  readonly typed?: Bytes;
}

/** Undefined fails with a beep. 'cancelled' drops the command quietly, as after Esc in a search. */
export type Outcome = MotionTarget | undefined | 'cancelled';

/** A motion or a text object. It only computes a position. */
export interface Motion extends Row, Reach {
  /** It leaves the wanted column alone, like `j`. */
  readonly keepsColumn?: boolean;
  /** When it is inclusive and 'selection' is not, it goes one further in Visual mode, to select its last char. */
  readonly selectsEnd?: boolean;
  /** The word of 'foldopen' under which it opens a fold. */
  readonly opensFold?: FoldOpener;
  /** What it deletes goes to register 1 even from within a line. */
  readonly numbered?: boolean;
  move(call: KeyCall): Outcome | KeyConsumer<Outcome>;
}

/** Works on the text of a motion, a text object or the selection. Typing it twice takes whole lines. */
export interface Operator extends Row {
  /** It works on all of each line that the region touches, like `>`, so a selected line break adds no line. */
  readonly linewise?: boolean;
  /** It does not change the text, so `.` does not repeat it. */
  readonly isReadOnly?: boolean;
  /** The cursor is at the start of the region. `call.count` is 0 unless the operator was typed on a selection. */
  apply(region: Region, call: KeyCall): Unfinished;
}

export type Binding =
  | { readonly kind: 'key'; readonly row: NormalKey }
  | { readonly kind: 'motion'; readonly row: Motion }
  | { readonly kind: 'operator'; readonly row: Operator };

/** All rows, in the order in which they were added. */
export class NormalKeys {
  readonly bindings: Binding[] = [];
}

/** For a key that follows one operator in place of a motion, like the `s` of `ds`. */
export const afterOperator = (keys: string): Pick<Row, 'modes' | 'when'> => ({
  modes: 'o',
  when: (editor) => editor.vimVariables.get('operator') === keys,
});

export function addNormalKeys(editor: Editor, rows: readonly NormalKey[]): void {
  for (const row of rows) editor.state.get(NormalKeys).bindings.push({ kind: 'key', row });
}

export function addMotions(editor: Editor, rows: readonly Motion[]): void {
  for (const row of rows) editor.state.get(NormalKeys).bindings.push({ kind: 'motion', row });
}

export function addOperators(editor: Editor, rows: readonly Operator[]): void {
  for (const row of rows) editor.state.get(NormalKeys).bindings.push({ kind: 'operator', row });
}
