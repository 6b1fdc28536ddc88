// The entry of the bundle that holds the editor.
import { HeadlessHost } from '../host/headless-host.ts';
import { ProcessStreams } from '../host/streams.ts';
import { surroundingsOf } from '../host/surroundings.ts';
import type { Bytes } from '../text/bytes.ts';
import { runSession } from './session.ts';

export function runWithoutTerminal(args: readonly Bytes[]): number {
  const streams = new ProcessStreams();
  const status = runSession(new HeadlessHost(surroundingsOf(process.cwd(), process.env), streams), args);
  streams.flush();
  return status;
}
