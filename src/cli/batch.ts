// Running the editor inside another program, with its standard streams in memory.
import type { Editor } from '../editor/editor.ts';
import { HeadlessHost } from '../host/headless-host.ts';
import { MemoryStreams } from '../host/streams.ts';
import { surroundingsOf } from '../host/process-environment.ts';
import { toBuffer, toBytes, toUnicode } from '../base/bytes.ts';
import { parseCommandLine } from '../api/arguments.ts';
import { assemble } from '../api/assemble.ts';
import { runSession } from './session.ts';
import { startUp } from '../api/startup.ts';

/** All in ordinary strings. */
interface BatchRequest {
  /** Without the program's name. */
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly input?: string | Buffer;
}

interface BatchResult {
  readonly status: number;
  readonly stdout: Buffer;
  readonly stderr: string;
}

/** A whole run with no terminal, as with `-es` or `--not-a-term`. */
export function runBatch({ args, cwd, env, input = '' }: BatchRequest): BatchResult {
  const streams = new MemoryStreams(Buffer.from(input));
  const host = new HeadlessHost(surroundingsOf(cwd, env), streams);
  const status = runSession(host, args.map(toBytes));
  host.close();
  return { status, stdout: toBuffer(streams.output), stderr: toUnicode(streams.errors) };
}

/** An editor that has started up and has not yet read a key. */
export function startHeadless({ args, cwd, env, input = '' }: BatchRequest): Editor {
  const editor = assemble(new HeadlessHost(surroundingsOf(cwd, env), new MemoryStreams(Buffer.from(input))));
  startUp(editor, parseCommandLine(args.map(toBytes)));
  return editor;
}
