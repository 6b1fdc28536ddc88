// Some ends leave a process no last word: SIGKILL, a crash of Node, the system's killer of large processes. A shell
// that waits on a pipe from the editor sees any of them as the end of its input, and gives the terminal back.
import type { ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import type { Bytes } from '../base/bytes.ts';
import { openKeyboard } from './keyboard.ts';
import { attemptCall, childProcesses } from './system-calls.ts';

/**
 * The last line that it read holds the codes to send, or is empty if the editor did not have the terminal. The user's
 * shell may have set its own modes by then, but those leave CTRL-C working.
 */
const SCRIPT = `while IFS= read -r line; do codes=$line; done
[ -n "$codes" ] || exit
printf %s "$codes"
case $(stty -a <&3) in *-isig*) stty isig icanon iexten echo icrnl ixon <&3; esac`;

/** A fork in the midst of starting up would delay the first screen. */
const START_AFTER_MS = 250;

export class TerminalGuard {
  private shell: ChildProcess | undefined = undefined;
  private codes: Bytes = '';

  constructor(screen: number) {
    setTimeout(() => this.start(screen), START_AFTER_MS);
  }

  /** `codes` would undo what the editor has done to the terminal; '' while another program has it. */
  cover(codes: Bytes): void {
    if (codes === this.codes) return;
    this.codes = codes;
    this.tell();
  }

  private tell(): void {
    this.shell?.stdin?.write(`${this.codes.replaceAll('\n', '')}\n`, 'latin1');
  }

  private start(screen: number): void {
    const keyboard = openKeyboard();
    if (keyboard === undefined) return;
    this.shell = attemptCall(() =>
      childProcesses().spawn('/bin/sh', ['-c', 'eval "$GUARD"'], {
        argv0: 'terminal-guard',
        cwd: '/',
        env: { PATH: '/bin:/usr/bin:/run/current-system/sw/bin', GUARD: SCRIPT },
        stdio: ['pipe', screen, 'ignore', keyboard],
        detached: true,
      }),
    );
    fs.closeSync(keyboard);
    this.shell?.on('error', () => {}).stdin?.on('error', () => {});
    this.tell();
  }
}
