import type { Key } from '../base/keys.ts';
import { Providers } from '../base/providers.ts';

/** Whose mappings apply to the next key, by the letter of its `:map` command; 'raw' for none. */
export type KeyRequest = 'n' | 'x' | 's' | 'o' | 'i' | 'c' | 'l' | 't' | 'raw';

/**
 * Work that takes keys one at a time: `const key = yield 'n'`. A mode is such a state machine, written as a
 * generator so that it reads in the order of typing, and it can rest between any two keys.
 */
export type KeyConsumer<Result = void> = Generator<KeyRequest, Result, Key>;

/**
 * What is left of some work: nothing when it is done. Most commands find their keys waiting, as in a macro, and making
 * a generator would be a large part of their cost. So a command runs at once as far as it can, and gives the rest.
 */
export type Unfinished = void | KeyConsumer;

/** Runs `next` after `typing`, with its result. */
export function* followedBy<Result>(typing: KeyConsumer<Result>, next: (result: Result) => Unfinished): KeyConsumer {
  const rest = next(yield* typing);
  if (rest) yield* rest;
}

/** Runs `next` after the rest, or at once when there is none. */
export const andThen = (rest: Unfinished, next: () => Unfinished): Unfinished =>
  rest ? followedBy(rest, next) : next();

/** Runs `cleanUp` after `typing`, also when that fails. */
export function* endingWith<Result>(typing: KeyConsumer<Result>, cleanUp: () => void): KeyConsumer<Result> {
  try {
    return yield* typing;
  } finally {
    cleanUp();
  }
}

/** For a generator that must wait for the rest: `yield* toEnd(rest)`. */
export function* toEnd(rest: Unfinished): KeyConsumer {
  if (rest) yield* rest;
}

/** How a terminal window takes the keys that Normal mode would get. */
interface KeyInterceptor {
  /** What the main loop runs in place of the next Normal mode command, if anything. */
  nextCommand(): KeyConsumer | undefined;
  /** Asked before `i`, `a` and their kin. True when that goes back to the job, so that Insert mode must not start. */
  resumes(): boolean;
}

export class KeyInterceptors {
  readonly providers = new Providers<KeyInterceptor>();
}
