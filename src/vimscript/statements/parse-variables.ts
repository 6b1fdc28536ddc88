// The commands that assign, list, remove and lock variables.
import { type Bytes, skipBlanks } from '../../base/bytes.ts';
import { type LanguageCommand, StatementParser } from './parse-statement.ts';
import { type Arithmetic, type Assignable, constant, type Expression } from '../syntax.ts';
import { E, fail } from '../../base/errors.ts';
import { parseTemplateLine } from '../literals.ts';
import { Reader } from '../reader.ts';
import { parseExpression, parseLastExpression } from '../parse-expression.ts';
import type { Invalid, Removable, StatementNode } from './tree.ts';
import { parseAssignable, parseTargets } from '../parse-target.ts';

const DEFAULT_LOCK_DEPTH = 2;
const OPERATOR = /(?:[-+*/%]|\.\.?)?=/y;

/** Without the indent of the first line that has any text. */
function trimmed(lines: readonly Bytes[]): Bytes[] {
  const model = lines.find((line) => line !== '') ?? '';
  const indent = skipBlanks(model);
  return lines.map((line) => {
    let at = 0;
    while (at < indent && line[at] === model[at]) at++;
    return line.slice(at);
  });
}

function parseHereDocument({ reader, lines: following }: StatementParser): Expression {
  if (following.isSingle) fail(E.hereDocumentNotAllowed);
  const flags = reader.read(/(?:[ \t]*(?:trim|eval)(?![^ \t]))*/y);
  if (reader.skipBlanks().peek() === '' || reader.peek() === '"') fail(E.missingMarker);
  const marker = reader.read(/[^ \t\n]+/y);
  if (!reader.skipBlanks().sees(/"|$/y)) fail(E.trailingText(reader.rest));
  if (/^[a-z]/.test(marker)) fail(E.lowerCaseMarker);
  const indent = flags.includes('trim') ? reader.text.slice(0, skipBlanks(reader.text)) : '';
  const lines: Bytes[] = [];
  for (;;) {
    const { text } = following.takeLine('raw') ?? fail(E.missingEndMarker(marker));
    if (text === marker || text === indent + marker) break;
    lines.push(text);
  }
  const parse = (line: Bytes): Expression =>
    flags.includes('eval') ? parseTemplateLine(new Reader(line), parseExpression) : constant(line);
  return { kind: 'list', items: (flags.includes('trim') ? trimmed(lines) : lines).map(parse) };
}

/** An error in one name does not undo the work on those before it. */
function parseEach<Node>(parser: StatementParser, parseOne: (reader: Reader) => Node): (Node | Invalid)[] {
  const { reader } = parser;
  const nodes: (Node | Invalid)[] = [];
  while (!reader.skipBlanks().isAtCommandEnd) nodes.push(parser.orInvalid(() => parseOne(reader)));
  return nodes;
}

const parseListed = (reader: Reader): Assignable => parseAssignable(reader) ?? fail(E.invalidExpression(reader.rest));

function parseLet(parser: StatementParser): StatementNode {
  const { reader } = parser;
  const start = reader.at;
  if (reader.isAtCommandEnd) return { kind: 'listVariables', names: [] };
  const targets = parseTargets(reader);
  const sign = reader.skipBlanks().read(OPERATOR);
  if (!sign && targets.kind !== 'place' && targets.kind !== 'unpack' && reader.sees(/[[.][^=]*=/y))
    fail(E.unexpectedCharactersInLet);
  if (!sign) {
    reader.at = start;
    if (targets.kind === 'unpack') fail(E.invalidArgument);
    return { kind: 'listVariables', names: parseEach(parser, parseListed) };
  }
  if (sign === '.=' && reader.version >= 2) fail(E.oldConcatenation);
  const operator = sign === '=' ? undefined : (sign[0] as Arithmetic);
  const value = !operator && reader.take('<<') ? parseHereDocument(parser) : parseLastExpression(reader);
  if (operator && parser.name === 'const') fail(E.cannotModifyExistingVariable);
  return { kind: 'let', targets, operator, value };
}

function parseRemovable(reader: Reader): Removable {
  const { rest } = reader;
  if (reader.take('$')) return { kind: 'environment', name: reader.read(/\w+/y) || fail(E.badArgument(rest)) };
  const place = parseAssignable(reader);
  return place && (reader.isAtCommandEnd || reader.isAt(' \t')) ? place : fail(E.trailingText(reader.rest));
}

function parseLock(parser: StatementParser): StatementNode {
  const depth = parser.bang ? Infinity : Number(parser.reader.read(/\d+/y) || DEFAULT_LOCK_DEPTH);
  return { kind: 'lockvar', depth, names: parseEach(parser, parseRemovable) };
}

export const VARIABLE_COMMANDS: readonly LanguageCommand[] = [
  {
    name: 'let',
    help: 'Assign to a variable, option or register, or list variables',
    complete: 'expression',
    parse: parseLet,
  },
  { name: 'cons[t]', help: 'Make a variable that cannot be changed', complete: 'expression', parse: parseLet },
  {
    name: 'unl[et]',
    help: 'Remove variables, items or keys; with !, also ones that do not exist',
    bang: true,
    arg: 'required',
    complete: 'var',
    parse: (parser) => ({ kind: 'unlet', names: parseEach(parser, parseRemovable) }),
  },
  {
    name: 'lockv[ar]',
    help: 'Forbid changes to variables, to a given depth',
    bang: true,
    arg: 'required',
    complete: 'var',
    parse: parseLock,
  },
  {
    name: 'unlo[ckvar]',
    help: 'Allow changes to locked variables again',
    bang: true,
    arg: 'required',
    complete: 'var',
    parse: parseLock,
  },
];
