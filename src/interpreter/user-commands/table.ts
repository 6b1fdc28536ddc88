// The commands that `:command` has defined.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { CommandSyntax } from '../../vimscript/statements/command-syntax.ts';
import type { ScriptLocation } from '../../vimscript/statements/tree.ts';

export type ArgumentCount = '0' | '1' | '*' | '?' | '+';

/** `complete` is as it was written, like "customlist,s:Names"; that function belongs to the script of `origin`. */
export interface UserCommand extends CommandSyntax {
  readonly replacement: Bytes;
  readonly nargs: ArgumentCount;
  /** `<count>` when none is given; -1 for a command that has no default. */
  readonly defaultCount: number;
  /** It runs in the script that uses it, not in the one that defined it. */
  readonly keepsScript: boolean;
  readonly origin: ScriptLocation;
  /** Which run of its script defined it; a later run may define it again without `!`. */
  readonly scriptRun: number;
}

/** Both the editor and each buffer have these. */
export class UserCommands {
  readonly byName = new Map<Bytes, UserCommand>();
}

/** In the command-line window it is the buffer that the command is meant for. */
function servedBuffer(editor: Editor): TextBuffer {
  const isCommandWindow = inputState(editor).commandWindow?.window === editor.window;
  return (isCommandWindow && editor.tab.previousWindow?.buffer) || editor.buffer;
}

/** Those of the current buffer come first. */
export const commandTables = (editor: Editor): Map<Bytes, UserCommand>[] => [
  servedBuffer(editor).state.get(UserCommands).byName,
  editor.state.get(UserCommands).byName,
];

export const exactUserCommand = (editor: Editor, name: Bytes): UserCommand | undefined =>
  servedBuffer(editor).state.peek(UserCommands)?.byName.get(name) ?? editor.state.get(UserCommands).byName.get(name);

/** The commands that a name may stand for: one, unless it is unknown or an ambiguous short form. */
export function matchUserCommands(editor: Editor, name: Bytes): UserCommand[] {
  const exact = exactUserCommand(editor, name);
  if (exact) return [exact];
  const tables = commandTables(editor);
  const [local, global] = tables.map((table) => [...table.values()].filter((each) => each.name.startsWith(name)));
  return [...local, ...global.filter((each) => !tables[0].has(each.name))];
}
