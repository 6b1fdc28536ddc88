// Finding the dictionaries for 'spelllang' and 'spellfile'.
import type Module from 'node:module';
import { fire, hasAutocommands } from '../../editor/events/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { globInFolders } from '../../files/glob.ts';
import { expandEnv, splitPathList, tailOf } from '../../editor/files/paths.ts';
import { readLines } from '../../files/text-file.ts';
import { whileLocked } from '../../workspace/release.ts';
import { type Bytes, toBytes, toUnicode } from '../../base/bytes.ts';
import { type Dictionary, inCaseOf, type Verdict, WordList } from './dictionary.ts';
import { dictionaryOf, readHunspell, readSpellFile } from './spell-file.ts';

const SYSTEM_FOLDERS =
  '~/.local/share/hunspell,~/Library/Spelling,/usr/share/hunspell,/usr/local/share/hunspell,/usr/share/myspell,/Library/Spelling';

export class Spelling {
  /** By name in 'spelllang'. */
  readonly languages = new Map<Bytes, Dictionary[]>();
  /** By 'spelllang' and 'spellfile' together; emptied when a word is added. */
  readonly spellers = new Map<Bytes, Speller>();
  /** The lines of the list that `zG` adds to, which lasts until the editor exits. */
  internalWords: Bytes[] = [];
  /** What `:spellrepall` repeats. */
  lastReplacement: { readonly from: Bytes; readonly to: Bytes } | undefined = undefined;
}

/** The package is an ES module that reads its files asynchronously, so we only ask where it lies. */
function includedEnglish({ host }: Editor): Bytes[] {
  if (!host.files.info(host.runtimeFolder)) return [];
  const { resolve } = host.library<typeof Module>('node:module').createRequire(toUnicode(`${host.runtimeFolder}/`));
  return [toBytes(resolve('dictionary-en')).replace(/\.js$/, '')];
}

function warnOfRegion({ messages }: Editor, language: Bytes, region: Bytes, used: Bytes): void {
  messages.warn(`Warning: region ${region} not supported; using ${used} for ${language}_${region}`);
}

function findHunspell(editor: Editor, language: Bytes, region: Bytes | undefined): Dictionary[] {
  const folders = `${splitPathList(editor.options.runtimepath)
    .map((folder) => `${folder}/spell`)
    .join(',')},${SYSTEM_FOLDERS}`;
  const stemsOf = (name: Bytes): Bytes[] =>
    globInFolders(editor, folders, `${name}.dic`).map((path) => path.slice(0, -4));
  const regional = region ? stemsOf(`${language}_${region.toUpperCase()}`) : [];
  const included = language === 'en' ? includedEnglish(editor) : [];
  if (region === 'us') regional.push(...included);
  const stems = [
    ...regional,
    ...stemsOf(language),
    ...included,
    ...stemsOf(`${language}_${language.toUpperCase()}`),
    ...stemsOf(`${language}_*`),
  ];
  if (region && regional.length === 0 && stems.length > 0) {
    warnOfRegion(editor, language, region, stems[0] === included[0] ? 'en_US' : tailOf(stems[0]));
  }
  const source = stems.length > 0 ? readHunspell(editor, stems[0]) : undefined;
  return source ? [dictionaryOf(editor, source)] : [];
}

function findLanguage(editor: Editor, name: Bytes): Dictionary[] {
  if (name.endsWith('.spl')) return readSpellFile(editor, expandEnv(editor, name));
  const [language, region] = name.split('_');
  const own = globInFolders(editor, editor.options.runtimepath, `spell/${language}.utf-8.spl`).flatMap((path) =>
    readSpellFile(editor, path),
  );
  if (own.length > 0 && region) warnOfRegion(editor, language, region, `${language}.utf-8.spl`);
  return own.length > 0 ? own : findHunspell(editor, language, region);
}

/** An autocommand gets one chance to fetch a language that is missing. */
function loadLanguage(buffer: TextBuffer, name: Bytes): Dictionary[] {
  const { editor } = buffer;
  let found = findLanguage(editor, name);
  if (found.length === 0 && hasAutocommands(editor, 'SpellFileMissing')) {
    whileLocked(buffer, () => fire(editor, 'SpellFileMissing', { match: name.split('_')[0] }));
    found = findLanguage(editor, name);
  }
  if (found.length === 0) editor.messages.warn(`Warning: Cannot find a dictionary for "${name}"; see :help spell`);
  return found;
}

const languagesOf = ({ options }: TextBuffer): Bytes[] =>
  options.spelllang.split(',').filter((name) => name && name !== 'cjk');

/** The files that `zg` adds to. Without 'spellfile' that is one in the first folder of 'runtimepath'. */
export function wordFilesOf(buffer: TextBuffer): Bytes[] {
  const { editor, options } = buffer;
  const [folder = '.'] = splitPathList(editor.options.runtimepath);
  const standard = `${folder}/spell/${languagesOf(buffer)[0]?.split('_')[0]}.utf-8.add`;
  return (options.spellfile ? splitPathList(options.spellfile) : [standard]).map((name) => expandEnv(editor, name));
}

const MOST_KEPT_VERDICTS = 100_000;

/** All the dictionaries of a buffer. */
export class Speller {
  private readonly verdicts = new Map<Bytes, Verdict>();

  constructor(readonly dictionaries: readonly Dictionary[]) {}

  /** A word marked as wrong anywhere is wrong; otherwise the kindest verdict counts. */
  judge(word: Bytes): Verdict {
    let verdict = this.verdicts.get(word);
    if (verdict) return verdict;
    const given = this.dictionaries.map((dictionary) => dictionary.judge(word));
    verdict = (['bad', 'good', 'rare'] as const).find((each) => given.includes(each)) ?? 'bad';
    if (this.verdicts.size > MOST_KEPT_VERDICTS) this.verdicts.clear();
    this.verdicts.set(word, verdict);
    return verdict;
  }

  /** The words that start with `lead` and are not wrong, in order, and with the capitals that it has. */
  completionsOf(lead: Bytes): Bytes[] {
    const words = this.dictionaries
      .flatMap((dictionary) => dictionary.list(lead))
      .map((line) => inCaseOf(lead, line.split('/')[0]));
    return [...new Set(words)].filter((word) => word.startsWith(lead) && this.judge(word) !== 'bad').sort();
  }
}

function newSpeller(buffer: TextBuffer): Speller {
  const { editor } = buffer;
  const { languages, internalWords } = editor.state.get(Spelling);
  const names = languagesOf(buffer);
  for (const name of names) if (!languages.get(name)?.length) languages.set(name, loadLanguage(buffer, name));
  const dictionaries = names.flatMap((name) => languages.get(name) ?? []);
  if (dictionaries.length === 0) return new Speller([]);
  const additions = names.flatMap((name) =>
    globInFolders(editor, editor.options.runtimepath, `spell/${name.split('_')[0]}.utf-8.add`),
  );
  const lists = [...new Set([...additions, ...wordFilesOf(buffer)])].map((path) => readLines(editor, path) ?? []);
  return new Speller([...dictionaries, ...[...lists, internalWords].map((lines) => new WordList(lines))]);
}

/** Undefined when no language of 'spelllang' was found. */
export function spellerFor(buffer: TextBuffer): Speller | undefined {
  const { spellers } = buffer.editor.state.get(Spelling);
  const key = `${buffer.options.spelllang} ${buffer.options.spellfile}`;
  const speller = spellers.get(key) ?? newSpeller(buffer);
  spellers.set(key, speller);
  return speller.dictionaries.length > 0 ? speller : undefined;
}
