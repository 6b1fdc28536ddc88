// The functions on the command line that is being typed.
import { Completions } from '../../interpreter/completions.ts';
import type { Editor } from '../../editor/editor.ts';
import { sift } from '../../files/glob.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { announceEdit } from '../../modes/cmdline/index.ts';
import { LineSession } from '../../modes/cmdline/session.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needNumber, needString, toBool, toInt } from '../../vimscript/convert.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import { E, fail } from '../../base/errors.ts';
import { textWidth } from '../../base/width.ts';
import { lastArgumentStart } from './completion/argument-kinds.ts';
import { commandContext } from './completion/context.ts';
import { matchesFor } from './completion/matches.ts';
import { contextOf } from './completion/wild.ts';
import { TYPED } from '../../editor/scripts.ts';

function lineOf(editor: Editor): LineSession | undefined {
  const { commandLine } = inputState(editor);
  return commandLine instanceof LineSession ? commandLine : undefined;
}

const about =
  (read: (line: LineSession) => Value, otherwise: Value): Builtin<Editor>['run'] =>
  (_, editor) => {
    const line = lineOf(editor);
    return line ? read(line) : otherwise;
  };

function setcmdline([value, position]: Value[], editor: Editor): number {
  const text = needString(value, 1);
  const cursor = position === undefined ? text.length : needNumber(position, 2) - 1;
  if (cursor < 0) fail(E.mustBePositive);
  const line = lineOf(editor);
  if (!line) return 1;
  line.setText(text);
  line.wantedCursor = line.cursor = Math.min(cursor, text.length);
  announceEdit(line);
  return 0;
}

function getcompletion([pattern, type, filtered]: Value[], editor: Editor): Value {
  const [text, kind] = [needString(pattern, 1), needString(type, 2)];
  if (kind !== 'cmdline' && !editor.state.get(Completions).byKind.has(kind)) fail(E.badArgument(kind));
  const context =
    kind === 'cmdline'
      ? commandContext(editor, text)
      : {
          kind,
          text,
          start: kind === 'sign' || kind === 'runtime' ? lastArgumentStart(text) : 0,
          argStart: 0,
          command: '',
          origin: TYPED,
        };
  const matches = context ? matchesFor(editor, context) : [];
  return listOf(toBool(filtered) && /^(file|dir)/.test(kind) ? sift(editor, matches) : matches);
}

export const CMDLINE_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'getcmdline',
    signature: '(): string',
    help: 'the text of the command line',
    run: about(({ text, secret }) => (secret ? '' : text), ''),
  },
  {
    name: 'getcmdpos',
    signature: '(): number',
    help: 'the byte of the command line that the cursor is at',
    run: about(({ cursor }) => cursor + 1, 0),
  },
  {
    name: 'getcmdscreenpos',
    signature: '(): number',
    help: 'the cell of the command line that the cursor is at',
    run: about(({ prompt, before, editor }) => textWidth(prompt + before, editor.widthRules) + 1, 0),
  },
  {
    name: 'getcmdtype',
    signature: '(): string',
    help: 'the char that says what kind of command line is open',
    run: about(({ kind }) => kind, ''),
  },
  {
    name: 'getcmdcompltype',
    signature: '(): string',
    help: 'the kind of completion that the command line has at the cursor',
    run: about((line) => contextOf(line)?.kind.split(',')[0] ?? '', ''),
  },
  {
    name: 'getcmdwintype',
    signature: '(): string',
    help: 'the char that says what the command-line window is for',
    run: (_, editor) => inputState(editor).commandWindow?.kind ?? '',
  },
  {
    name: 'wildmenumode',
    signature: '(): number',
    help: "whether the menu of 'wildmenu' is showing",
    run: about(({ wildMenu, editor }) => Number((wildMenu ?? inputState(editor).popupMenu) !== undefined), 0),
  },
  {
    name: 'setcmdline',
    signature: '(str: string, pos?: number): number',
    help: 'set the text of the command line',
    run: setcmdline,
  },
  {
    name: 'setcmdpos',
    signature: '(pos: number): number',
    help: 'place the cursor in the command line once the running expression is done',
    run([position], editor) {
      const line = lineOf(editor);
      if (line && toInt(position) > 0) line.wantedCursor = toInt(position) - 1;
      return Number(!line);
    },
  },
  {
    name: 'getcompletion',
    signature: '(pat: string, type: string, filtered?: bool): list<string>',
    help: 'what the command line would complete a word to',
    onError: () => listOf([]),
    run: getcompletion,
  },
];
