// The hit-enter prompt and the more prompt.
import { asking } from '../../editor/messages/ask.ts';
import type { Editor } from '../../editor/editor.ts';
import { type Key, keyName } from '../../base/keys.ts';
import { Palette } from '../palette.ts';
import type { Console, Row } from './console.ts';

const HIT_ENTER = 'Press ENTER or type command to continue';
const MORE = '-- More --';
const MORE_HELP = `${MORE} SPACE/d/j: screen/page/line down, b/u/k: up, q: quit `;
const BACK_KEYS = ['b', 'k', 'u', 'g', '<Up>', '<PageUp>'];
const FORWARD_KEYS = ['j', 'd', 'f', '<Down>', '<PageDown>'];
const NOT_AN_ANSWER = /^<(Ignore|CursorHold|Focus\w+|\w+(Drag|Release)|MouseMove|ScrollWheel\w+)>$/;

/** How far a key at the more prompt scrolls, for a screen of `rows` rows. */
function pagingStep(key: Key, rows: number): number | undefined {
  const steps: readonly (readonly [keys: string, rows: number])[] = [
    ['<CR> <NL> j <Down>', 1],
    ['<BS> <C-H> k <Up>', -1],
    ['d', rows >> 1],
    ['u', -(rows >> 1)],
    ['<Space> f <PageDown> <LeftMouse>', rows - 1],
    ['b <PageUp>', 1 - rows],
    ['G', Infinity],
    ['g', -Infinity],
  ];
  return steps.find(([keys]) => keys.split(' ').includes(keyName(key)))?.[1];
}

function showPrompt(editor: Editor, console: Console, text: string, group: string): void {
  const { grid, row } = console;
  console.column = 0;
  console.clearRest();
  console.column = grid.put(row, 0, [...text], editor.state.get(Palette).solid(group), grid.columns - 1);
}

function readAnswer(editor: Editor, mode: 'r' | 'rm'): Key {
  for (;;) {
    const key = asking(editor, mode, () => editor.services.keys.read());
    if (!NOT_AN_ANSWER.test(keyName(key))) return key;
  }
}

function showRows(console: Console, rows: readonly Row[], back: number): void {
  const { grid } = console;
  const first = rows.length - back - (grid.rows - 1);
  for (let row = Math.max(0, -first); row < grid.rows - 1; row++) {
    grid.put(row, 0, rows[first + row].chars, rows[first + row].styles);
  }
}

/**
 * Lets the user page through the messages so far, starting with `firstKey` if given. Gives how many more rows to show,
 * or the key that stopped the listing.
 */
export function promptForMore(editor: Editor, console: Console, firstKey?: Key): number | Key {
  const height = console.grid.rows - 1;
  const rows = console.runRows(height);
  let back = 0;
  let prompt = MORE;
  for (let given = firstKey; ; given = undefined) {
    showPrompt(editor, console, prompt, 'MoreMsg');
    const key = given ?? readAnswer(editor, 'rm');
    const step = pagingStep(key, console.grid.rows);
    const stops = ['q', ':', '<Esc>', '<C-C>'].includes(keyName(key));
    prompt = step === undefined ? MORE_HELP : MORE;
    if (step === undefined && !stops) continue;
    const ahead = (step ?? 0) - back;
    back = Math.max(0, Math.min(-ahead, rows.length - height));
    showRows(console, rows, back);
    if (!stops && ahead <= 0 && (back > 0 || firstKey === undefined)) continue;
    showPrompt(editor, console, '', 'MoreMsg');
    return stops ? key : (step ?? 0);
  }
}

/** Waits at the start of the console's row. A key that is not only an answer is left to be typed. Gives the key. */
export function promptForReturn(editor: Editor, console: Console): Key {
  const { more, compatible } = editor.options;
  for (;;) {
    showPrompt(editor, console, HIT_ENTER, 'Question');
    let key = readAnswer(editor, 'r');
    // Whoever has paged to the end may well press the key once too often.
    const hasPaged = more && console.scrolled > console.grid.rows - 2;
    if (hasPaged && FORWARD_KEYS.includes(keyName(key))) continue;
    if (more && !compatible && BACK_KEYS.includes(keyName(key))) {
      const outcome = console.scrollback.length > 0 ? promptForMore(editor, console, key) : 0;
      if (typeof outcome === 'number') continue;
      key = outcome === ':' ? outcome : ' ';
    }
    if (!['<CR>', '<NL>', '<Space>', '<C-C>'].includes(keyName(key))) editor.services.keys.unget(key);
    return key;
  }
}
