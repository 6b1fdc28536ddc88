// A seeded List gives the same numbers as in Vim: SplitMix32 fills it, and xoshiro128** steps it.
import { fail } from '../../text/errors.ts';
import type { Builtin } from '../builtin.ts';
import { toInt, toText } from '../convert.ts';
import { listOf, type Value, VimList } from '../values.ts';
import { emptyList } from './arguments.ts';

const anyWord = (): number => Math.floor(Math.random() * 2 ** 32);

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

function mix(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}

function seed([given]: Value[]): VimList {
  const start = given === undefined ? anyWord() : toInt(given);
  return listOf([1, 2, 3, 4].map((round) => mix((start + round * 0x9e3779b9) | 0)));
}

function next([state]: Value[]): number {
  if (state === undefined) return anyWord();
  const words = state instanceof VimList ? state.items.filter((item) => typeof item === 'number') : [];
  if (!(state instanceof VimList) || words.length !== 4) fail(`E475: Invalid argument: ${toText(state)}`);
  const [a, b, c, d] = words;
  state.items = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ (b << 9), rotate(d ^ b, 11)].map((word) => word >>> 0);
  return Math.imul(rotate(Math.imul(b, 5), 7), 9) >>> 0;
}

export const RANDOM_FUNCTIONS: readonly Builtin[] = [
  {
    name: 'rand',
    args: '[{seed}]',
    help: 'a random 32-bit Number, from a List made by srand() if given',
    onError: -1,
    run: next,
  },
  { name: 'srand', args: '[{expr}]', help: 'a List that makes rand() repeatable', onError: emptyList, run: seed },
];
