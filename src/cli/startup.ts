// Everything between the command line and the first key, in Vim's order.
import type { Editor } from '../editor/editor.ts';
import type { Invocation } from './arguments.ts';

export function startUp(editor: Editor, invocation: Invocation): void {
  editor.isBatch = invocation.isBatch;
  for (const command of invocation.earlyCommands) editor.runEx(command);
  for (const command of invocation.commands) editor.runEx('ex' in command ? command.ex : `source ${command.source}`);
  editor.isStarting = false;
}
