// The built command in a real terminal.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { TVIM, withSandbox } from './sandbox.js';
import { withTerminal } from './tmux.js';

/** Generous, as nothing waits this long unless it is about to fail. */
const PATIENCE_MS = 20_000;

export const hasPrograms = (...names) =>
  names.every((name) => spawnSync('sh', ['-c', `command -v ${name}`]).status === 0);

const SHELL_WORDS = TVIM.map((word) => `'${word}'`).join(' ');

/** Runs a shell line, in which `$TVIM` is the editor, in a terminal whose folder holds `files`. */
export function inTerminal(line, files, use, size = {}) {
  return withSandbox(files, (box) => {
    const argv = ['sh', '-c', line.replaceAll('$TVIM', SHELL_WORDS)];
    const controlsOf = (terminal) => ({
      ...terminal,
      read: (name) => fs.readFileSync(path.join(box.cwd, name), 'utf8'),
      async sees(pattern) {
        expect(await terminal.until(terminal.text, (text) => pattern.test(text), PATIENCE_MS)).toMatch(pattern);
      },
      async reports(format, value) {
        expect(
          await terminal.until(
            () => terminal.query(format),
            (now) => now === value,
            PATIENCE_MS,
          ),
        ).toBe(value);
      },
      async endsWith(status) {
        expect(await terminal.exited(PATIENCE_MS)).toBe(String(status));
      },
    });
    return withTerminal(argv, box, (terminal) => use(controlsOf(terminal)), size);
  });
}
