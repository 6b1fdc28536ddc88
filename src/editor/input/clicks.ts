// Counting the clicks of a double, triple or quadruple click.
import { type Key, keyName, splitModifiers, keyWithModifiers } from '../../base/keys.ts';
import type { Editor } from '../editor.ts';
import type { HostEvent } from '../../platform/host.ts';
import { isInserting } from '../mode.ts';

type MouseEvent = Extract<HostEvent, { kind: 'mouse' }>;

/** The modifier bits for one click more. */
const ANOTHER_CLICK = 32;

export class Clicks {
  private last: (MouseEvent & { readonly time: number; readonly topLine: number }) | undefined = undefined;
  /** From 0 for a single click to 3. */
  private extra = 0;

  constructor(private readonly editor: Editor) {}

  /** The key with its count, as in `<2-LeftMouse>`. The drag and the release that follow a click get its count. */
  count(event: MouseEvent): Key {
    const { modifiers, base } = splitModifiers(event.key);
    const action = /^<(?:Left|Middle|Right|X\d)(Mouse|Drag|Release)>$/.exec(keyName(base))?.[1];
    if (action === 'Mouse') this.notePress(event);
    return action && this.extra > 0 ? keyWithModifiers(base, modifiers | (this.extra * ANOTHER_CLICK)) : event.key;
  }

  private notePress(event: MouseEvent): void {
    const { last, editor } = this;
    const press = { ...event, time: performance.now(), topLine: editor.window.topLine };
    const isSame = last && (['key', 'row', 'column', 'topLine'] as const).every((part) => last[part] === press[part]);
    this.extra = isSame && press.time - last.time < editor.options.mousetime ? (this.extra + 1) % 4 : 0;
    this.last = press;
  }
}

/** Whether 'mouse' names the present mode. */
export function isMouseOn({ options, mode, selection, buffer }: Editor): boolean {
  const letter = selection ? 'v' : isInserting(mode) ? 'i' : mode === 'cmdline' ? 'c' : 'n';
  return (
    options.mouse.includes('a') ||
    options.mouse.includes(letter) ||
    (options.mouse.includes('h') && buffer.options.buftype === 'help')
  );
}
