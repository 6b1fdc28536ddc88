// What a job may ask of the editor with a control code: to open a file, to call a function, to follow its folder.
import { escapeFileName, isFolder } from '../../editor/files/paths.ts';
import type { TerminalScreen } from '../../platform/terminal-screen.ts';
import { findBuffer } from '../../workspace/buffers.ts';
import { editFile } from '../../workspace/edit-file.ts';
import { goToWindow } from '../../workspace/enter.ts';
import { splitWindow } from '../../workspace/split.ts';
import { VimDict } from '../../vimscript/dict.ts';
import { JsonReader } from '../../vimscript/functions/json.ts';
import { type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { VimError } from '../../base/errors.ts';
import type { TerminalBuffer } from './terminal.ts';

const VALUED_OPTIONS = ['ff', 'fileformat', 'enc', 'encoding', 'bad'];
const PLAIN_OPTIONS = ['bin', 'binary', 'nobin', 'nobinary'];

function fileOptionsOf(options: Value | undefined): Bytes[] {
  return (options instanceof VimDict ? options.entries() : []).flatMap(([name, value]) => {
    if (PLAIN_OPTIONS.includes(name)) return [name];
    return VALUED_OPTIONS.includes(name) && typeof value === 'string' ? [`${name}=${value}`] : [];
  });
}

function drop({ editor }: TerminalBuffer, name: Bytes, options: Value | undefined): void {
  const buffer = findBuffer(editor, name);
  const showing = editor.allWindows.find((window) => window.buffer === buffer);
  if (showing) return goToWindow(showing);
  splitWindow(editor);
  editFile(editor, name, { fileOptions: fileOptionsOf(options), isNewWindow: true });
}

/** Anything may be printed in a terminal, so what is not a command is passed over in silence. */
function commandIn(text: Bytes): readonly Value[] {
  try {
    const value = new JsonReader(text, false).value();
    return value instanceof VimList ? value.items : [];
  } catch (thrown) {
    if (thrown instanceof VimError) return [];
    throw thrown;
  }
}

function obeyCommand(terminal: TerminalBuffer, [command, name, argument]: readonly Value[]): void {
  const { editor, buffer, apiPrefix } = terminal;
  if (typeof name !== 'string' || name === '') return;
  if (command === 'drop') drop(terminal, name, argument);
  const isAllowed = apiPrefix !== '' && name.startsWith(apiPrefix) && argument !== undefined;
  if (command === 'call' && isAllowed) editor.call(name, [buffer.number, argument]);
}

function followFolder({ editor }: TerminalBuffer, url: Bytes): void {
  const path = /^file:\/\/[^/]*(\/.*)/
    .exec(url)?.[1]
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  if (editor.options.autoshelldir && path && isFolder(editor, path)) editor.runEx(`silent lcd ${escapeFileName(path)}`);
}

export function obeyRequest(terminal: TerminalBuffer, { code, text }: TerminalScreen['requests'][number]): void {
  if (code === 51) obeyCommand(terminal, commandIn(text));
  else followFolder(terminal, text);
}
