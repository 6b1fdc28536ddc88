// `:language`. Messages are always in English; the names reach scripts and child processes.
import type { Editor } from '../../editor/editor.ts';
import { runProgram } from '../../files/shell.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';

const CATEGORIES = [
  { word: 'messages', variable: 'lang', env: 'LC_MESSAGES' },
  { word: 'ctype', variable: 'ctype', env: 'LC_CTYPE' },
  { word: 'time', variable: 'lc_time', env: 'LC_TIME' },
  { word: 'collate', variable: 'collate', env: 'LC_COLLATE' },
] as const;

const LOCALE_NAME = /^(C|POSIX|[a-z]{2,3}_[A-Z]{2})(\.[\w-]+)?(@\w+)?$/;

export function adoptLanguage({ host: { env }, vimVariables }: Editor): void {
  for (const category of CATEGORIES)
    vimVariables.set(category.variable, env.get('LC_ALL') || env.get(category.env) || env.get('LANG') || 'C');
}

/** Undefined where the system cannot tell. */
export function installedLocales(editor: Editor): Bytes[] | undefined {
  const { status, output } = runProgram(editor, { argv: ['locale', '-a'], capture: 'output' });
  return status === 0 ? output.split('\n').filter(Boolean) : undefined;
}

/** "en_US.UTF-8" and "en_US.utf8" are one locale. */
const plainSpelling = (name: Bytes): Bytes => name.toLowerCase().replaceAll('-', '');

function isLocale(editor: Editor, name: Bytes): boolean {
  if (!LOCALE_NAME.test(name)) return false;
  return name === 'C' || (installedLocales(editor)?.map(plainSpelling).includes(plainSpelling(name)) ?? true);
}

function language({ arg }: CommandArguments, editor: Editor): void {
  const { host, vimVariables, messages } = editor;
  const [, first = '', rest = ''] = /^(\w{3,})(?:[ \t]+|$)(.*)/.exec(arg) ?? [];
  const chosen = first === '' ? undefined : CATEGORIES.find(({ word }) => word.startsWith(first.toLowerCase()));
  const name: Bytes = chosen ? rest : arg;
  if (name === '')
    return messages.show(
      `Current ${chosen ? `${chosen.word} ` : ''}language: "${String(vimVariables.get(chosen?.variable ?? 'lang'))}"`,
    );
  if (!isLocale(editor, name)) fail(E.cannotSetLanguage(name));
  for (const { variable } of chosen ? [chosen] : CATEGORIES) vimVariables.set(variable, name);
  host.env.set('LC_ALL', '').set(chosen?.env ?? 'LANG', name);
}

export const LANGUAGE_COMMAND: Command = {
  name: 'lan[guage]',
  help: 'Show or set the locale, for all or for messages, ctype, time or collate.',
  arg: 'optional',
  complete: 'locale',
  run: language,
};
