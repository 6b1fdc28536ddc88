import { redo, undo, undoInTime, undoTo } from '../../editing/undo.ts';
import { rememberOriginalLine } from '../../editing/undo-line.ts';
import { addFunctions, type Editor } from '../../editor/editor.ts';
import { addNormalKeys } from '../../modes/normal/table.ts';
import { UNDO_KEYS } from '../../modes/normal/undo-keys.ts';
import { E, fail } from '../../base/errors.ts';
import { addCommands, type CommandArguments, type Command } from '../../interpreter/command.ts';
import { listLeaves, UNDO_FUNCTIONS } from './history.ts';

const SECONDS: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400 };

function goInTime({ arg }: CommandArguments, editor: Editor, direction: 1 | -1): void {
  const [, digits, unit] = /^(\d+)([smhdf]?)$/.exec(arg || '1') ?? fail(E.badArgument(arg));
  undoInTime(
    editor,
    direction * Number(digits) * (SECONDS[unit] ?? 1),
    unit === 'f' ? 'writes' : unit ? 'seconds' : 'steps',
  );
}

function joinStep({ buffer }: Editor): void {
  const { current, steps } = buffer.undo;
  if (current.next) fail(E.undojoinNotAllowedAfterUndo);
  if (steps.size > 0) buffer.undo.isOpen = true;
}

const COMMANDS: readonly Command[] = [
  {
    name: 'u[ndo]',
    help: 'undo one step, or go to the text after step N',
    range: 'number',
    zero: true,
    count: true,
    run: ({ addresses, last }, editor) => (addresses === 1 ? undoTo(editor, last) : undo(editor)),
  },
  { name: 'red[o]', help: 'redo one step', run: (_, editor) => redo(editor) },
  {
    name: 'ea[rlier]',
    help: 'go back by steps, by a time such as 10m, or by writes such as 1f',
    arg: 'optional',
    run: (call, editor) => goInTime(call, editor, -1),
  },
  {
    name: 'lat[er]',
    help: 'go forward by steps, by a time or by writes',
    arg: 'optional',
    run: (call, editor) => goInTime(call, editor, 1),
  },
  { name: 'undoj[oin]', help: 'make the next change part of the last undo step', run: (_, editor) => joinStep(editor) },
  { name: 'undol[ist]', help: 'list the tips of the undo tree', run: (_, editor) => listLeaves(editor) },
];

export function installUndo(editor: Editor): void {
  addCommands(editor, COMMANDS);
  addFunctions(editor, UNDO_FUNCTIONS);
  addNormalKeys(editor, UNDO_KEYS);
  editor.onChange.listen(rememberOriginalLine);
}
