// The functions about the buffer list.
import type { TextBuffer } from '../../../editor/buffer.ts';
import type { Editor } from '../../../editor/editor.ts';
import type { Window } from '../../../editor/window.ts';
import { isChanged } from '../../../editor/buffer-kinds.ts';
import { addBuffer } from '../../../workspace/buffers.ts';
import { ensureLoaded } from '../../../workspace/open.ts';
import { lastCursorIn } from '../../../editor/workspace/saved-window-state.ts';
import { windowsShowing } from '../../../editor/workspace/switch-window.ts';
import type { Builtin } from '../../../vimscript/builtin.ts';
import { toBool, toText } from '../../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../../vimscript/dict.ts';
import { listOf, type Value } from '../../../vimscript/values.ts';
import { bufferScope } from '../../../interpreter/script/variables.ts';
import { bufferArg, exactBuffer, needBufferArg } from '../arguments.ts';

function describeBuffer(buffer: TextBuffer): VimDict {
  const { editor } = buffer;
  const signs = editor.services.signs.describe(buffer);
  const windows = windowsShowing(buffer);
  const idsOf = (some: readonly Window[]): Value => listOf(some.map(({ id }) => id));
  return dictOf({
    bufnr: buffer.number,
    name: buffer.path,
    lnum: buffer === editor.buffer ? editor.window.cursor.line : lastCursorIn(buffer).line,
    linecount: buffer.lineCount,
    loaded: Number(buffer.isLoaded),
    listed: Number(buffer.options.buflisted),
    changed: Number(isChanged(buffer)),
    changedtick: buffer.changedTick,
    hidden: Number(buffer.isLoaded && windows.length === 0),
    command: Number(windows.some(({ kind }) => kind === 'command')),
    variables: bufferScope(buffer),
    windows: idsOf(windows.filter(({ tab }) => tab)),
    popups: idsOf(windows.filter(({ kind }) => kind === 'popup')),
    lastused: buffer.lastUsed,
    signs,
  });
}

function chosenBuffers(editor: Editor, which: Value | undefined): TextBuffer[] {
  if (which !== undefined && !(which instanceof VimDict))
    return [bufferArg(editor, which)].filter((each) => each !== undefined);
  const passes = (key: string, holds: boolean): boolean => holds || !toBool(which?.get(key));
  return [...editor.buffers.values()].filter(
    ({ isLoaded, options }) =>
      passes('bufloaded', isLoaded) &&
      passes('buflisted', options.buflisted) &&
      passes('bufmodified', options.modified),
  );
}

function firstWindowIndex(editor: Editor, which: Value): number {
  const buffer = bufferArg(editor, which);
  return editor.tab.numberedWindows.findIndex((window) => window.buffer === buffer);
}

const ROWS: readonly Builtin<Editor>[] = [
  {
    name: 'bufexists',
    signature: '(buf: number|string): number',
    help: 'Whether there is a buffer with this number or exact name.',
    run: ([which], editor) => Number(exactBuffer(editor, which) !== undefined),
  },
  {
    name: 'bufname',
    signature: '(buf?: number|string): string',
    help: 'The name of a buffer, given its number or a part of its name.',
    onError: '',
    run: ([which], editor) => bufferArg(editor, which)?.name ?? '',
  },
  {
    name: 'bufnr',
    signature: '(buf?: number|string, create?: bool): number',
    help: 'The number of a buffer, or -1; with {create}, a missing one is made.',
    onError: -1,
    run: ([which, creates], editor) =>
      (bufferArg(editor, which) ?? (toBool(creates) ? addBuffer(editor, toText(which), { line: 1 }) : undefined))
        ?.number ?? -1,
  },
  {
    name: 'buflisted',
    signature: '(buf: number|string): number',
    help: 'Whether a buffer exists and is listed.',
    run: ([which], editor) => Number(exactBuffer(editor, which)?.options.buflisted ?? false),
  },
  {
    name: 'bufloaded',
    signature: '(buf: number|string): number',
    help: 'Whether a buffer exists and is loaded.',
    run: ([which], editor) => Number(exactBuffer(editor, which)?.isLoaded ?? false),
  },
  {
    name: 'bufadd',
    signature: '(name: string): number',
    help: "The number of a file's buffer, which is made unlisted and unloaded if there is none.",
    run: ([name], editor) => addBuffer(editor, toText(name), { line: 1 }).number,
  },
  {
    name: 'bufload',
    signature: '(buf: number|string): void',
    help: 'Loads a buffer without showing it.',
    run: ([which], editor) => ensureLoaded(needBufferArg(editor, which)),
  },
  {
    name: 'bufwinnr',
    signature: '(buf: number|string): number',
    help: 'The number of the first window of this tab page that shows a buffer, or -1.',
    onError: -1,
    run: ([which], editor) => firstWindowIndex(editor, which) + 1 || -1,
  },
  {
    name: 'bufwinid',
    signature: '(buf: number|string): number',
    help: 'The ID of the first window of this tab page that shows a buffer, or -1.',
    onError: -1,
    run: ([which], editor) => editor.tab.numberedWindows[firstWindowIndex(editor, which)]?.id ?? -1,
  },
  {
    name: 'getbufinfo',
    signature: '(buf?: number|string|dict): list<dict>',
    help: 'A List of Dictionaries that describe one buffer, all, or those that a Dictionary of conditions picks.',
    onError: () => listOf([]),
    run([which], editor) {
      return listOf(chosenBuffers(editor, which).map(describeBuffer));
    },
  },
  {
    name: 'last_buffer_nr',
    signature: '(): number',
    help: "The old way to say bufnr('$').",
    run: (_, editor) => bufferArg(editor, '$')?.number,
  },
];

const OLD_NAMES: Readonly<Record<string, string>> = {
  bufexists: 'buffer_exists',
  bufname: 'buffer_name',
  bufnr: 'buffer_number',
};

export const BUFFER_FUNCTIONS: readonly Builtin<Editor>[] = ROWS.flatMap((row) =>
  row.name in OLD_NAMES ? [row, { ...row, name: OLD_NAMES[row.name], help: `The old name of ${row.name}().` }] : row,
);
