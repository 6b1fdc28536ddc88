// The commands that decide what runs next.
import type { LoopHead, NodeOf, StatementNode } from './tree.ts';
import { type LanguageCommand, StatementParser } from './parse-statement.ts';
import { parseLastExpression } from '../parse-expression.ts';
import { Reader } from '../reader.ts';
import { E, fail } from '../../base/errors.ts';
import { parseTargets } from '../parse-target.ts';
import type { Bytes } from '../../base/bytes.ts';
import { readDelimited } from '../../pattern/delimited.ts';

const just = (kind: NodeOf<'else' | 'break'>['kind']) => (): StatementNode => ({ kind });

const testing =
  (kind: NodeOf<'if'>['kind']) =>
  (parser: StatementParser): StatementNode => ({
    kind,
    test: parser.orInvalid(() => parseLastExpression(parser.reader)),
  });

function parseLoopHead(reader: Reader): LoopHead {
  if (reader.isAtCommandEnd) fail(E.missingIn);
  const targets = parseTargets(reader);
  if (!reader.skipBlanks().read(/in(?![^ \t])/y)) fail(E.missingIn);
  return { kind: 'in', targets, list: parseLastExpression(reader) };
}

const parseFor = (parser: StatementParser): StatementNode => ({
  kind: 'for',
  loop: parser.orInvalid(() => parseLoopHead(parser.reader)),
});

function readCatchPattern(parser: StatementParser): Bytes {
  const { reader } = parser;
  const { source, end, isClosed } = readDelimited(reader.text, reader.at);
  if (!isClosed) fail(E.missingDelimiterAfterSearchPattern(reader.rest.slice(1)));
  reader.at = end;
  parser.checkEnd();
  return source;
}

const parseCatch = (parser: StatementParser): StatementNode => ({
  kind: 'catch',
  pattern: parser.reader.isAtCommandEnd ? undefined : parser.orInvalid(() => readCatchPattern(parser)),
});

const parseReturn = ({ reader }: StatementParser): StatementNode => ({
  kind: 'return',
  value: reader.isAtSeparator ? undefined : parseLastExpression(reader),
});

export const FLOW_COMMANDS: readonly LanguageCommand[] = [
  {
    name: 'if',
    help: 'Run the commands that follow if an expression is true',
    isBlock: true,
    arg: 'optional',
    complete: 'expression',
    parse: testing('if'),
  },
  {
    name: 'elsei[f]',
    help: 'Try another condition when those before were false',
    isBlock: true,
    arg: 'optional',
    complete: 'expression',
    parse: testing('elseif'),
  },
  {
    name: 'el[se]',
    help: 'Run the commands that follow if no condition was true',
    isBlock: true,
    parse: just('else'),
  },
  { name: 'en[dif]', help: 'End an :if', isBlock: true, parse: just('endif') },
  {
    name: 'wh[ile]',
    help: 'Repeat commands as long as an expression is true',
    isBlock: true,
    arg: 'optional',
    complete: 'expression',
    parse: testing('while'),
  },
  { name: 'endw[hile]', help: 'End a :while', isBlock: true, parse: just('endwhile') },
  {
    name: 'for',
    help: 'Repeat commands for each item of a List, String or Blob',
    isBlock: true,
    arg: 'optional',
    complete: 'expression',
    parse: parseFor,
  },
  { name: 'endfo[r]', help: 'End a :for', isBlock: true, parse: just('endfor') },
  { name: 'brea[k]', help: 'Leave the innermost loop', parse: just('break') },
  { name: 'con[tinue]', help: 'Start the next round of the innermost loop', parse: just('continue') },
  { name: 'try', help: 'Start commands whose errors and exceptions can be caught', isBlock: true, parse: just('try') },
  {
    name: 'cat[ch]',
    help: 'Handle the exceptions that match a pattern',
    isBlock: true,
    arg: 'optional',
    parse: parseCatch,
  },
  {
    name: 'fina[lly]',
    help: 'Start the commands that run however a :try ends',
    isBlock: true,
    parse: just('finally'),
  },
  { name: 'endt[ry]', help: 'End a :try', isBlock: true, parse: just('endtry') },
  {
    name: 'th[row]',
    help: 'Throw an exception',
    arg: 'required',
    complete: 'expression',
    parse: ({ reader }) => ({ kind: 'throw', value: parseLastExpression(reader) }),
  },
  { name: 'retu[rn]', help: 'End a function, with a value', complete: 'expression', parse: parseReturn },
  { name: 'fini[sh]', help: 'Stop sourcing a script', parse: just('finish') },
];
