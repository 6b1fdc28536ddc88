// The commands that write a buffer, read a file into it, and show or change its name.
import type { Editor } from '../../editor/editor.ts';
import { deleteLines } from '../../editor/edit.ts';
import { expandArgument } from '../../files/expand.ts';
import { describeFile, showFileInfo } from '../../workspace/file-info.ts';
import { insertFile } from '../../files/insert-file.ts';
import { giveFirstName, renameBuffer } from '../../workspace/rename.ts';
import { saveAll, saveAs, saveBuffer } from '../../workspace/save.ts';
import { followFile } from '../../files/working-folder.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { setAlternateFile } from '../../workspace/buffers.ts';
import { checkUnpinned } from '../../workspace/enter.ts';
import { needMatchingBuffer } from '../../workspace/match-buffer.ts';
import type { NormalKey } from '../../modes/normal/table.ts';
import { type Bytes, trimStart } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { readFromCommand, writeToCommand } from '../system/filter.ts';
import { checkAllBuffers, checkBuffer } from './outside-changes.ts';

function write(call: CommandArguments, editor: Editor): void {
  const { buffer } = editor;
  const { arg, bang: force, fileOptions, first, last } = call;
  if (call.name === 'update' && !buffer.options.modified) return;
  const [sign] = /^>*/.exec(arg) ?? [''];
  if (arg[0] === '!' && call.name === 'write') return writeToCommand(editor, call, arg.slice(1));
  if (sign === '>') fail(E.useWriteOrAppend);
  const appends = sign !== '';
  const name = expandArgument(editor, appends ? trimStart(arg.slice(2)) : arg, 'one');
  saveBuffer(buffer, { ...(name !== '' && { name }), range: { first, last }, appends, force, fileOptions });
}

function readNamedFile({ last, fileOptions, bang }: CommandArguments, editor: Editor, name: Bytes): void {
  const { buffer, options } = editor;
  if (name !== '' && options.cpoptions.includes('a')) setAlternateFile(editor, name);
  if (name !== '' && buffer.name === '' && options.cpoptions.includes('f')) giveFirstName(buffer, name);
  insertFile(editor, name || buffer.name || fail(E.noFileName), last, { fileOptions, bang });
}

/** In Ex mode an empty buffer has no line, so none is left over. */
function read(call: CommandArguments, editor: Editor): void {
  const { arg, bang, last } = call;
  const { buffer, window } = editor;
  const { isEmpty } = buffer;
  if (bang || arg[0] === '!') return readFromCommand(editor, call, bang ? arg : arg.slice(1));
  readNamedFile(call, editor, expandArgument(editor, arg, 'one'));
  const spare = last === 0 ? buffer.lineCount : 1;
  if (!isEmpty || !inputState(editor).exMode || buffer.lineCount === 1 || buffer.line(spare) !== '') return;
  const { line, col } = window.cursor;
  deleteLines(buffer, spare, 1);
  window.moveTo({ line: line > 1 && line >= spare ? line - 1 : line, col });
}

function file({ arg, addresses, last }: CommandArguments, editor: Editor): void {
  const dropsName = addresses === 1 && last === 0 && arg === '';
  if (addresses > 0 && !dropsName) fail(E.invalidArgument);
  if (arg !== '' || dropsName) {
    checkUnpinned(editor);
    renameBuffer(editor.buffer, arg);
    followFile(editor);
  }
  if (arg === '' || !editor.options.shortmess.includes('F')) showFileInfo(editor);
}

function checkTime({ addresses, last, arg }: CommandArguments, editor: Editor): void {
  if (arg === '' && addresses === 0) return checkAllBuffers(editor);
  const buffer = arg === '' ? editor.buffers.get(last) : needMatchingBuffer(editor, arg, false);
  if (buffer) checkBuffer(buffer);
}

const WRITING = { range: 'all', bang: true, arg: 'optional', fileOptions: true, complete: 'file', run: write } as const;

export const FILE_COMMANDS: readonly Command[] = [
  { name: 'w[rite]', help: 'write lines to a file, append them with >>, or pass them to a program with !', ...WRITING },
  { name: 'up[date]', help: 'write the buffer if it has changed', ...WRITING },
  {
    name: 'sav[eas]',
    help: 'give the buffer another name and write it',
    bang: true,
    arg: 'required',
    files: 'one',
    fileOptions: true,
    complete: 'file',
    run({ arg: name, bang: force, fileOptions }, editor) {
      saveAs(editor.buffer, { name, force, fileOptions });
      followFile(editor);
    },
  },
  { name: 'wa[ll]', help: 'write every changed buffer', bang: true, run: ({ bang }, editor) => saveAll(editor, bang) },
  {
    name: 'r[ead]',
    help: 'insert a file, or with ! the output of a program, below a line',
    range: 'line',
    zero: true,
    bang: true,
    arg: 'optional',
    fileOptions: true,
    edits: true,
    complete: 'file',
    run: read,
  },
  {
    name: 'f[ile]',
    help: 'show the name of the buffer and the place of the cursor, or change the name',
    range: 'number',
    zero: true,
    bang: true,
    arg: 'optional',
    files: 'one',
    complete: 'file',
    run: file,
  },
  {
    name: 'checkt[ime]',
    help: 'look whether another program has changed the files',
    range: 'buffers',
    count: true,
    arg: 'optional',
    complete: 'buffer',
    run: checkTime,
  },
];

export const FILE_KEYS: readonly NormalKey[] = [
  {
    keys: '<C-g>',
    help: 'show the name of the file and the place of the cursor; with a count, the full path',
    modes: 'n',
    run: ({ editor, count }) => editor.messages.show(describeFile(editor, count)),
  },
];
