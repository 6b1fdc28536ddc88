// The `assert_…()` functions. A failed one adds a line to `v:errors` and gives 1.
import type { Editor } from '../../editor/editor.ts';
import type { RecordedError } from '../../editor/messages/errors.ts';
import { readBytes } from '../../files/whole-file.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { patternFor } from '../../editor/patterns.ts';
import { callStack, describeStack } from '../../editor/scripts.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needNumber, needString, toText } from '../../vimscript/convert.ts';
import { VimDict } from '../../vimscript/dict.ts';
import { equal } from '../../vimscript/equal.ts';
import { formatFloat } from '../../vimscript/numbers.ts';
import { toEcho, toSource } from '../../vimscript/show.ts';
import { isNumber, listOf, type Value, VimFloat, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';

/** How much of a long line is shown before the first difference of two files. */
const MAX_LEAD = 198;
const LEAD_STEP = 100;

function report(editor: Editor, problem: Bytes, note?: Value): number {
  const stack = callStack(editor);
  const line = stack.at(-1)?.line ?? 0;
  const place = [describeStack(stack), line > 0 ? `line ${line}` : ''].filter(Boolean).join(' ');
  const text = [place, note === undefined ? '' : toEcho(note), problem].filter(Boolean).join(': ');
  const errors = editor.vimVariables.get('errors');
  if (errors instanceof VimList) errors.items.push(text);
  else editor.vimVariables.set('errors', listOf([text]));
  return 1;
}

const ESCAPES: Readonly<Record<string, Bytes>> = {
  '\b': '\\b',
  '\x1b': '\\e',
  '\f': '\\f',
  '\n': '\\n',
  '\t': '\\t',
  '\r': '\\r',
  '\\': '\\\\',
};

const escaped = (text: Bytes): Bytes =>
  text.replace(/[\0-\x1f\\\x7f]/g, (char) => ESCAPES[char] ?? `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`);

/** A value on one line, with a long run of one char counted instead of spelled out. */
const shown = (value: Value): Bytes =>
  escaped(toSource(value)).replace(
    /(\\x..|\\.|[\xc0-\xff][\x80-\xbf]+|[^])\1{20,}/g,
    (run, char: string) => `\\[${char} occurs ${run.length / char.length} times]`,
  );

function without(dict: VimDict, keys: readonly Bytes[]): VimDict {
  const rest = new VimDict();
  for (const [key, value] of dict.entries()) if (!keys.includes(key)) rest.set(key, value);
  return rest;
}

/** Of two Dictionaries, only the items that differ are shown. */
function difference(expected: Value, actual: Value): Bytes {
  if (!(expected instanceof VimDict && actual instanceof VimDict))
    return `Expected ${shown(expected)} but got ${shown(actual)}`;
  const same = expected
    .entries()
    .filter(([key, value]) => actual.has(key) && equal(value, actual.get(key) ?? null))
    .map(([key]) => key);
  const omitted = same.length > 0 ? ` - ${same.length} equal item${same.length === 1 ? '' : 's'} omitted` : '';
  return `Expected ${shown(without(expected, same))} but got ${shown(without(actual, same))}${omitted}`;
}

const matches = (editor: Editor, pattern: Value, text: Value): boolean =>
  patternFor(editor, toText(pattern), { ignoreCase: false, magic: true }).test(toText(text));

/** `problem` says what is wrong, if anything. The last argument is the caller's note. */
function assertion(
  name: string,
  signature: string,
  help: string,
  problem: (args: Value[], editor: Editor) => Bytes | false,
): Builtin<Editor> {
  const count = signature.split(',').length - 1;
  const run = (given: Value[], editor: Editor): number => {
    const found = problem(given, editor);
    return found === false ? 0 : report(editor, found, given[count]);
  };
  return { name: `assert_${name}`, signature, help: `check that ${help}`, method: count, run };
}

function rangeProblem(args: Value[]): Bytes | false {
  const given = args.slice(0, 3);
  if (args.length > 3) needString(args[3], 4);
  const usesFloats = given.some((value) => value instanceof VimFloat);
  const numbers = given.map((value, index) => {
    if (value instanceof VimFloat) return value.value;
    return isNumber(value) ? Number(value) : fail(E.floatOrNumberRequiredFor(index + 1));
  });
  const [least, most] = numbers.map((number) => (usesFloats ? formatFloat(number) : String(number)));
  return (
    (numbers[2] < numbers[0] || numbers[2] > numbers[1]) &&
    `Expected range ${least} - ${most}, but got ${shown(given[2])}`
  );
}

function fileProblem([one, two]: Value[], editor: Editor): Bytes | false {
  const [first, second] = [toText(one), toText(two)].map((name) => readBytes(editor, name));
  if (first === undefined || second === undefined) return E.cannotReadFile(toText(first === undefined ? one : two));
  if (first === second) return false;
  let at = 0;
  while (first[at] === second[at]) at++;
  if (at >= first.length || at >= second.length) return `${at >= first.length ? 'first' : 'second'} file is shorter`;
  let start = first.slice(0, at).lastIndexOf('\n') + 1;
  while (at - start >= MAX_LEAD) start += LEAD_STEP;
  const place = `difference at byte ${at}, line ${first.slice(0, at).split('\n').length}`;
  return `${place} after "${first.slice(start, at + 1)}" vs "${second.slice(start, at + 1)}"`;
}

function exceptionProblem([error]: Value[], { vimVariables }: Editor): Bytes | false {
  const exception = toText(vimVariables.get('exception') ?? '');
  return exception === ''
    ? 'v:exception is not set'
    : !exception.includes(toText(error)) && difference(error, exception);
}

/** `wanted` is a text that the first error holds, or patterns for the first and the last error. */
function messageProblem(editor: Editor, wanted: Bytes | VimList, errors: readonly RecordedError[]): Bytes | false {
  const messages = [errors[0].message, errors[errors.length - 1].message];
  if (typeof wanted === 'string') return !messages[0].includes(wanted) && difference(wanted, messages[0]);
  if (![1, 2].includes(wanted.items.length)) {
    fail(E.badAssertFailsPattern);
  }
  const wrong = wanted.items.findIndex((pattern, index) => !matches(editor, pattern, messages[index]));
  return wrong >= 0 && difference(wanted.items[wrong], messages[wrong]);
}

/** A negative `line` stands for any. */
function placeProblem(editor: Editor, { stack }: RecordedError, line: number, context: Bytes): Bytes | false {
  const { name = '', line: actual = 0 } = stack.at(-1) ?? {};
  if (line >= 0 && line !== actual) return difference(line, actual);
  return !matches(editor, context, name) && difference(context, name);
}

function assertFails([command, wanted, note, lineArg = -1, contextArg = '']: Value[], editor: Editor): number {
  if (wanted !== undefined && typeof wanted !== 'string' && !(wanted instanceof VimList))
    fail(E.stringOrListRequiredSecond);
  const [text, line, context] = [toText(command), needNumber(lineArg, 4), needString(contextArg, 5)];
  const errors = editor.errors.record(() => editor.runEx(text), true);
  const subject = toEcho(note ?? command);
  const problem =
    errors.length > 0 &&
    wanted !== undefined &&
    (messageProblem(editor, wanted, errors) || placeProblem(editor, errors[0], line, context));
  editor.vimVariables.set('errmsg', '');
  if (errors.length === 0) return report(editor, `command did not fail: ${subject}`);
  return problem ? report(editor, `${problem}: ${subject}`, note) : 0;
}

function assertBell(editor: Editor, command: Value, isWanted: boolean): number {
  let hasRung = false;
  const stops = [
    editor.errors.onFailure.listen((kind) => (hasRung ||= kind === 'beep' || editor.options.errorbells)),
    inputState(editor).onBell.listen(() => (hasRung = true)),
  ];
  try {
    editor.errors.isolate(() => editor.runEx(toText(command)));
  } finally {
    for (const stop of stops) stop();
  }
  return hasRung === isWanted ? 0 : report(editor, `command did ${isWanted ? 'not ' : ''}beep: ${toText(command)}`);
}

const isTruth = (value: Value, wanted: boolean): boolean =>
  value === wanted || (isNumber(value) && (value !== 0) === wanted);

export const ASSERT_FUNCTIONS: readonly Builtin<Editor>[] = [
  assertion(
    'equal',
    '(expected: any, actual: any, msg?: any): number',
    'two values are equal and of one type',
    ([a, b]) => !equal(a, b) && difference(a, b),
  ),
  assertion(
    'notequal',
    '(expected: any, actual: any, msg?: any): number',
    'two values differ',
    ([a, b]) => equal(a, b) && `Expected not equal to ${shown(a)}`,
  ),
  assertion(
    'true',
    '(actual: any, msg?: any): number',
    'a value is true',
    ([value]) => !isTruth(value, true) && `Expected True but got ${shown(value)}`,
  ),
  assertion(
    'false',
    '(actual: any, msg?: any): number',
    'a value is false',
    ([value]) => !isTruth(value, false) && `Expected False but got ${shown(value)}`,
  ),
  assertion(
    'match',
    '(pattern: string, actual: string, msg?: string): number',
    'a pattern matches',
    ([a, b], editor) => !matches(editor, a, b) && `Pattern ${shown(a)} does not match ${shown(b)}`,
  ),
  assertion(
    'notmatch',
    '(pattern: string, actual: string, msg?: string): number',
    'a pattern does not match',
    ([a, b], editor) => matches(editor, a, b) && `Pattern ${shown(a)} does match ${shown(b)}`,
  ),
  assertion(
    'inrange',
    '(lower: number|float, upper: number|float, actual: number|float, msg?: string): number',
    'a number lies between two others',
    rangeProblem,
  ),
  {
    ...assertion(
      'equalfile',
      '(one: string, two: string, msg?: string): number',
      'two files hold the same bytes',
      fileProblem,
    ),
    method: 1,
  },
  assertion('exception', '(error: string, msg?: string): number', 'v:exception holds a text', exceptionProblem),
  {
    name: 'assert_fails',
    signature: '(cmd: number|string, error?: string|list, msg?: any, lnum?: number, context?: string): number',
    help: 'check that a command gives an error',
    run: assertFails,
  },
  {
    name: 'assert_beeps',
    signature: '(cmd: string): number',
    help: 'check that a command rings the bell',
    run: ([command], editor) => assertBell(editor, command, true),
  },
  {
    name: 'assert_nobeep',
    signature: '(cmd: string): number',
    help: 'check that a command does not ring the bell',
    run: ([command], editor) => assertBell(editor, command, false),
  },
  {
    name: 'assert_report',
    signature: '(msg: string): number',
    help: 'add a failure to v:errors',
    run: ([text], editor) => report(editor, toText(text)),
  },
];
