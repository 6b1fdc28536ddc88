// npm runs this before it builds a clone. It makes good what `npm install --global` does wrong with one.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fs.realpathSync(fileURLToPath(new URL('..', import.meta.url)));

/**
 * To build a git URL, npm starts a second npm in a temporary clone. That one inherits `--global`, so it sets the
 * half-made installation aside and links the clone in its place, which is deleted a moment later. This swaps them back.
 */
function restoreInstallation() {
  const { _PACOTE_NO_PREPARE_: isFromGit, npm_config_global_prefix: prefix } = process.env;
  if (!isFromGit || !prefix) return;
  const modules = path.join(prefix, 'lib/node_modules');
  const place = path.join(modules, 'tvim');
  if (!fs.existsSync(place) || fs.realpathSync(place) !== root) return;
  const setAside = fs.readdirSync(modules).find((name) => name.startsWith('.tvim-'));
  fs.unlinkSync(place);
  if (setAside) fs.renameSync(path.join(modules, setAside), place);
}

/** A global install brings none of the tools that the build needs. */
function installTools() {
  if (fs.existsSync(path.join(root, 'node_modules/esbuild'))) return;
  const flags = [
    '--global=false',
    '--location=project',
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  ];
  const { status } = spawnSync('npm', ['ci', ...flags], { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

restoreInstallation();
installTools();
