// One run of the editor, from its arguments to its exit status.
import { exitAtEndOfInput } from '../editor/exit.ts';
import type { Host } from '../editor/host.ts';
import type { Bytes } from '../text/bytes.ts';
import { Exit } from '../text/errors.ts';
import { parseArguments } from './arguments.ts';
import { assemble } from './assemble.ts';
import { startUp } from './startup.ts';
import { explainUsage } from './usage.ts';

export function runSession(host: Host, args: readonly Bytes[]): number {
  try {
    const invocation = parseArguments(args);
    if (invocation.problem || invocation.others.length > 0) return explainUsage(host, invocation);
    const editor = assemble(host);
    startUp(editor, invocation);
    return exitAtEndOfInput(editor);
  } catch (thrown) {
    if (thrown instanceof Exit) return thrown.status;
    throw thrown;
  }
}
