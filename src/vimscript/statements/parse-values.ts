// The commands that evaluate expressions: to show their values, to run them, or for their effects.
import { type LanguageCommand, StatementParser } from './parse-statement.ts';
import type { Invalid, StatementNode } from './tree.ts';
import type { Expression } from '../syntax.ts';
import { parseArguments, parseExpression, parseLastExpression, parseSuffixes } from '../parse-expression.ts';
import { parseAssignable } from '../parse-target.ts';
import { E, fail } from '../../base/errors.ts';

/** Those before a syntax error are still evaluated. */
function parseValues(parser: StatementParser): StatementNode {
  const { reader } = parser;
  const values: (Expression | Invalid)[] = [];
  while (!reader.skipBlanks().isAtSeparator) values.push(parser.orInvalid(() => parseExpression(reader)));
  return { kind: 'values', values };
}

function parseCall({ reader, name }: StatementParser): StatementNode {
  const start = reader.at;
  const callee = parseAssignable(reader) ?? fail(E.functionNameRequired);
  if (reader.skipBlanks().peek() !== '(') fail(E.missingParentheses(reader.text.slice(start)));
  const args = { ...parseArguments(reader, start), source: callee.source };
  if (name === 'defer') return { kind: name, callee, args, suffixes: [] };
  return { kind: 'call', callee, args, suffixes: parseSuffixes(reader, false) };
}

const VALUES = { complete: 'expression', parse: parseValues } as const;
const CALLING = { arg: 'required', complete: 'expression', parse: parseCall } as const;

export const VALUE_COMMANDS: readonly LanguageCommand[] = [
  { name: 'cal[l]', help: 'Call a function, once for each line of a range', range: 'line', ...CALLING },
  { name: 'defe[r]', help: 'Call a function when the running one ends', ...CALLING },
  {
    name: 'ev[al]',
    help: 'Evaluate an expression and drop its value',
    complete: 'expression',
    parse: ({ reader }) => ({ kind: 'eval', value: parseLastExpression(reader) }),
  },
  { name: 'ec[ho]', help: 'Show the values of expressions', ...VALUES },
  { name: 'echon', help: 'Show values with no space or line break before them', ...VALUES },
  { name: 'echom[sg]', help: 'Show values as a message that :messages keeps', ...VALUES },
  {
    name: 'echow[indow]',
    help: 'Show values in a window that goes away after three seconds, or as many as the count',
    range: 'number',
    ...VALUES,
  },
  { name: 'echoe[rr]', help: 'Show values as an error', ...VALUES },
  { name: 'echoc[onsole]', help: 'Write values to standard output', ...VALUES },
  { name: 'exe[cute]', help: 'Run the values of expressions as commands', ...VALUES },
];
