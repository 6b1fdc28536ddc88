// Vim scripts that others wrote, for cases that run them unchanged: Vim's runtime and Debian's plugins.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { vimRuntime } from '../support/peers.js';

const PACKAGES = [
  'airline',
  'ctrlp',
  'fugitive',
  'gitgutter',
  'scripts',
  'solarized',
  'tabular',
  'textobj-user',
  'vader',
  'lastplace',
  'pathogen',
];

let runtime;

/** Unpacks the packages without installing them, so that Vim itself stays as it is. */
function plugins() {
  const folder = path.join(os.tmpdir(), 'oracle-plugins');
  if (!fs.existsSync(folder)) {
    const cwd = fs.mkdtempSync(`${folder}-`);
    execFileSync('apt-get', ['download', ...PACKAGES.map((name) => `vim-${name}`)], { cwd, stdio: 'pipe' });
    for (const file of fs.readdirSync(cwd)) execFileSync('dpkg', ['-x', file, 'root'], { cwd });
    fs.renameSync(cwd, folder);
  }
  return path.join(folder, 'root', 'usr', 'share');
}

export const outsideVariables = (source) => ({
  ...(source.includes('$REAL_RUNTIME') && { REAL_RUNTIME: (runtime ??= vimRuntime()) }),
  ...(source.includes('$PLUGINS') && { PLUGINS: plugins() }),
});
