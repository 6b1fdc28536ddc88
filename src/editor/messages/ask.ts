// Questions that are answered with one key or a number.
import type { Bytes } from '../../base/bytes.ts';
import { toLower } from '../../base/case.ts';
import { CR, ctrl, ESC, type Key, parseKeys } from '../../base/keys.ts';
import { clusterAt } from '../../base/utf8.ts';
import type { Editor } from '../editor.ts';
import { Indicators } from '../input/indicators.ts';
import { withContext } from '../context.ts';

const isEnter = (key: Key): boolean => key === CR || key === '\n';
const isCancel = (key: Key): boolean => key === ESC || key === ctrl('C');

/** Runs `work` with `:silent` off and the cursor at the end of the messages. `mode` is what `mode(1)` gives. */
export function asking<T>(editor: Editor, mode: 'r' | 'rm' | 'r?', work: () => T): T {
  const indicators = editor.state.get(Indicators);
  const { prompt } = indicators;
  indicators.prompt = mode;
  try {
    return withContext(editor, { silent: false }, work);
  } finally {
    indicators.prompt = prompt;
  }
}

function wipeQuestion({ messages }: Editor): void {
  messages.screen.write('\r', undefined);
  messages.screen.clearRest();
  messages.dismiss();
}

/** Marks the key of a choice like `Co&ffee`: in brackets for the default, else in parentheses. */
function describeChoice(choice: Bytes, isDefault: boolean): { key: Key; label: Bytes } {
  const mark = /^(?:[^&]|&&)*&(?=[^&])/.exec(choice)?.[0].length ?? 0;
  const key = clusterAt(choice, mark);
  const marked = key && (isDefault ? `[${key}]` : `(${key})`);
  const label = choice.slice(0, Math.max(mark - 1, 0)) + marked + choice.slice(mark + key.length);
  return { key: toLower(key), label: label.replaceAll('&&', '&') };
}

/** The dialog of `confirm()`. Gives the number of the choice, counting from 1, or 0 when it was cancelled. */
export function confirm(editor: Editor, question: Bytes, choices: readonly Bytes[], preferred = 1): number {
  if (editor.isBatch) return preferred;
  const described = choices.map((choice, index) => describeChoice(choice, index + 1 === preferred));
  return asking(editor, 'r?', () => {
    editor.messages.append(`\n${question}\n${described.map(({ label }) => label).join(', ')}: `, 'MoreMsg');
    const answer = readChoice(editor, described, preferred);
    wipeQuestion(editor);
    return answer;
  });
}

function readChoice(editor: Editor, choices: readonly { key: Key }[], preferred: number): number {
  for (;;) {
    const key = editor.services.keys.read();
    if (isEnter(key)) return preferred;
    if (isCancel(key)) return 0;
    const index = choices.findIndex((choice) => choice.key === toLower(key));
    if (index >= 0) return index + 1;
  }
}

/** Adds " (y/n)?" to the question and asks until one of them is typed. */
export function askYesNo(editor: Editor, question: Bytes): boolean {
  return asking(editor, 'r?', () => {
    for (;;) {
      editor.messages.show(`${question} (y/n)?`, 'Question', 'plain');
      const key = editor.services.keys.read();
      const answer = isCancel(key) ? 'n' : key;
      editor.messages.append(editor.messages.printable(answer));
      if (answer === 'y' || answer === 'n') return answer === 'y';
    }
  });
}

/** Shows a question on the last row, over the text as it is now, and gives the key that answers it: `:s///c`. */
export function askKey(editor: Editor, question: Bytes): Key {
  return asking(editor, 'r?', () => {
    editor.messages.screen.redraw();
    editor.messages.echo(question, 'Question');
    const key = editor.services.keys.read();
    wipeQuestion(editor);
    return key;
  });
}

/** Asks for the number of an entry in the list just shown; 0 when it was cancelled. */
export function askNumber(editor: Editor, offersMouse = false): number {
  const { messages } = editor;
  if (editor.context.silent) return 0;
  const how = offersMouse ? 'Type number and <Enter> or click with the mouse' : 'Type number and <Enter>';
  const prompt = `${how} (q or empty cancels): `;
  return asking(editor, 'r?', () => {
    messages.line(prompt);
    const number = readNumber(editor, prompt);
    wipeQuestion(editor);
    return number;
  });
}

function readNumber(editor: Editor, prompt: Bytes): number {
  const erasers = ['<BS>', '<C-h>', '<Del>', '<kDel>'].map(parseKeys);
  for (let digits = ''; ;) {
    const key = editor.services.keys.read();
    if (isEnter(key)) return Number(digits);
    if (isCancel(key) || key === 'q') return 0;
    if (/^\d$/.test(key)) {
      digits += key;
      editor.messages.append(key);
    } else if (erasers.includes(key)) {
      digits = digits.slice(0, -1);
      editor.messages.screen.write(`\r${prompt}${digits}`, undefined);
    }
  }
}
