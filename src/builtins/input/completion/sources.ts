// The candidates of the kinds that belong to no other part of the editor.
import { addCompletion, type CompletionSource } from '../../../interpreter/completions.ts';
import type { Editor } from '../../../editor/editor.ts';
import { glob, globInFolders } from '../../../files/glob.ts';
import { isFolder, joinPath, tailOf, withTilde } from '../../../editor/files/paths.ts';
import { readLines } from '../../../files/text-file.ts';
import { Highlights } from '../../../editor/highlights.ts';
import { HISTORY_KINDS } from '../../../editor/input/history.ts';
import { Scripts } from '../../../editor/scripts.ts';
import type { Bytes } from '../../../base/bytes.ts';
import { searchedFolders } from '../../../interpreter/script/runtime.ts';
import { installedLocales } from '../../system/language.ts';
import { findProgram } from '../../../files/find-file.ts';

/** Each of these commands takes its own words where a group's name may also stand. */
function highlightNames(editor: Editor, lead: Bytes, arg: Bytes, command: string): Bytes[] {
  const groups = editor.state
    .get(Highlights)
    .groups.filter(({ isCleared }) => !isCleared)
    .map(({ name }) => name);
  if (command === 'match') return [...groups, 'none'];
  if (command === 'echohl') return [...groups, 'NONE'];
  if (command !== 'highlight' || !/^(def\w*\s+)?\S*$/.test(arg)) return groups;
  return [...groups, 'link', 'clear', ...(arg === lead ? ['default'] : [])];
}

const BREAKPOINT_WORDS: Readonly<Record<string, Bytes[]>> = {
  breakdel: ['file', 'func', 'here'],
  profdel: ['file', 'func'],
};

function locales(editor: Editor, lead: Bytes, arg: Bytes, command: string): Bytes[] {
  const categories = command === 'language' && arg === lead ? ['collate', 'ctype', 'messages', 'time'] : [];
  return [...categories, ...(installedLocales(editor) ?? [])];
}

const syntaxNames = (editor: Editor): Bytes[] =>
  globInFolders(editor, editor.options.runtimepath, 'syntax/*.vim').map((path) =>
    tailOf(path).slice(0, -'.vim'.length),
  );

function runtimeFiles(editor: Editor, lead: Bytes, arg: Bytes): Bytes[] {
  const where = /^(ALL|OPT|PACK|START)\s/.exec(arg)?.[1] ?? '';
  const folder = lead.slice(0, lead.lastIndexOf('/') + 1);
  const paths = searchedFolders(editor, where).flatMap((place) => glob(editor, joinPath(place, `${lead}*`)));
  const names = paths.map((path) => folder + tailOf(path) + (isFolder(editor, path) ? '/' : ''));
  return [
    ...new Set(names.filter((name) => /(\/|\.vim)$/.test(name)).sort()),
    ...['START', 'OPT', 'PACK', 'ALL'].filter((word) => arg === lead && word.startsWith(lead)),
  ];
}

function programs(editor: Editor, lead: Bytes): Bytes[] {
  const isRunnable = (path: Bytes): boolean => findProgram(editor, path) !== '';
  const here = glob(editor, `${lead}*`, { marksFolders: true });
  const folders = here.filter((path) => path.endsWith('/'));
  if (lead.includes('/')) return here.filter((path) => path.endsWith('/') || isRunnable(path));
  const path = (editor.host.env.get('PATH') ?? '').replaceAll(':', ',');
  return [...new Set(globInFolders(editor, path, `${lead}*`).filter(isRunnable).map(tailOf)), ...folders];
}

export function addCompletionSources(editor: Editor): void {
  const words: Record<string, CompletionSource> = {
    breakpoint: (_lead, _arg, command) => BREAKPOINT_WORDS[command] ?? ['expr', 'file', 'func', 'here'],
    environment: () => [...editor.host.env.keys(), 'VIM', 'VIMRUNTIME'],
    highlight: (lead, arg, command) => highlightNames(editor, lead, arg, command),
    history: () => [...HISTORY_KINDS, ...':=@>?/', 'all'],
    locale: (lead, arg, command) => locales(editor, lead, arg, command),
    mapclear: () => ['<buffer>'],
    profile: () => ['continue', 'dump', 'file', 'func', 'pause', 'start', 'stop'],
    user: () => (readLines(editor, '/etc/passwd') ?? []).map((line) => line.split(':')[0]),
  };

  for (const [kind, source] of Object.entries(words)) addCompletion(editor, kind, source, { ignoresCase: true });
  addCompletion(editor, 'syntax', () => syntaxNames(editor));
  addCompletion(editor, 'packadd', () => globInFolders(editor, editor.options.packpath, 'pack/*/opt/*').map(tailOf));
  addCompletion(editor, 'runtime', (lead, arg) => runtimeFiles(editor, lead, arg), { matched: true, ordered: true });
  addCompletion(editor, 'shellcmd', (lead) => programs(editor, lead), { matched: true, ordered: true });
  const scripts = (): Bytes[] => editor.state.get(Scripts).all.map(({ path }) => withTilde(editor, path));
  addCompletion(editor, 'scriptnames', scripts, { ordered: true, ignoresCase: true });
}
