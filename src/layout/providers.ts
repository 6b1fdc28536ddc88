// What features add to a window that changes where its text falls.
import type { Bytes } from '../base/bytes.ts';
import type { HighlightGroup } from '../editor/highlights.ts';
import type { Window } from '../editor/window.ts';

/** Text that is shown in a line without being part of it. */
export interface VirtualText {
  /** 'inline' goes before the byte `col`. */
  readonly place: 'inline' | 'after' | 'right' | 'below' | 'above';
  readonly col: number;
  /** Printable. */
  readonly text: Bytes;
  readonly group: HighlightGroup | undefined;
  readonly padding: number;
  /** Goes on in the next row, where it would otherwise be cut. */
  readonly wraps: boolean;
}

export class LayoutProviders {
  hasSigns: ((window: Window) => boolean) | undefined = undefined;
  /** Diff filler rows above a line, which may be the one after the last. Asked only of a window with 'diff'. */
  fillerAbove: ((window: Window, line: number) => number) | undefined = undefined;
  /** In the order in which it shows. */
  virtualText: ((window: Window, line: number) => readonly VirtualText[] | undefined) | undefined = undefined;
}

export const fillerAbove = (window: Window, line: number): number =>
  window.options.diff ? (window.editor.state.get(LayoutProviders).fillerAbove?.(window, line) ?? 0) : 0;
