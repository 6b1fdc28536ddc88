// The functions that try a pattern on a String.
import { substituteString } from '../../editing/substitute-text.ts';
import { functionReplacer, groupList, Submatches } from '../../editing/substitute/replacer.ts';
import type { Editor } from '../../editor/editor.ts';
import { patternFor } from '../../editor/patterns.ts';
import type { Match, Pattern } from '../../pattern/pattern.ts';
import { Subject } from '../../pattern/subject.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toBool, toInt, toText } from '../../vimscript/convert.ts';
import { toEcho } from '../../vimscript/show.ts';
import { Funcref, listOf, type Value, VimList } from '../../vimscript/values.ts';
import { type Bytes, lineToString } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { clusterLength } from '../../base/utf8.ts';
import { calleeOf } from '../../interpreter/script/calls.ts';
import { Interpreter } from '../../interpreter/script/interpreter.ts';

interface Hit {
  readonly match: Match;
  /** How much of the String was cut off before matching. */
  readonly skipped: number;
  /** Which item of a List matched. */
  readonly index?: number;
  readonly item?: Value;
}

function findInList({ items }: VimList, pattern: Pattern, start: number, nth: number): Hit | undefined {
  let left = nth;
  for (let index = start < 0 ? start + items.length : start; index >= 0 && index < items.length; index++) {
    const match = pattern.exec(toEcho(items[index]));
    if (match && --left <= 0) return { match, skipped: 0, index, item: items[index] };
  }
  return undefined;
}

function findNth(text: Bytes, pattern: Pattern, start: number, nth: number): Hit | undefined {
  const subject = new Subject(text);
  let match = pattern.find(subject, start);
  for (let left = nth; match && left > 1; left--) {
    match = pattern.find(subject, match.start + (clusterLength(text, match.start) || 1));
  }
  return match && { match, skipped: 0 };
}

/** Without a count, the String is cut at the start, so that `^` matches there. */
function find([subject, source, from, count]: Value[], editor: Editor): Hit | undefined {
  const text = subject instanceof VimList ? '' : toText(subject);
  const pattern = patternFor(editor, toText(source), { ignoreCase: editor.options.ignorecase });
  const start = from === undefined ? 0 : toInt(from);
  if (subject instanceof VimList) return findInList(subject, pattern, start, count === undefined ? 1 : toInt(count));
  if (start > text.length) return undefined;
  const skipped = Math.max(start, 0);
  if (count !== undefined) return findNth(text, pattern, skipped, toInt(count));
  const match = pattern.exec(text.slice(skipped));
  return match && { match, skipped };
}

const offsetOf = (hit: Hit | undefined, edge: 'start' | 'end'): number => (hit ? hit.match[edge] + hit.skipped : -1);

function matchWithPosition(args: Value[], editor: Editor): Value {
  const hit = find(args, editor);
  const index = args[0] instanceof VimList ? [hit?.index ?? -1] : [];
  return listOf([hit?.match.groups[0] ?? '', ...index, offsetOf(hit, 'start'), offsetOf(hit, 'end')]);
}

const WORDS = /[^\x01- ]+/g;

/** Each search starts on the rest of the text as if it were a String of its own. */
function split(text: Bytes, pattern: Pattern, keepsEmpty: boolean): Bytes[] {
  const parts: Bytes[] = [];
  for (let rest = new Subject(text), from = 0; ;) {
    const match = rest.text === '' ? undefined : pattern.find(rest, from);
    const part = rest.text.slice(0, match?.start);
    const isBetweenSeparators = match !== undefined && match.end > 0 && parts.length > 0;
    if (part !== '' || keepsEmpty || isBetweenSeparators) parts.push(part);
    if (!match) return parts;
    // An empty match at the start would be found for ever.
    from = match.end > 0 ? 0 : clusterLength(rest.text, 0);
    rest = rest.rest(match.end);
  }
}

function submatch([number, asList]: Value[], editor: Editor): Value {
  const index = toInt(number);
  if (index < 0 || index > 9) fail(E.invalidSubmatchNumber(index));
  const { groups, isInBuffer } = editor.state.get(Submatches);
  const text = groups?.[index];
  if (!toBool(asList)) return lineToString(text ?? '');
  return listOf(text === undefined ? [] : isInBuffer ? text.split('\n').map(lineToString) : [text]);
}

/** A function with no parameter left for them is called without the groups. */
function takesGroups(editor: Editor, funcref: Funcref): boolean {
  const callee = calleeOf(editor.state.get(Interpreter), funcref);
  return (
    !('definition' in callee) ||
    callee.definition.isVariadic ||
    callee.definition.parameters.length > funcref.args.length
  );
}

const MATCH_PARAMS = '(expr: string|list, pat: string, start?: number, count?: number)';

export const MATCH_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'match',
    signature: `${MATCH_PARAMS}: number`,
    help: 'the offset at which a pattern matches in a String, or the index of the first item that matches in a List',
    onError: -1,
    run(args, editor) {
      const hit = find(args, editor);
      return hit?.index ?? offsetOf(hit, 'start');
    },
  },
  {
    name: 'matchend',
    signature: `${MATCH_PARAMS}: number`,
    help: 'the offset just after a match',
    onError: -1,
    run(args, editor) {
      const hit = find(args, editor);
      return hit?.index ?? offsetOf(hit, 'end');
    },
  },
  {
    name: 'matchstr',
    signature: `${MATCH_PARAMS}: string`,
    help: 'the text that a pattern matches',
    onError: '',
    run(args, editor) {
      const hit = find(args, editor);
      return hit?.item === undefined ? (hit?.match.groups[0] ?? '') : hit.item;
    },
  },
  {
    name: 'matchstrpos',
    signature: `${MATCH_PARAMS}: list`,
    help: 'the text of a match with its start and end',
    onError: () => listOf(['', -1, -1]),
    run: matchWithPosition,
  },
  {
    name: 'matchlist',
    signature: `${MATCH_PARAMS}: list<string>`,
    help: 'the text of a match and of its nine groups',
    onError: () => listOf([]),
    run(args, editor) {
      const hit = find(args, editor);
      return hit ? groupList(hit.match.groups) : listOf([]);
    },
  },
  {
    name: 'split',
    signature: '(string: string, pattern?: string, keepempty?: bool): list<string>',
    help: 'the parts of a String between the matches of a pattern, or between blanks',
    onError: () => listOf([]),
    run([text, separator, keepsEmpty], editor) {
      const source = separator === undefined ? '' : toText(separator);
      if (source === '' && !toBool(keepsEmpty)) return listOf(toText(text).match(WORDS) ?? []);
      return listOf(split(toText(text), patternFor(editor, source || '[\\x01- ]\\+'), toBool(keepsEmpty)));
    },
  },
  {
    name: 'substitute',
    signature: '(string: string, pat: string, sub: any, flags: string): string',
    help: 'a String with the first match of a pattern replaced, or with "g" all of them',
    onError: '',
    run([text, source, replacement, flags], editor) {
      const replacer =
        replacement instanceof Funcref
          ? functionReplacer(editor, replacement, takesGroups(editor, replacement))
          : toText(replacement);
      const [subject, pattern, all] = [toText(text), toText(source), toText(flags).startsWith('g')];
      let result = subject;
      editor.errors.attempt(() => (result = substituteString(editor, subject, pattern, replacer, all)));
      return result;
    },
  },
  {
    name: 'submatch',
    signature: '(nr: number, list?: bool): string|list<string>',
    help: 'the text of a group, in the expression of a substitution',
    run: submatch,
  },
];
