import { newScope } from '../script/dict.ts';
import type { Editor } from './editor.ts';
import { Pane } from './pane.ts';
import { Slots } from './slots.ts';
import type { Window } from './window.ts';

/** A set of windows that fill the screen together. */
export class TabPage {
  readonly state = new Slots<TabPage>(this);
  /** In the order of their numbers. */
  windows: Window[];
  /** The pane that holds all the windows. */
  readonly layout: Pane;
  /** The one that CTRL-W p goes to. */
  previousWindow: Window | undefined = undefined;
  /** `t:` */
  readonly variables = newScope();

  /** `window` is the one that is current when this tab page is. */
  constructor(
    readonly editor: Editor,
    public window: Window,
  ) {
    this.windows = [window];
    this.layout = new Pane(window, window.height, window.width);
    window.tab = this;
  }
}
