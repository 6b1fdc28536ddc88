// Opening one window or tab page after another.
import type { Editor } from '../../../editor/editor.ts';
import type { Window } from '../../../editor/window.ts';
import { hidesWhenLeft, isChanged } from '../../../editor/buffer-kinds.ts';
import { closeWindow } from '../../../workspace/close.ts';
import { enterTab } from '../../../workspace/enter.ts';
import { newTab, splitWindow } from '../../../workspace/split.ts';
import type { CommandArguments } from '../../../interpreter/command.ts';
import { useUpTabModifier } from '../../../editor/modifiers.ts';

export const ENTERING = ['WinEnter', 'BufEnter'] as const;
export const LEAVING = ['WinLeave', 'BufLeave'] as const;
export const PASSING = [...ENTERING, ...LEAVING];

/** Opens windows, or after `:tab` tab pages, one after another, until there is no room. */
export class Opener {
  readonly usesTabs: boolean;
  private after: number | undefined;
  private isFull = false;

  constructor(protected readonly editor: Editor) {
    this.after = editor.modifiers.tab;
    this.usesTabs = this.after !== undefined;
    useUpTabModifier(editor.modifiers);
  }

  /** The windows that may be kept or closed. With tab pages, it goes to each as it comes to its windows. */
  *windows(): Generator<Window> {
    const { editor } = this;
    for (const tab of this.usesTabs ? [...editor.tabs] : [editor.tab]) {
      if (editor.tabs.includes(tab)) enterTab(tab);
      for (const window of tab.windows) if (!window.isClosed) yield window;
    }
  }

  get allWindows(): Window[] {
    return this.usesTabs ? this.editor.allWindows : this.editor.tab.windows;
  }

  /** Says whether there is a new current window. */
  open(): boolean {
    const { editor } = this;
    const { options } = editor;
    if (this.usesTabs && editor.tabs.length < options.tabpagemax) {
      newTab(editor, this.after);
      this.after = editor.tabs.length;
      return true;
    }
    const { equalalways } = options;
    options.equalalways = true;
    try {
      this.isFull ||= !editor.errors.attempt(() => splitWindow(editor, { side: 'belowright', roomy: true }));
    } finally {
      options.equalalways = equalalways;
    }
    return !this.isFull;
  }
}

export const limitOf = (call: CommandArguments): number => (call.addresses > 0 && call.last > 0 ? call.last : Infinity);

export const closeAndKeepChanges = (window: Window): boolean =>
  closeWindow(window, !hidesWhenLeft(window.buffer) && !isChanged(window.buffer));

export const lastWindow = ({ tab }: Editor): Window => tab.windows[tab.windows.length - 1];
