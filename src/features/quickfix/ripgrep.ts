// `:Rg`: searching a project, with ripgrep where that is installed.
import type Vm from 'node:vm';
import { cursorWord } from '../../editor/cursor-word.ts';
import type { Editor } from '../../editor/editor.ts';
import { expandEnv, fileExists, isFolder, joinPath } from '../../editor/files/paths.ts';
import { projectFiles } from '../../files/project-files.ts';
import { readBytes } from '../../files/whole-file.ts';
import { runProgram, Shell } from '../../files/shell.ts';
import { addBuffer } from '../../workspace/buffers.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { type Bytes, toBytes, toUnicode, trim } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { announce, fillList } from './fill.ts';
import { type List, newEntry } from './lists.ts';

interface Hit {
  readonly name: Bytes;
  readonly line: number;
  readonly column: number;
  readonly text: Bytes;
}

const FIRST_TRY_MS = 500;
const NOT_INSTALLED = 127;
const RIPGREP_FLAGS = [
  '--no-config',
  '--crlf',
  '--no-heading',
  '--with-filename',
  '--line-number',
  '--column',
  '--null',
  '--color=never',
  '--smart-case',
];

/** The flags that choose files or the kind of pattern. Any other could change the form of the output. */
const KEPT_SWITCH =
  /^(-[.LPu]+|--(no-)?(hidden|follow|ignore(?!-case|-file$)[\w-]*|require-git|pcre2|one-file-system))$/;
const KEPT_SETTING = /^(-[gtT]|--(i?glob|ignore-file|type(-add|-clear|-not)?|max-(depth|filesize)|engine)(?==|$))(.?)/;

/** From ripgrep's own settings file, where each line is one argument. */
function flagsOfUser(editor: Editor): Bytes[] {
  const path = editor.host.env.get('RIPGREP_CONFIG_PATH');
  const lines = ((path && readBytes(editor, path)) ?? '').split(/\r?\n/).map(trim);
  const words = lines.filter((line) => line !== '' && line[0] !== '#');
  return words.flatMap((word, i) => {
    const setting = KEPT_SETTING.exec(word);
    if (!setting) return KEPT_SWITCH.test(word) ? word : [];
    return setting.at(-1) ? word : i + 1 < words.length ? [word, words[i + 1]] : [];
  });
}

/** Undefined when there is no ripgrep to run. */
function searchWithRipgrep(editor: Editor, pattern: Bytes, paths: readonly Bytes[]): Hit[] | undefined {
  if (editor.state.get(Shell).isRestricted) return undefined;
  const { status, output } = runProgram(editor, {
    argv: ['rg', ...flagsOfUser(editor), ...RIPGREP_FLAGS, '-e', pattern, '--', ...paths],
    input: [],
    capture: 'both',
  });
  if (status === NOT_INSTALLED) return undefined;
  const hits = [...output.matchAll(/(?<![^\n])([^\0\n]+)\0(\d+):(\d+):([^\n]*?)\r?\n/g)].map(
    ([, name, line, column, text]) => ({
      name,
      line: Number(line),
      column: Number(column),
      text,
    }),
  );
  return status > 1 && hits.length === 0 ? fail(output.trim().replace(/[ \n]+/g, ' ')) : hits;
}

function compile(pattern: Bytes): RegExp {
  const source = toUnicode(pattern);
  try {
    return new RegExp(source, /\p{Lu}/u.test(source.replace(/\\./g, '')) ? '' : 'i');
  } catch {
    return fail(`Invalid pattern: ${pattern}`);
  }
}

function searchText(name: Bytes, content: Bytes, pattern: RegExp): Hit[] {
  if (content === '' || content.includes('\0')) return [];
  return content
    .replace(/^\xef\xbb\xbf|\r?\n$/g, '')
    .split(/\r?\n/)
    .flatMap((text, i) => {
      const decoded = toUnicode(text);
      const at = decoded.search(pattern);
      return at < 0 ? [] : { name, line: i + 1, column: toBytes(decoded.slice(0, at)).length + 1, text };
    });
}

/** A RegExp can run for ever and cannot poll. So it gets a time limit, which doubles until it is done or CTRL-C comes. */
function stoppable(editor: Editor): (work: () => Hit[]) => Hit[] {
  const vm = editor.host.library<typeof Vm>('node:vm');
  const [script, context] = [new vm.Script('work()'), vm.createContext()];
  return (work) => {
    context.work = work;
    for (let timeout = FIRST_TRY_MS; ; timeout *= 2) {
      editor.poll();
      try {
        return script.runInContext(context, { timeout }) as Hit[];
      } catch (thrown) {
        if (Object(thrown).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw thrown;
      }
    }
  };
}

function searchAlone(editor: Editor, source: Bytes, paths: readonly Bytes[]): Hit[] {
  const pattern = compile(source);
  const names = paths.flatMap((path) =>
    isFolder(editor, path) ? [...projectFiles(editor, path)].map((name) => joinPath(path, name)) : path,
  );
  const run = stoppable(editor);
  return names.flatMap((name) => {
    const content = readBytes(editor, name) ?? '';
    return run(() => searchText(name, content, pattern));
  });
}

/** Quotes group, and a backslash belongs to the pattern. */
const wordsOf = (arg: Bytes): Bytes[] =>
  [...arg.matchAll(/'([^']*)'|"([^"]*)"|([^ \t]+)/g)].map((match) => match[1] ?? match[2] ?? match[3]);

function ripgrep(call: CommandArguments, editor: Editor): void {
  const [given, ...rest] = wordsOf(call.arg);
  const pattern = given ?? `\\b${cursorWord(editor, 'word').text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}\\b`;
  const paths = rest.length > 0 ? rest.map((path) => expandEnv(editor, path)) : ['.'];
  for (const path of paths)
    if (!fileExists(editor, path)) fail(`No such file or folder: ${path} (quote a pattern that has spaces)`);
  announce(editor, 'QuickFixCmdPre', 'grep');
  const hits = searchWithRipgrep(editor, pattern, paths) ?? searchAlone(editor, pattern, paths);
  if (hits.length === 0) fail(E.noMatchFor(pattern));
  hits.sort((a, b) => (a.name === b.name ? a.line - b.line : a.name < b.name ? -1 : 1));
  const fill = (list: List): void =>
    hits.forEach(({ name, line, column, text }, i) => {
      const buffer =
        name === hits[i - 1]?.name ? list.entries.at(-1)?.buffer : addBuffer(editor, name.replace(/^\.\//, ''));
      list.add(newEntry({ buffer, line, column, text }));
    });
  fillList(call, editor, { jumps: !call.bang, event: 'grep', fill });
}

export const RIPGREP: Command = {
  name: 'Rg',
  help: 'Makes a quickfix list of the lines that match a regular expression, by default the word under the cursor.',
  extra: 'rg',
  bang: true,
  arg: 'optional',
  bar: (rest) => rest.search(/\n|$/),
  complete: 'file',
  run: ripgrep,
};
