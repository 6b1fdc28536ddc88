// The editors that tvim is compared with. docs/testing.md says how to get them.
import { execFileSync, spawnSync } from 'node:child_process';

const PEERS = {
  vim: { variable: 'TVIM_VIM', wanted: 'Vim 9.2', banner: /^VIM - Vi IMproved 9\.2\b/ },
  nvim: { variable: 'TVIM_NVIM', wanted: 'Neovim 0.12', banner: /^NVIM v0\.12\./ },
};

/** Without a vimrc tvim keeps Vim 9.0's values for these options, so Vim is given them too. */
export const KEPT_DEFAULTS =
  'set backspace= commentstring=/*%s*/ diffopt=internal,filler,closeoff history=50 noruler noshowcmd nowildmenu';

/** The program for `name`, 'vim' or 'nvim', and what is wrong with it, if anything. */
export function findPeer(name, env = process.env) {
  const { variable, wanted, banner } = PEERS[name];
  const program = env[variable] || name;
  const { error, stdout } = spawnSync(program, ['--version'], { encoding: 'utf8' });
  if (!error && banner.test(stdout)) return { program };
  const found = error ? 'cannot be run' : `is "${stdout.split('\n')[0]}"`;
  return { program, fault: `${wanted} is needed, but ${program} ${found}. Set ${variable}: see docs/testing.md.` };
}

/** The program for `name`. A tool cannot go on without it. */
export function requirePeer(name) {
  const { program, fault } = findPeer(name);
  if (!fault) return program;
  console.error(fault);
  process.exit(2);
}

export function vimRuntime() {
  const args = ['-u', 'NONE', '-i', 'NONE', '-es', '-c', 'call setline(1, $VIMRUNTIME) | print | quit!'];
  return execFileSync(requirePeer('vim'), args, { encoding: 'utf8' }).trim();
}
