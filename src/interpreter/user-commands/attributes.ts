// The `-nargs`, `-range` and the like of `:command`.
import { addCompletion, Completions } from '../completions.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Reader } from '../../vimscript/reader.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { ArgumentCount } from './table.ts';
import type { RangeKind } from '../../vimscript/statements/command-syntax.ts';

export interface Attributes {
  nargs: ArgumentCount;
  bang?: boolean;
  bar?: boolean;
  buffer?: boolean;
  register?: boolean;
  keepscript?: boolean;
  range?: Bytes;
  count?: Bytes;
  addr?: RangeKind;
  complete?: Bytes;
}

/** The name for `-addr`, and the one that the listing shows. */
export const ADDRESS_KINDS: readonly (readonly [RangeKind, string, string])[] = [
  ['line', 'lines', ''],
  ['args', 'arguments', 'arg'],
  ['buffers', 'buffers', 'buf'],
  ['loadedBuffers', 'loaded_buffers', 'load'],
  ['windows', 'windows', 'win'],
  ['tabs', 'tabs', 'tab'],
  ['quickfix', 'quickfix', 'qf'],
  ['number', 'other', '?'],
];

const ATTRIBUTES = [
  'bang',
  'buffer',
  'register',
  'keepscript',
  'bar',
  'nargs',
  'range',
  'count',
  'complete',
  'addr',
] as const;
const COMPLETIONS = `arglist augroup behave breakpoint buffer color command compiler cscope diff_buffer dir
  environment event expression file file_in_path filetype function help highlight history locale mapclear mapping
  menu messages option packadd runtime scriptnames shellcmd sign syntax syntime tag tag_listfiles user var`.split(
  /\s+/,
);

function checkedCompletion(editor: Editor, value: Bytes): Bytes {
  const [kind, argument] = value.split(',');
  const isCustom = kind === 'custom' || kind === 'customlist';
  if (!isCustom && !COMPLETIONS.includes(kind) && !editor.state.get(Completions).byKind.has(kind)) {
    fail(E.invalidCompleteValue(value));
  }
  if (!isCustom && argument !== undefined) fail(E.completionTakesNoArgument);
  if (isCustom && argument === undefined) fail(E.customCompletionRequiresFunctionArgument);
  return value.replace(/,(?:s:|<SID>)/i, `,<SNR>${editor.origin.scriptId}_`);
}

function addCount(attributes: Attributes, name: 'range' | 'count', value: Bytes | undefined): void {
  const hasDefault = (given: Bytes | undefined): boolean => given !== undefined && /^\d/.test(given);
  if (hasDefault(value) && (hasDefault(attributes.range) || hasDefault(attributes.count)))
    fail(E.countCannotBeSpecifiedTwice);
  if (value !== undefined && !/^-?\d+$/.test(value) && !(name === 'range' && value === '%'))
    fail(E.invalidDefaultValueForCount);
  attributes[name] = value ?? '';
}

function addAttribute(editor: Editor, attributes: Attributes, word: Bytes): void {
  if (word === '') fail(E.noAttributeSpecified);
  const [, written, value] = /^([^=]*)(?:=([^]*))?/.exec(word) as (Bytes | undefined)[];
  const name =
    ATTRIBUTES.find((each) => each.startsWith(written?.toLowerCase() ?? '')) ?? fail(E.invalidAttribute(word));
  if (name === 'range' || name === 'count') addCount(attributes, name, value);
  else if (name === 'nargs')
    attributes.nargs = /^[01*?+]$/.test(value ?? '') ? (value as ArgumentCount) : fail(E.invalidNumberOfArguments);
  else if (name !== 'complete' && name !== 'addr') attributes[name] = true;
  else if (value === undefined) fail(E.attributeNeedsValue(name));
  else if (name === 'complete') attributes.complete = checkedCompletion(editor, value);
  else attributes.addr = ADDRESS_KINDS.find((kind) => kind[1] === value)?.[0] ?? fail(E.invalidAddressTypeValue(value));
}

export function readAttributes(editor: Editor, reader: Reader): Attributes {
  const attributes: Attributes = { nargs: '0' };
  while (reader.skipBlanks().take('-')) addAttribute(editor, attributes, reader.read(/[^ \t]*/y));
  return attributes;
}

/** The attribute, or the value of one, that the argument of `:command` ends in. */
function completeDefinition(arg: Bytes): Bytes[] {
  const [, attribute = '', equals] = /^(?:-\S+[ \t]+)*-(\w*)(=?)\S*$/.exec(arg) ?? [];
  if (!equals) return [...ATTRIBUTES];
  if ('nargs'.startsWith(attribute)) return [...'01*?+'];
  return 'addr'.startsWith(attribute) ? ADDRESS_KINDS.map((kind) => kind[1]) : [...COMPLETIONS, 'custom', 'customlist'];
}

export function addDefinitionCompletion(editor: Editor): void {
  addCompletion(editor, 'command_definition', (_, arg) => completeDefinition(arg));
}
