// Balloons: text that shows by the mouse pointer once it has rested.
import { charAtColumn } from '../../layout/columns.ts';
import { wordAt } from '../../editor/cursor-word.ts';
import { runDeferred } from '../../builtins/deferred.ts';
import type { Editor } from '../../editor/editor.ts';
import { type ScheduledTask, Events } from '../../editor/events/events.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needString, toTexts } from '../../vimscript/convert.ts';
import { dictOf } from '../../vimscript/dict.ts';
import { listOf, type Value, VimList } from '../../vimscript/values.ts';
import { type Bytes, trimEnd } from '../../base/bytes.ts';
import { mouseTarget, textUnderMouse } from './target.ts';
import { Window } from '../../editor/window.ts';
import { openPopup } from '../popups/index.ts';

const MAX_WIDTH = 50;

const PIECES = /(?:"(?:\\[^]|[^"\\\n])*"?|\\[^]?|,(?! )|[^"\\\n,{}])*(?:[,{}][ \t]*)?\n?/g;

/** A text breaks after each comma or brace outside quotes, which suits what a debugger says of a structure. */
function splitMessage(text: Bytes): Bytes[] {
  let depth = 0;
  return (text.match(PIECES) ?? []).slice(0, -1).flatMap((piece) => {
    const body = trimEnd(piece.replace(/\n$/, ''));
    const indent = '  '.repeat(depth);
    depth = Math.max(0, depth + Number(body.endsWith('{')) - Number(body.endsWith('}')));
    const rows = body.match(new RegExp(`(?:[^][\\x80-\\xbf]*){1,${Math.max(1, MAX_WIDTH - indent.length)}}`, 'g')) ?? [
      '',
    ];
    return rows.map((row, index) => (index === 0 ? indent : '') + row);
  });
}

export class Balloon implements ScheduledTask {
  text: Bytes = '';
  private restsAt = Infinity;
  private popup: Window | undefined = undefined;

  constructor(private readonly editor: Editor) {}

  start(): this {
    const { editor } = this;
    editor.state.get(Events).chores.push(this);
    return this;
  }

  noteMove(): void {
    const { options } = this.editor;
    this.restsAt = options.balloonevalterm ? performance.now() + options.balloondelay : Infinity;
  }

  dueAt(): number {
    return this.restsAt;
  }

  run(): void {
    const { editor } = this;
    const target = mouseTarget(editor);
    this.restsAt = Infinity;
    if (target?.part !== 'text' || target.window.buffer.options.balloonexpr === '') return;
    const { window } = target;
    const { buffer } = window;
    const { line, vcol } = textUnderMouse(window);
    const { col } = charAtColumn(window, line, vcol);
    const text = wordAt(buffer.line(line), col, 'expression', buffer.keywords)?.text ?? '';
    const facts = {
      bufnr: buffer.number,
      winnr: editor.tab.windows.indexOf(window),
      winid: window.id,
      lnum: line,
      col: col + 1,
      text,
    };
    for (const [name, value] of Object.entries(facts)) editor.vimVariables.set(`beval_${name}`, value);
    runDeferred(editor, () => this.show(editor.evaluate(buffer.options.balloonexpr)));
  }

  show(value: Value): void {
    const { editor } = this;
    const lines = toTexts(value);
    if (this.popup) editor.services.popups.close(this.popup);
    this.text = lines.join('\n');
    const rows = listOf(value instanceof VimList ? lines : splitMessage(this.text));
    const look = dictOf({ padding: listOf([0, 1, 0, 1]), moved: 'any' });
    this.popup = this.text === '' ? undefined : openPopup(editor, 'beval', rows, look);
  }
}

export const startBalloon = (editor: Editor): Balloon => editor.state.get(Balloon).start();

export const BALLOON_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'balloon_show',
    signature: '(text: string|list): void',
    help: 'show a balloon by the mouse pointer; an empty text removes it',
    run: ([text], editor) => editor.state.once(startBalloon).show(text),
  },
  {
    name: 'balloon_gettext',
    signature: '(): string',
    help: 'the text of the balloon',
    method: 0,
    run: (_, editor) => editor.state.once(startBalloon).text,
  },
  {
    name: 'balloon_split',
    signature: '(text: string): list<string>',
    help: 'a text as the lines of a balloon',
    onError: () => listOf([]),
    run: ([text]) => listOf(splitMessage(needString(text, 1))),
  },
];
