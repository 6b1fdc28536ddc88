// The keys that run other programs, or wait.
import type { Region } from '../../editing/region.ts';
import { cursorWord } from '../../editor/cursor-word.ts';
import type { Editor } from '../../editor/editor.ts';
import { escapeFileName } from '../../editor/files/paths.ts';
import { settleJump } from '../../editor/marks/jumps.ts';
import { endSelection, takeSelectedText } from '../../layout/selection.ts';
import { typedCommand } from '../../modes/ex-mode.ts';
import { rangeOf } from '../../modes/format-operators.ts';
import type { KeyCall, NormalKey, Operator } from '../../modes/normal/table.ts';
import { extendRepeat } from '../../modes/repeat.ts';
import { literalKeys } from '../../modes/special-input.ts';
import type { KeyConsumer } from '../../modes/key-consumer.ts';
import { type Bytes, lineToString } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { sleep } from './commands.ts';
import { escapeForShell } from './functions.ts';

/** The user types the rest of a `:!` command, and `.` types that again. */
function* typeFilter(region: Region, { editor, window }: KeyCall): KeyConsumer {
  settleJump(window);
  const typed = yield* typedCommand(editor, `${rangeOf(window, region)}!`);
  if (!typed?.includes('!')) return;
  const command = editor.options.cpoptions.includes('!') ? '!' : typed.slice(typed.indexOf('!') + 1);
  extendRepeat(editor, `${literalKeys(command)}\n`);
}

/** With "man" the count is the section; any other program gets it as a range. */
function lookUpCommand(editor: Editor, word: Bytes, count: number): Bytes {
  const program = editor.buffer.options.keywordprg;
  if (/^(:he(lp?)?)?$/.test(program)) return `help! ${word.replace(/[\\|"]/g, '\\$&')}`;
  if (program.startsWith(':')) return `${program.slice(1)} ${count > 0 ? `${count} ` : ''}${escapeFileName(word)}`;
  // A leading dash would make the word an option.
  const quoted = escapeForShell(editor, word.replace(/^-+/, '') || fail(E.noIdentifierUnderCursor), true);
  if (program === 'man' || program === 'man -s') return count > 0 ? `!${program} ${count} ${quoted}` : `!man ${quoted}`;
  return `${count > 0 ? `.,.+${count - 1}` : ''}!${program} ${quoted}`;
}

function lookUp({ editor, count }: KeyCall): void {
  const word = editor.selection ? takeSelectedText(editor) : cursorWord(editor, 'keyword').text;
  if (word === undefined) editor.errors.beep();
  else if (/^[ \t]*$/.test(word)) fail(E.noIdentifierUnderCursor);
  else editor.runEx(lookUpCommand(editor, lineToString(word), count));
}

export const FILTER_OPERATOR: Operator = {
  keys: '!',
  help: 'Filter lines through a shell command.',
  linewise: true,
  apply: typeFilter,
};

export const SYSTEM_KEYS: readonly NormalKey[] = [
  { keys: 'K', help: "Look up the word or the selection with 'keywordprg'.", run: lookUp },
  { keys: 'gs', help: 'Sleep for [count] seconds.', run: ({ editor, count1 }) => sleep(editor, count1 * 1000) },
  {
    keys: '<C-z>',
    help: 'Suspend the editor.',
    run({ editor }) {
      if (editor.selection) endSelection(editor);
      editor.runEx('stop');
    },
  },
];
