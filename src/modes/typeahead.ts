// Keys that wait to be read, in runs that remember where they came from.
import type { Bytes } from '../base/bytes.ts';
import { type Key, keyLength, splitKeys } from '../base/keys.ts';

/** Which mappings apply: with 'script' only those that start with `<SID>`, with 'abbreviations' none but those. */
type Remap = 'all' | 'none' | 'script' | 'abbreviations';

export interface KeySource {
  readonly remap: Remap;
  /** Counts as typed by the user: it is recorded, ends an undo step, and survives an error. */
  readonly typed?: boolean;
  /** A command line that these keys fill is not shown. */
  readonly silent?: boolean;
  /** The keys come from an abbreviation, so they cannot end another. */
  readonly abbreviated?: boolean;
}

export class KeyRun {
  at = 0;
  next: KeyRun | undefined = undefined;

  constructor(
    public keys: Bytes,
    readonly remap: Remap,
    readonly typed: boolean,
    readonly silent: boolean,
    readonly abbreviated: boolean,
  ) {}
}

export const keyAt = (keys: Bytes, at: number): Key =>
  keys.charCodeAt(at) < 0x80 ? keys[at] : keys.substr(at, keyLength(keys, at));

const runOf = (keys: Bytes, { remap, typed = false, silent = false, abbreviated = false }: KeySource): KeyRun =>
  new KeyRun(keys, remap, typed, silent, abbreviated);

export class Typeahead {
  /** Never an empty run. */
  first: KeyRun | undefined = undefined;
  private last: KeyRun | undefined = undefined;
  /** What a command replays, as `.` does. It comes before all runs, and is neither mapped nor recorded. */
  replayed: Bytes = '';
  replayedAt = 0;
  /** Keys that were read and given back, last in first out, with the run that they came from. */
  readonly returned: { key: Key; run: KeyRun | undefined }[] = [];

  /** `isOfNormal` says that these are the keys of `:normal`. */
  constructor(readonly isOfNormal = false) {}

  prepend(keys: Bytes, source: KeySource): void {
    if (keys === '') return;
    const run = runOf(keys, source);
    run.next = this.first;
    if (!this.first) this.last = run;
    this.first = run;
  }

  append(keys: Bytes, source: KeySource): void {
    if (keys === '') return;
    const run = runOf(keys, source);
    if (this.first && this.last) this.last.next = run;
    else this.first = run;
    this.last = run;
  }

  /** Removes the first key of `run`, which is the first run. */
  take(run: KeyRun): Key {
    const { keys, at } = run;
    const key = keyAt(keys, at);
    if ((run.at += key.length) >= keys.length) this.first = run.next;
    return key;
  }

  takeReplayed(): Key {
    const { replayed, replayedAt: at } = this;
    const key = keyAt(replayed, at);
    if ((this.replayedAt += key.length) >= replayed.length) this.dropReplayed();
    return key;
  }

  dropReplayed(): void {
    this.replayed = '';
    this.replayedAt = 0;
  }

  /** Drops the keys up to the first typed one. */
  dropMapped(): void {
    while (this.first && !this.first.typed) this.first = this.first.next;
  }

  /** How many bytes stand before the first typed key. */
  get mappedCount(): number {
    let count = 0;
    for (let run = this.first; run && !run.typed; run = run.next) count += run.keys.length - run.at;
    return count;
  }

  /** All keys of the runs. */
  get waiting(): Key[] {
    const texts = [];
    for (let run = this.first; run; run = run.next) texts.push(run.keys.slice(run.at));
    return splitKeys(texts.join(''));
  }
}
