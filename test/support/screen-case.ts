// Plays a `screen` case of the oracle on the simulated terminal.
import fs from 'node:fs';
import path from 'node:path';
import { outsideVariables } from '../oracle/outside.js';
import { withSandbox } from './sandbox.js';
import { playOnScreen } from './screen.ts';

/** Gives the fields "screen 1", "screen 2" and so on, as they stand in a recorded answer. */
export const picturesOf = (testCase) =>
  withSandbox(testCase.files, async ({ root, cwd, env }) => {
    const setup = path.join(root, 'setup.vim');
    fs.writeFileSync(setup, testCase.setup ?? '');
    const args = [
      ...['-u', 'NONE', '-i', 'NONE', '-N', '-n', '--cmd', 'set shortmess+=I'],
      ...(testCase.setup ? ['-S', setup] : []),
      ...(testCase.args?.trimEnd().split('\n') ?? ['doc.txt']),
    ];
    const pictures = playOnScreen(
      { args, cwd, env: { ...env, ...outsideVariables(testCase.source) } },
      testCase.screen,
    );
    const clean = (picture) =>
      picture
        .replaceAll(path.basename(root), 'box-XXXXXX')
        .replace(/\b([EW]\d+):.*/g, '$1')
        .replace(/\d+ seconds? ago/g, 'N seconds ago');
    return Object.fromEntries(pictures.map((picture, index) => [`screen ${index + 1}`, clean(picture)]));
  });
