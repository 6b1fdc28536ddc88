import { newScope } from '../vimscript/dict.ts';
import type { Editor } from './editor.ts';
import { LayoutNode } from './layout-node.ts';
import { Slots } from '../base/slots.ts';
import type { Window } from './window.ts';

/** A set of windows that fill the screen together. */
export class TabPage {
  readonly state = new Slots<TabPage>(this);
  /** Those of the layout, in the order of their numbers. */
  windows: Window[];
  /** Those in which autocommands are running for a buffer that is not shown, the innermost first. */
  readonly unseenWindows: Window[] = [];
  /** The pane that holds all the windows. */
  readonly layout: LayoutNode;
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
    this.layout = new LayoutNode(window, window.height, window.width);
    window.tab = this;
  }

  /** What window numbers count. */
  get numberedWindows(): Window[] {
    return this.unseenWindows.length === 0 ? this.windows : [...this.unseenWindows, ...this.windows];
  }
}
