// `:let` and `:const`.
import { parseTemplateLine } from '../../vimscript/literals.ts';
import { parseExpression, parseLastExpression } from '../../vimscript/parse-expression.ts';
import { parseTargets } from '../../vimscript/parse-target.ts';
import { Reader } from '../../vimscript/reader.ts';
import { type Arithmetic, constant, type Expression } from '../../vimscript/syntax.ts';
import { type Bytes, skipBlanks } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
import type { LanguageCommand } from '../command.ts';
import type { Action } from '../flow.ts';
import type { Parsing } from '../statement.ts';
import { compileTarget, compileTargets } from './assign.ts';
import { compile } from './compile.ts';
import { compileConstant, lockWhatIsNew } from './constants.ts';
import { compileListing } from './list-variables.ts';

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

function parseHereDocument({ reader, program }: Parsing): Expression {
  if (!program.source && program.lines.length === 1) fail('E991: Cannot use =<< here');
  const flags = reader.read(/(?:[ \t]*(?:trim|eval)(?![^ \t]))*/y);
  if (reader.skipBlanks().peek() === '' || reader.peek() === '"') fail('E172: Missing marker');
  const marker = reader.read(/[^ \t\n]+/y);
  if (!reader.skipBlanks().sees(/"|$/y)) fail(`E488: Trailing characters: ${reader.rest}`);
  if (/^[a-z]/.test(marker)) fail('E221: Marker cannot start with lower case letter');
  const indent = flags.includes('trim') ? reader.text.slice(0, skipBlanks(reader.text)) : '';
  const lines: Bytes[] = [];
  for (;;) {
    const { text } = program.takeLine('raw') ?? fail(`E990: Missing end marker '${marker}'`);
    if (text === marker || text === indent + marker) break;
    lines.push(text);
  }
  const parse = (line: Bytes): Expression =>
    flags.includes('eval') ? parseTemplateLine(new Reader(line), parseExpression) : constant(line);
  return { kind: 'list', items: (flags.includes('trim') ? trimmed(lines) : lines).map(parse) };
}

function compileLet(parsing: Parsing): Action {
  const { reader, scope } = parsing;
  const start = reader.at;
  if (reader.isAtCommandEnd) return compileListing(parsing);
  const targets = parseTargets(reader);
  const sign = reader.skipBlanks().read(OPERATOR);
  if (!sign && targets.kind !== 'place' && targets.kind !== 'unpack' && reader.sees(/[[.][^=]*=/y))
    fail('E18: Unexpected characters in :let');
  if (!sign) {
    reader.at = start;
    return targets.kind === 'unpack' ? fail('E474: Invalid argument') : compileListing(parsing);
  }
  if (sign === '.=' && reader.version >= 2) fail('E985: .= is not supported with script version >= 2');
  const operator = sign === '=' ? undefined : (sign[0] as Arithmetic);
  const node = !operator && reader.take('<<') ? parseHereDocument(parsing) : parseLastExpression(reader);
  const valueIn = compile(scope, node);
  if (parsing.name === 'let') {
    const assign = compileTargets(targets, (target) => compileTarget(scope, target, operator));
    return (frame) => assign(frame, valueIn(frame));
  }
  if (operator) fail('E995: Cannot modify existing variable');
  const define = compileTargets(targets, (target) => compileConstant(scope, target));
  return (frame) => {
    const value = valueIn(frame);
    define(frame, value);
    if (targets.kind !== 'unpack') lockWhatIsNew(node, value);
  };
}

export const LET_COMMANDS: readonly LanguageCommand[] = [
  {
    name: 'let',
    help: 'Assign to a variable, option or register, or list variables',
    complete: 'expression',
    compile: compileLet,
  },
  { name: 'cons[t]', help: 'Make a variable that cannot be changed', complete: 'expression', compile: compileLet },
];
