import type { Window } from './window.ts';

export type Axis = 'height' | 'width';

/** A rectangle of a tab page: one window, or two or more smaller panes that fill it. */
export class LayoutNode {
  parent: LayoutNode | undefined = undefined;
  children: LayoutNode[] = [];
  /** What the children divide: 'height' when they are stacked, 'width' when they are side by side. */
  axis: Axis | undefined = undefined;

  /** The sizes count the status line and the separator. */
  constructor(
    public window: Window | undefined,
    public height: number,
    public width: number,
  ) {
    if (window) window.pane = this;
  }

  /** Itself and the others of its parent. */
  get siblings(): LayoutNode[] {
    return this.parent?.children ?? [this];
  }

  get root(): LayoutNode {
    return this.parent?.root ?? this;
  }

  /** In the order of their numbers. */
  get windows(): Window[] {
    return this.window ? [this.window] : this.children.flatMap((child) => child.windows);
  }

  holds(window: Window): boolean {
    return this.window === window || this.children.some((child) => child.holds(window));
  }

  /** Whether it touches the bottom of the screen, or for 'width' its right side. */
  isAtEnd(axis: Axis): boolean {
    const { parent } = this;
    return !parent || ((parent.axis !== axis || parent.children.at(-1) === this) && parent.isAtEnd(axis));
  }

  /** Takes over the window or the children of another pane. */
  takeContent({ window, children, axis }: Pick<LayoutNode, 'window' | 'children' | 'axis'>): void {
    this.window = window;
    this.children = children;
    this.axis = axis;
    if (window) window.pane = this;
    for (const child of children) child.parent = this;
  }
}
