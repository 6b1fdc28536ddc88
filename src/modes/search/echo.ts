// What a search shows on the last row: its pattern, that it wrapped, and the "[2/5]".
import { countMatches, describeCount, SHOWN_COUNT_LIMIT } from '../../editing/search-count.ts';
import { type SearchResult, type SearchWatcher, warnOfWrap } from '../../editing/search.ts';
import type { Editor } from '../../editor/editor.ts';
import { compileSaved, lastSearch, type SearchOffset } from '../../editor/last-search.ts';
import { showCommandColumn } from '../../screen/messages/area.ts';
import type { Bytes } from '../../base/bytes.ts';
import { textWidth } from '../../base/width.ts';
import { keyQueue } from '../key-queue.ts';

const COUNT_TIMEOUT_MS = 40;
/** The cells that are kept free for the count. */
const COUNT_WIDTH = 13;

function describeOffset({ from, count }: SearchOffset): Bytes {
  const number = count > 0 || (from === 'line' && count === 0) ? `+${count}` : count < 0 ? `${count}` : '';
  return (from === 'end' ? 'e' : from === 'start' && count !== 0 ? 's' : '') + number;
}

/** Leaves out the middle of a text that is wider than `room`. */
function shortened(text: Bytes, room: number): Bytes {
  if (text.length <= room || /[^ -~]/.test(text)) return text;
  const head = Math.floor((room - 3) / 2);
  return `${text.slice(0, head)}...${text.slice(head + 3 - room)}`;
}

export class SearchEcho implements SearchWatcher {
  private shown: Bytes = '';

  constructor(private readonly editor: Editor) {}

  private get room(): number {
    const { cmdheight, columns } = this.editor.options;
    return (cmdheight - 1) * columns + showCommandColumn(this.editor) - 1;
  }

  onStart(source: Bytes, isForward: boolean, offset: SearchOffset): void {
    const { messages } = this.editor;
    // A `<silent>` mapping hides the pattern, but not the count.
    if (this.editor.context.silent || keyQueue(this.editor).wasSilent) return;
    const sign = isForward ? '/' : '?';
    const suffix = describeOffset(offset);
    const room = this.room - (this.editor.options.shortmess.includes('S') ? 0 : COUNT_WIDTH);
    this.shown = shortened(messages.printable(sign + source + (suffix && sign + suffix)), room);
    messages.echo(this.shown);
  }

  onWrap(isForward: boolean): void {
    warnOfWrap(this.editor, isForward);
  }

  showCount({ found, position }: SearchResult): void {
    const { editor } = this;
    const { latest } = lastSearch(editor);
    const { shortmess } = editor.options;
    if (shortmess.includes('S') || editor.context.silent || !latest) return;
    const count = countMatches(
      editor.buffer,
      compileSaved(editor, latest),
      position,
      SHOWN_COUNT_LIMIT,
      COUNT_TIMEOUT_MS,
    );
    if (count.current === 0) return;
    const label = (found.hasWrapped && !shortmess.includes('s') ? 'W ' : '') + describeCount(count);
    const gap = this.room - 1 - textWidth(this.shown, editor.widthRules) - label.length;
    const text = this.shown + ' '.repeat(Math.max(gap, 1)) + label;
    editor.messages.onText.emit(`\n${text}`);
    editor.messages.screen.showWhole(text, undefined, 'kept');
  }
}
