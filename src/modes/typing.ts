import type { Key } from '../text/keys.ts';

/** Whose mappings apply to the next key, by the letter of its `:map` command; 'raw' for none. */
export type KeyRequest = 'n' | 'x' | 's' | 'o' | 'i' | 'c' | 'l' | 't' | 'raw';

/**
 * Work that takes keys one at a time: `const key = yield 'n'`. A mode is such a state machine, written as a
 * generator so that it reads in the order of typing, and it can rest between any two keys.
 */
export type Typing<Result = void> = Generator<KeyRequest, Result, Key>;
