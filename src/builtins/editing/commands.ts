// The Ex commands that do what a key of Normal mode does.
import { clampCursor, firstNonBlank, wantedColumn } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { Changes, Jumps, pushJump } from '../../editor/marks/jumps.ts';
import { deleteMark, setMark } from '../../editor/marks/marks.ts';
import { showCharCodes } from '../../modes/normal/info-keys.ts';
import { atByte } from '../../modes/normal/line-motions.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { withContext } from '../../editor/context.ts';
import type { Line } from '../../text/position.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';

/** The context is made once for all the lines, which is quicker. */
function runKeysInLines(editor: Editor, first: Line, last: Line, keys: Bytes, remap: boolean): void {
  withContext(editor, { inNormal: true }, () => {
    for (let line = first; line <= last; line++) {
      editor.window.cursor = { line, col: 0 };
      editor.runKeys(keys, remap);
      editor.checkInterrupt();
    }
  });
}

function normal({ addresses, first, last, arg, bang }: CommandArguments, editor: Editor): void {
  if (editor.context.inMappingExpression) fail(E.notAllowedHere);
  if (addresses === 0) editor.runKeys(arg, !bang);
  else runKeysInLines(editor, first, last, arg, !bang);
  clampCursor(editor.window);
  wantedColumn(editor.window);
}

function mark({ arg, last }: CommandArguments, editor: Editor): void {
  if (arg.length > 1) fail(E.trailingText(arg));
  const position = { line: last, col: firstNonBlank(editor.buffer.line(last)) };
  if (arg === "'" || arg === '`') pushJump(editor.window, position);
  if (!setMark(editor, arg, position)) fail(E.badMarkName);
}

const MARK_ITEM = /^(?:([a-z])-([a-z])|([A-Z])-([A-Z])|(\d)-(\d)|[a-zA-Z\d](?!-)|["^.[\]<> ])/;

/** Each mark that an argument such as `a-d X` names, up to the first bad item. */
function* marksIn(arg: Bytes): Generator<Bytes> {
  for (let rest = arg; rest !== '';) {
    const item = MARK_ITEM.exec(rest)?.[0] ?? '';
    const [low, high] = [item.charCodeAt(0), item.charCodeAt(item.length - 1)];
    if (!(low <= high)) fail(E.badArgument(rest));
    for (let code = low; code <= high; code++) yield String.fromCharCode(code);
    rest = rest.slice(item.length);
  }
}

function deleteMarks({ arg, bang }: CommandArguments, editor: Editor): void {
  if (bang && arg !== '') fail(E.invalidArgument);
  if (!bang && arg === '') fail(E.argumentRequired);
  for (const name of marksIn(bang ? 'a-z"^.[]' : arg)) deleteMark(editor, name);
  if (bang) editor.buffer.state.drop(Changes);
}

function goToByte({ addresses, last }: CommandArguments, { window }: Editor): void {
  pushJump(window);
  window.moveTo(atByte(window, addresses > 0 ? last : 1).to);
}

export const EDITING_COMMANDS: readonly Command[] = [
  {
    name: 'norm[al]',
    help: 'type keys of Normal mode, in each line of a range; with ! they are not mapped',
    range: 'line',
    bang: true,
    arg: 'required',
    bar: 'included',
    sandbox: true,
    run: normal,
  },
  { name: 'ma[rk]', help: 'set a mark in a line', range: 'line', arg: 'required', sandbox: true, run: mark },
  { name: 'k', help: 'set a mark in a line', range: 'line', arg: 'required', sandbox: true, run: mark },
  {
    name: 'delm[arks]',
    help: 'delete marks; with ! all the small ones',
    bang: true,
    arg: 'optional',
    run: deleteMarks,
  },
  {
    name: 'cle[arjumps]',
    help: "empty the window's jump list",
    run: (_call, { window }) => void Object.assign(window.state.get(Jumps), { entries: [], index: 0 }),
  },
  { name: 'go[to]', help: 'go to a byte of the file', range: 'number', count: true, sandbox: true, run: goToByte },
  {
    name: 'as[cii]',
    help: 'show the code of the char at the cursor',
    sandbox: true,
    run: (_call, editor) => showCharCodes(editor),
  },
];
