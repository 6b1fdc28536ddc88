// What features add to a window that changes where its text falls.
import type { Bytes } from '../base/bytes.ts';
import type { HighlightGroup } from '../editor/highlights.ts';
import type { Window } from '../editor/window.ts';
import { Providers } from '../base/providers.ts';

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

export interface SignLook {
  /** Two cells, or ''. */
  readonly text: Bytes;
  readonly group: HighlightGroup | undefined;
  readonly numberGroup: HighlightGroup | undefined;
}

interface SignProvider {
  /** Whether the window needs its sign column. */
  hasSigns(window: Window): boolean;
  signAt(window: Window, line: number): SignLook | undefined;
}

export class LayoutProviders {
  readonly signs = new Providers<SignProvider>();
  /** Diff filler rows above a line, which may be the one after the last. Asked only of a window with 'diff'. */
  readonly fillers = new Providers<(window: Window, line: number) => number>();
  /** Each gives its pieces in the order in which they show. */
  readonly virtualText = new Providers<(window: Window, line: number) => readonly VirtualText[] | undefined>();

  get hasVirtualText(): boolean {
    return this.virtualText.all.length > 0;
  }

  virtualTextIn(window: Window, line: number): readonly VirtualText[] | undefined {
    let all: readonly VirtualText[] | undefined;
    for (const provide of this.virtualText.all) {
      const more = provide(window, line);
      if (more) all = all ? [...all, ...more].sort(byPlace) : more;
    }
    return all;
  }
}

const rankOf = ({ place, col }: VirtualText): number =>
  place === 'above' ? -1 : place === 'inline' ? col : Number.MAX_SAFE_INTEGER;
const byPlace = (a: VirtualText, b: VirtualText): number => rankOf(a) - rankOf(b);

export const fillerAbove = (window: Window, line: number): number =>
  window.options.diff
    ? window.editor.state.get(LayoutProviders).fillers.all.reduce((rows, provide) => rows + provide(window, line), 0)
    : 0;
