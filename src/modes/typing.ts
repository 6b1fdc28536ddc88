import type { Key } from '../text/keys.ts';

/** Whose mappings apply to the next key, by the letter of its `:map` command; 'raw' for none. */
export type KeyRequest = 'n' | 'x' | 's' | 'o' | 'i' | 'c' | 'l' | 't' | 'raw';

/**
 * Work that takes keys one at a time: `const key = yield 'n'`. A mode is such a state machine, written as a
 * generator so that it reads in the order of typing, and it can rest between any two keys.
 */
export type Typing<Result = void> = Generator<KeyRequest, Result, Key>;

/**
 * Most commands find their keys waiting, as in a macro, and making a generator would be a large part of their cost.
 * So a command runs at once as far as it can, and gives a `Typing` only for the rest. This adds a step after that rest.
 */
export function* followedBy<Result>(typing: Typing<Result>, next: (result: Result) => void | Typing): Typing {
  const rest = next(yield* typing);
  if (rest) yield* rest;
}

/** Runs `cleanUp` after `typing`, also when that fails. */
export function* endingWith<Result>(typing: Typing<Result>, cleanUp: () => void): Typing<Result> {
  try {
    return yield* typing;
  } finally {
    cleanUp();
  }
}
