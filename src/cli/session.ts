// One run of the editor, from its arguments to its exit status.
import type { Editor } from '../editor/editor.ts';
import type { Host } from '../platform/host.ts';
import { runMainLoop } from '../modes/main-loop.ts';
import type { Bytes } from '../base/bytes.ts';
import { Exit, Interrupt } from '../base/errors.ts';
import { type Invocation, parseCommandLine } from '../api/arguments.ts';
import { assemble } from '../api/assemble.ts';
import { startUp } from '../api/startup.ts';
import { explainUsage } from './usage.ts';

/** CTRL-C or a fault cuts the start short, and leaves an editor that works. */
function startSafely(editor: Editor, invocation: Invocation): void {
  try {
    editor.errors.attempt(() => startUp(editor, invocation));
  } catch (thrown) {
    if (!(thrown instanceof Interrupt)) throw thrown;
  }
  editor.isStarting = false;
}

export function runSession(host: Host, args: readonly Bytes[]): number {
  const invocation = parseCommandLine(args);
  if (invocation.problem || invocation.others.length > 0) return explainUsage(host, invocation);
  try {
    const editor = assemble(host);
    startSafely(editor, invocation);
    return runMainLoop(editor);
  } catch (thrown) {
    if (thrown instanceof Exit) return thrown.status;
    throw thrown;
  }
}
