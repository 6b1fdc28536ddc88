// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work in a fresh clone.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/** Standard input is left alone: it may hold the text to edit. */
function run(program, ...args) {
  const { status } = spawnSync(program, args, { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

const modifiedAt = (...parts) => fs.statSync(path.join(root, ...parts), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function isBuilt() {
  const builtAt = modifiedAt('dist', 'core.cjs');
  const sources = fs.readdirSync(path.join(root, 'src'), { recursive: true });
  return sources.every((name) => modifiedAt('src', name) < builtAt);
}

if (!fs.existsSync(path.join(root, 'node_modules'))) run('npm', 'ci', '--include=dev', '--no-audit', '--no-fund');
if (!isBuilt()) run(process.execPath, 'scripts/build.js');
