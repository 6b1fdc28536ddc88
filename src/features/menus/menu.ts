// The tree of menus.
import type { Editor } from '../../editor/editor.ts';
import type { Window } from '../../editor/window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';

const DEFAULT_PRIORITY = 500;
/** Normal, Visual, Select, Operator-pending, Insert, Command-line and Terminal mode. `h` holds the tip. */
export const MENU_MODES = 'nvsoicth';

export interface MenuAction {
  readonly keys: Bytes;
  readonly remap: 'all' | 'none' | 'script';
  readonly silent: boolean;
  isEnabled: boolean;
}

/** The parts of "File.Save\ As", in which `<Tab>` stands for a tab. */
export function splitPath(path: Bytes): Bytes[] {
  const parts =
    path === '' ? [] : [...`${path}${/(^|[^\\])\.$/.test(path) ? '' : '.'}`.matchAll(/((?:[\\\x16][^]|[^.])*)\./g)];
  return parts.map(([, part]) => part.replace(/<tab>/gi, '\t').replace(/[\\\x16]([^])/g, '$1'));
}

/** Without the `&` before the shortcut, and the text after a tab. */
export const displayName = (name: Bytes): Bytes => name.split('\t')[0].replace(/&(&?)(?=[^]|(?<=&&))/g, '$1');

export class Menu {
  children: Menu[] = [];
  /** By a letter of `MENU_MODES`. */
  readonly actions = new Map<string, MenuAction>();

  constructor(
    readonly name: Bytes,
    readonly priority: number,
  ) {}

  get isItem(): boolean {
    return this.actions.size > 0 && this.children.length === 0;
  }

  get isHidden(): boolean {
    return this.name[0] === ']';
  }

  get isSeparator(): boolean {
    return /^-.*-$/.test(this.name);
  }

  /** Whether it, or a menu within it, is defined for any of some modes. */
  hasMode(modes: string): boolean {
    return [...modes].some((mode) => this.actions.has(mode)) || this.children.some((child) => child.hasMode(modes));
  }

  child(name: Bytes): Menu | undefined {
    return this.children.find((child) => displayName(child.name) === displayName(name));
  }

  find(path: readonly Bytes[]): Menu | undefined {
    return path.length === 0 ? this : this.child(path[0])?.find(path.slice(1));
  }

  /** Like `find`, with Vim's error for a name that is not there. */
  need(path: readonly Bytes[]): Menu {
    if (path.length === 0) return this;
    if (this.isItem) fail(E.menuPathNotSubmenu);
    return (this.child(path[0]) ?? fail(E.noMenu(path[0]))).need(path.slice(1));
  }

  /** Finds the item at the end of a path, and makes whatever is missing on the way. */
  make([name, ...rest]: readonly Bytes[], [priority, ...laterPriorities]: readonly number[]): Menu {
    if (displayName(name) === '') fail(E.emptyMenuName);
    let child = this.child(name);
    if (child && rest.length === 0 && child.children.length > 0) fail(E.menuPathIsSubmenu);
    if (child && rest.length > 0 && child.isItem) fail(E.menuPathNotSubmenu);
    if (!child) {
      const made = (child = new Menu(name, priority || DEFAULT_PRIORITY));
      if (made.isSeparator && rest.length > 0) fail(E.separatorInMenuPath);
      this.children.splice(this.children.findLastIndex((other) => other.priority <= made.priority) + 1, 0, made);
    }
    return rest.length === 0 ? child : child.make(rest, laterPriorities);
  }

  /** Visits it and all within it. */
  each(visit: (menu: Menu, depth: number) => void, depth = 0): void {
    visit(this, depth);
    for (const child of this.children) child.each(visit, depth + 1);
  }

  /** Drops the menus that have nothing left but a tip. */
  prune(): void {
    this.children = this.children.filter((child) => child.hasMode(MENU_MODES.slice(0, -1)));
    for (const child of this.children) child.prune();
  }
}

/** A slot of the editor, and of each window for its toolbar. */
export class Menus {
  readonly root = new Menu('', 0);
  /** From `:menutranslate`, by the lower-case English name. */
  readonly translations = new Map<Bytes, Bytes>();
}

const TOOLBAR = 'WinBar';

export const rootFor = (editor: Editor, path: readonly Bytes[]): Menu =>
  (path[0] === TOOLBAR ? editor.window : editor).state.get(Menus).root;

export const toolbarOf = (window: Window): readonly Menu[] =>
  window.state.peek(Menus)?.root.child(TOOLBAR)?.children ?? [];
