// A seeded List gives the same numbers as in Vim: SplitMix32 fills it, and xoshiro128** steps it.
import type { Editor } from '../../editor/editor.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toInt, toText } from '../../vimscript/convert.ts';
import { emptyList } from '../../vimscript/functions/arguments.ts';
import { listOf, type Value, VimList } from '../../vimscript/values.ts';
import { E, fail } from '../../base/errors.ts';

/** What `test_srand_seed()` has fixed. */
class FixedSeed {
  start: number | undefined = undefined;
  state: VimList | undefined = undefined;
}

const anyWord = (): number => Math.floor(Math.random() * 2 ** 32);

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

function mix(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}

const seed = (start: number): VimList => listOf([1, 2, 3, 4].map((round) => mix((start + round * 0x9e3779b9) | 0)));

function fixSeed([given]: Value[], editor: Editor): void {
  const fixed = editor.state.get(FixedSeed);
  fixed.start = given === undefined ? undefined : toInt(given);
  fixed.state = given === undefined ? undefined : seed(toInt(given));
}

function next(state: Value | undefined): number {
  if (state === undefined) return anyWord();
  const words = state instanceof VimList ? state.items.filter((item) => typeof item === 'number') : [];
  if (!(state instanceof VimList) || words.length !== 4) fail(E.badArgument(toText(state)));
  const [a, b, c, d] = words;
  state.items = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ (b << 9), rotate(d ^ b, 11)].map((word) => word >>> 0);
  return Math.imul(rotate(Math.imul(b, 5), 7), 9) >>> 0;
}

export const RANDOM_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'rand',
    signature: '(seed?: list<number>): number',
    help: 'a random 32-bit Number, from a List made by srand() if given',
    onError: -1,
    run: ([given], { state }) => next(given === undefined ? state.peek(FixedSeed)?.state : given),
  },
  {
    name: 'srand',
    signature: '(expr?: number): list<number>',
    help: 'a List that makes rand() repeatable',
    onError: emptyList,
    run: ([given], { state }) => seed(toInt(given ?? state.peek(FixedSeed)?.start ?? anyWord())),
  },
  {
    name: 'test_srand_seed',
    signature: '(seed?: number): void',
    help: 'fix the seed of rand() and srand(), or free it',
    run: fixSeed,
  },
];
