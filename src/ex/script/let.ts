// `:let` and `:const`.
import { VimDict } from '../../script/dict.ts';
import { parseTemplateLine } from '../../script/literals.ts';
import { lockEntry, lockItem, lockValue } from '../../script/locks.ts';
import { parseExpression, parseLastExpression } from '../../script/parse-expression.ts';
import { parseTargets } from '../../script/parse-target.ts';
import { Reader } from '../../script/reader.ts';
import { type Arithmetic, constant, type Expression, type Target } from '../../script/syntax.ts';
import { type Value, VimList } from '../../script/values.ts';
import { type Bytes, skipBlanks } from '../../text/bytes.ts';
import { fail } from '../../text/errors.ts';
import type { LanguageCommand } from '../command.ts';
import type { Action } from '../flow.ts';
import type { Parsing } from '../statement.ts';
import { type Assign, assignSpot, compileTarget, compileTargets } from './assign.ts';
import { compile } from './compile.ts';
import type { Scope } from './interpreter.ts';
import { compileListing } from './list-variables.ts';
import { compileSpot } from './spot.ts';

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

/** `:const` locks the containers that its expression makes, and none that others may hold. */
function lockMade(node: Expression, value: Value): void {
  if (node.kind === 'variable' || node.kind === 'operand' || node.kind === 'chain') return;
  lockValue(value, true, 1);
  if (value instanceof VimList) {
    value.items.forEach((item, index) => {
      lockItem(value, index, true, 0);
      if (node.kind === 'list') lockMade(node.items[index], item);
    });
  } else if (value instanceof VimDict) {
    [...value.unordered()].forEach(([key, item], index) => {
      lockEntry(value, key, true, 0);
      if (node.kind === 'dict') lockMade(node.entries[index][1], item);
    });
  }
}

const UNLOCKABLE = { option: 'an option', register: 'a register', environment: 'an environment variable' };

function compileConstant(scope: Scope, target: Target): Assign {
  if (target.kind !== 'place') return () => fail(`E996: Cannot lock ${UNLOCKABLE[target.kind]}`);
  const spotIn = compileSpot(scope, target);
  return (frame, value) => {
    const spot = spotIn(frame);
    if (target.path.length > 0)
      fail(`E996: Cannot lock a ${'isSlice' in spot && spot.isSlice ? 'range' : 'list or dict'}`);
    if (spot.kind === 'entry' && spot.dict.has(spot.key)) fail('E995: Cannot modify existing variable');
    assignSpot(scope.interpreter, spot, value);
    if (spot.kind === 'entry') lockEntry(spot.dict, spot.key, true, 0);
  };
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
    if (targets.kind !== 'unpack') lockMade(node, value);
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
