// What a sign looks like.
import type { HighlightGroup } from '../../editor/highlights.ts';
import type { Bytes } from '../../base/bytes.ts';

/** In the order in which `:sign list` shows them. */
export const SIGN_ATTRIBUTES = ['icon', 'text', 'linehl', 'texthl', 'culhl', 'numhl'] as const;
export type SignAttribute = (typeof SIGN_ATTRIBUTES)[number];

export class SignType {
  icon: Bytes | undefined = undefined;
  /** Two cells. */
  text: Bytes | undefined = undefined;
  linehl: HighlightGroup | undefined = undefined;
  texthl: HighlightGroup | undefined = undefined;
  culhl: HighlightGroup | undefined = undefined;
  numhl: HighlightGroup | undefined = undefined;
  isDeleted = false;

  constructor(readonly name: Bytes) {}

  /** The attributes that are set, as text. */
  get attributes(): [SignAttribute, Bytes][] {
    return SIGN_ATTRIBUTES.flatMap((key): [SignAttribute, Bytes][] => {
      const value = this[key];
      return value === undefined ? [] : [[key, typeof value === 'string' ? value : value.name]];
    });
  }
}
