// Filling in `<args>` and its kin in the replacement of a user command.
import type { Editor } from '../../editor/editor.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { CommandArguments } from '../command.ts';
import type { UserCommand } from './table.ts';

const CODE = /<((?:[qf]-)?(?:args|bang|count|line1|line2|range|lt|reg|register|mods))>/i;
const FLAGS = [
  'browse',
  'confirm',
  'hide',
  'keepalt',
  'keepjumps',
  'keepmarks',
  'keeppatterns',
  'lockmarks',
  'noswapfile',
  'unsilent',
  'noautocmd',
  'sandbox',
] as const;

const quoted = (text: Bytes): Bytes => `"${text.replace(/["\\]/g, '\\$&')}"`;

function modifierWords({ modifiers, tabs, tab: currentTab }: Editor): Bytes {
  const { silent, verbose, split, tab, vertical, horizontal } = modifiers;
  const words = [
    ...FLAGS.filter((flag) => modifiers[flag]),
    silent && (silent === 'errors' ? 'silent!' : 'silent'),
    verbose !== undefined && `${verbose === 1 ? '' : verbose}verbose`,
    split !== 'topleft' && split,
    tab !== undefined && `${tab === tabs.indexOf(currentTab) + 1 ? '' : tab}tab`,
    split === 'topleft' && split,
    vertical && 'vertical',
    horizontal && 'horizontal',
  ];
  return words.filter(Boolean).join(' ');
}

function argumentsAs(form: string, arg: Bytes, { nargs }: UserCommand): Bytes {
  if (form === '' || (form === 'f' && arg === '')) return arg;
  if (form === 'q' || nargs === '1' || nargs === '?') return arg ? quoted(arg) : "''";
  const words = arg.match(/(?:\\[\\ \t]|[^ \t])+/g) ?? [];
  return words.map((word) => quoted(word.replace(/\\([\\ \t])/g, '$1'))).join(',');
}

function valueOf(code: string, call: CommandArguments, command: UserCommand, editor: Editor): Bytes | number {
  if (code === 'bang') return call.bang ? '!' : '';
  if (code === 'count') return call.addresses > 0 ? call.last : command.defaultCount;
  if (code === 'line1') return call.first;
  if (code === 'line2') return call.last;
  if (code === 'range') return call.addresses;
  return code === 'mods' ? modifierWords(editor) : (call.register ?? '');
}

function compileCode(editor: Editor, command: UserCommand, written: string): (call: CommandArguments) => Bytes {
  const [, form = '', code] = /^(?:([qf])-)?(.*)/.exec(written.toLowerCase()) ?? [];
  if (code === 'lt') return () => '<';
  if (code === 'args') return (call) => argumentsAs(form, call.arg, command);
  const quote = !form ? '' : code.startsWith('reg') ? "'" : '"';
  return (call) => quote + valueOf(code, call, command, editor) + quote;
}

/** Gives a function that makes the commands to run for one use. */
export function compileReplacement(editor: Editor, command: UserCommand): (call: CommandArguments) => Bytes {
  const parts = command.replacement
    .split(CODE)
    .map((part, i) => (i % 2 ? compileCode(editor, command, part) : () => part));
  return (call) => parts.reduce((text, part) => text + part(call), '');
}
