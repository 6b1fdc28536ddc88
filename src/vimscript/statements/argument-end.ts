// Where a command's argument ends.
import type { Bytes } from '../../base/bytes.ts';
import { Reader } from '../reader.ts';
import type { CommandSyntax, SyntaxRules } from './command-syntax.ts';
import { quirksOf } from './quirks.ts';
import type { CommandHead } from './tree.ts';

const SHELL_COMMAND = /(?:\+\+[^ \t]+[ \t]+)*!/y;
/** A `+cmd` may hold a bar. */
const PLUS_WORDS = /(?:\+(?:[^ \t\\]|\\[^]?)*[ \t]*)*/y;
const UP_TO_BAR = /(?:[^|\n"\\\x16`]+|\x16[^]?|\\[|\n"]?|`=[^`]*`|`)*/y;
const UP_TO_BAR_WITH_QUOTES = /(?:[^|\n\\\x16]+|\x16[^]?|\\[|\n]?)*/y;
const UP_TO_ANY_BAR = /(?:[^|\n\x16]+|\x16[^]?)*/y;
const UP_TO_LINE_BREAK = /(?:[^\n\\]+|\\\n?)*/y;

/** A blank after a backslash or CTRL-V stays. */
function withoutEndBlanks(text: Bytes): Bytes {
  let end = text.length;
  while (end > 0 && ' \t'.includes(text[end - 1]) && !/[\\\x16]/.test(text.charAt(end - 2))) end--;
  return text.slice(0, end);
}

function readUpToBar(reader: Reader, name: string, { bar, files, plusCommand }: CommandSyntax): Bytes {
  if (bar === 'noComment') return reader.read(UP_TO_BAR_WITH_QUOTES).replace(/(\x16[^])|\\([|\n])/g, '$1$2');
  const kept = plusCommand ? PLUS_WORDS : quirksOf(name).quotedRegister;
  const start = kept ? reader.read(kept) : '';
  const text = reader.read(UP_TO_BAR);
  const escapes = files ? /(\x16[^]|`=[^`]*`)|\\([|\n"])/g : /\x16([^])|\\([|\n"])/g;
  return withoutEndBlanks(start + text.replace(escapes, '$1$2'));
}

/** Reads up to where the command ends. */
export function readArgumentText(
  reader: Reader,
  { name, bang }: CommandHead,
  syntax: CommandSyntax,
  rules: SyntaxRules,
): Bytes {
  const { filters, endsAtLineBreak } = quirksOf(name);
  const isFilter = filters && ((filters === 'orBang' && bang) || reader.sees(SHELL_COMMAND));
  const bar = isFilter ? 'included' : syntax.bar;
  if (bar === 'noComment' && rules.cpoptions.includes('b')) return reader.read(UP_TO_ANY_BAR);
  if (typeof bar === 'function') return reader.readTo(reader.at + bar(reader.rest, rules));
  if (bar !== 'included') return readUpToBar(reader, name, syntax);
  if (isFilter || endsAtLineBreak) return reader.read(UP_TO_LINE_BREAK).replaceAll('\\\n', '\n');
  return reader.readTo(reader.text.length);
}
