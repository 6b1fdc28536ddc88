// What a program in a terminal window has drawn, as the host reports it.
import type { Bytes } from '../base/bytes.ts';
import type { Style } from './frame.ts';

/** Bytes `start` up to `end` of a row, in a style other than the plain one. */
export interface StyledSpan {
  readonly start: number;
  readonly end: number;
  readonly style: Style;
}

export interface TerminalRow {
  /** It goes on past `length` with blanks that were erased in a colour. */
  readonly text: Bytes;
  /** The bytes up to the last char that was written. */
  readonly length: number;
  readonly spans: readonly StyledSpan[];
}

export interface TerminalCursor {
  /** From 0. */
  readonly row: number;
  readonly column: number;
  readonly isVisible: boolean;
  readonly blinks: boolean;
  /** 1 is a block, 2 an underline and 3 a bar. */
  readonly shape: number;
  readonly color: Bytes;
}

/** How the program wants to hear of keys. */
export interface InputModes {
  readonly applicationCursor: boolean;
  readonly bracketedPaste: boolean;
  readonly mouse: 'none' | 'x10' | 'vt200' | 'drag' | 'any';
  readonly sgrMouse: boolean;
}

export interface TerminalScreen {
  /** The rows that have scrolled off the top since the last report. */
  readonly scrolled: readonly TerminalRow[];
  readonly rows: readonly TerminalRow[];
  readonly cursor: TerminalCursor;
  readonly title: Bytes;
  readonly isAlternate: boolean;
  readonly modes: InputModes;
  /** What the program asked of the editor since the last report: OSC 51 is the JSON API, OSC 7 names its folder. */
  readonly requests: readonly { readonly code: number; readonly text: Bytes }[];
}
