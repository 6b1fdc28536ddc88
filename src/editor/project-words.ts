import type { Pattern } from '../pattern/pattern.ts';
import type { Bytes } from '../base/bytes.ts';

interface FoundTag {
  readonly name: Bytes;
  readonly file: Bytes;
  readonly address: Bytes;
  readonly fields: readonly (readonly [name: Bytes, value: Bytes])[];
}

/** What completion gets from tags and included files. Their features fill these in. */
export class ProjectWords {
  /** The tags that a pattern such as `^ab` matches, best first; undefined with no tags file. */
  tags: (pattern: Bytes) => readonly FoundTag[] | undefined = () => [];
  /**
   * Each line of the current file and those that it includes in which `pattern` matches; with `onlyDefinitions`, the
   * part of it from the defined name on. `file` is '' for the current one.
   */
  included: (pattern: Pattern, onlyDefinitions: boolean) => Iterable<{ text: Bytes; file: Bytes }> = () => [];
}
