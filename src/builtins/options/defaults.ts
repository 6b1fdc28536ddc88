// The defaults that depend on the user and the machine.
import type { Editor } from '../../editor/editor.ts';
import { setDefault } from '../../editor/options/set.ts';
import type { Bytes } from '../../base/bytes.ts';
import { xdgFolder } from '../../files/state-folder.ts';

const asItem = (folder: Bytes): Bytes => folder.replace(/[, ]/g, '\\$&');

function searchPath(editor: Editor, home: Bytes): Bytes {
  const { host } = editor;
  const own = [`${home}/.vim`];
  const config = xdgFolder(editor, 'XDG_CONFIG_HOME');
  if (host.files.info(config)) own.unshift(config);
  return [...own, host.runtimeFolder, ...own.toReversed().map((folder) => `${folder}/after`)].map(asItem).join(',');
}

/** Some terminals tell their colours as "foreground;background". */
const isDark = (env: ReadonlyMap<Bytes, Bytes>): boolean =>
  /^(linux|screen\.linux|cygwin|putty)/.test(env.get('TERM') ?? '') || /;[0-68]$/.test(env.get('COLORFGBG') ?? '');

export function setEnvironmentDefaults(editor: Editor): void {
  const { env, runtimeFolder, files } = editor.host;
  const home = env.get('HOME') ?? '';
  const temporary = new Set([
    '/tmp',
    ...['TMPDIR', 'TEMP', 'TMP'].flatMap((name) => env.get(name)?.replace(/\/$/, '') || []),
  ]);
  const runtimepath = searchPath(editor, home);
  const defaults = {
    shell: (env.get('SHELL') || 'sh').replaceAll(' ', '\\ '),
    background: isDark(env) ? 'dark' : 'light',
    backupdir: `.,${asItem(home)}/tmp,${asItem(home)}/`,
    backupskip: [...temporary].map((folder) => `${folder}/*`).join(','),
    cdpath: `,${env.get('CDPATH')?.split(':').map(asItem).join(',') ?? ','}`,
    directory: `.,${asItem(home)}/tmp,/var/tmp,/tmp`,
    helpfile: `${runtimeFolder}/doc/help.txt`,
    modeline: files.identity().uid !== 0,
    packpath: runtimepath,
    runtimepath,
    term: env.get('TERM') || 'ansi',
    ttytype: env.get('TERM') || 'ansi',
    viewdir: `${home}/.vim/view`,
  };
  for (const [name, value] of Object.entries(defaults)) setDefault(editor, name, value);
}
