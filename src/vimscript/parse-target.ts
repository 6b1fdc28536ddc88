// What `:let`, `:for`, `:unlet` and `:lockvar` work on.
import { E, fail, VimError } from '../base/errors.ts';
import { parseIndex, parseName, parseSetting } from './parse-expression.ts';
import type { Reader } from './reader.ts';
import type { Assignable, Subscript, AssignmentTarget, Targets } from './syntax.ts';

const NAME_START = /[a-zA-Z_{<\x80]/y;
const KEY = /\.\w+/y;

/** Undefined when no name starts here. */
export function parseAssignable(reader: Reader): Assignable | undefined {
  const start = reader.at;
  const name = reader.sees(NAME_START) && parseName(reader);
  if (!name) return undefined;
  const path: Subscript[] = [];
  for (;;) {
    if (reader.take('[')) path.push(parseIndex(reader));
    else if (reader.sees(KEY)) path.push({ kind: 'dot', key: reader.read(KEY).slice(1) });
    else if (reader.sees(/\.[^\w.= \t]/y)) fail(E.trailingText(reader.rest));
    else return { kind: 'place', name, path, source: reader.text.slice(start, reader.at) };
  }
}

function parseTarget(reader: Reader): AssignmentTarget {
  const { rest } = reader.skipBlanks();
  try {
    const target = parseSetting(reader) ?? parseAssignable(reader);
    if (target) return target;
  } catch (thrown) {
    if (!(thrown instanceof VimError) || thrown.message) throw thrown;
  }
  return fail(E.badArgument(rest));
}

export function parseTargets(reader: Reader): Targets {
  if (!reader.take('[')) return parseTarget(reader);
  const targets = [parseTarget(reader)];
  while (reader.skipBlanks().take(',')) targets.push(parseTarget(reader));
  const rest = reader.take(';') ? parseTarget(reader) : undefined;
  if (reader.skipBlanks().take(';')) fail(E.doubleSemicolon);
  if (rest && reader.peek() === ',') fail(E.unexpectedCharactersInLet);
  return reader.take(']') ? { kind: 'unpack', targets, rest } : fail(E.badArgument(reader.rest));
}
