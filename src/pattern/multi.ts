// What may follow an atom: `*`, `\{1,3}`, `\@<=` and the rest.
import { fail } from '../base/errors.ts';
import type { PatternReader } from './reader.ts';
import type { Node } from './tree.ts';

export const startsMulti = ({ sign }: PatternReader): boolean => sign !== '' && '*+=?{@'.includes(sign);

export function parseMulti(reader: PatternReader, body: Node): Node {
  const sign = reader.takeChar();
  if (sign === '{') return parseLimits(reader, body);
  if (sign === '@') return parseLook(reader, body);
  return {
    kind: 'repeat',
    body,
    min: sign === '+' ? 1 : 0,
    max: sign === '*' || sign === '+' ? Infinity : 1,
    greedy: true,
  };
}

function parseLimits(reader: PatternReader, body: Node): Node {
  const [, minus, low, comma, high] =
    reader.take(/(-?)(\d*)(,?)(\d*)\\?\}/y) ?? fail(`E554: Syntax error in ${reader.backslash}{...}`);
  const first = Number(low);
  const second = Number((comma ? high : low) || Infinity);
  return { kind: 'repeat', body, min: Math.min(first, second), max: Math.max(first, second), greedy: !minus };
}

function parseLook(reader: PatternReader, body: Node): Node {
  const limit = Number(reader.take(/\d+/y)?.[0]) || Infinity;
  let sign = reader.takeChar();
  if (sign === '>') return { kind: 'atomic', body };
  const behind = sign === '<';
  if (behind) sign = reader.takeChar();
  if (sign !== '=' && sign !== '!') fail(`E869: (NFA regexp) Unknown operator '\\@${sign}'`);
  return { kind: 'look', body, behind, negated: sign === '!', limit };
}
