// The entry of the bundle that holds the editor.
import { HeadlessHost } from '../host/headless-host.ts';
import { ServiceLink } from '../host/link.ts';
import { ProcessStreams } from '../host/streams.ts';
import { surroundingsOfProcess } from '../host/process-environment.ts';
import { TerminalHost } from '../host/terminal-host.ts';
import type { Assignment } from '../host/workers.ts';
import type { Bytes } from '../base/bytes.ts';
import { runSession } from './session.ts';
import { asVimError } from '../vimscript/failure.ts';

export { runBatch } from './batch.ts';

export function runWithoutTerminal(args: readonly Bytes[]): number {
  const host = new HeadlessHost(surroundingsOfProcess(), new ProcessStreams());
  try {
    return runSession(host, args);
  } catch (thrown) {
    host.writeError(`tvim: ${asVimError(thrown).message}\n`);
    return 1;
  } finally {
    host.close();
  }
}

export function runBehindTerminal(
  { link, args, inputHasKeys, screen }: Assignment & { role: 'core' },
  beforeExit: () => void,
): void {
  const host = new TerminalHost(surroundingsOfProcess(), new ServiceLink(link), screen, inputHasKeys);
  const status = runSession(host, args);
  beforeExit();
  host.exit(status);
}
