import type { Bytes } from '../../base/bytes.ts';

export type OptionValue = boolean | number | Bytes;

/** Gives the error for a text that an option does not take; one on each line where Vim gives several. */
export type Check = (value: Bytes) => Bytes | undefined;

/** What is special about an option. */
export interface Traits {
  /** A local option that follows its global value until it is given a local one. */
  readonly globalLocal?: boolean;
  /** How `+=` and `-=` see the value. Only in a list of numbers may an item occur twice. */
  readonly list?: 'commas' | 'numbers' | 'flags';
  /** `~` and `$VAR` in the value are expanded. */
  readonly path?: boolean;
  /** It names a program or a file, so the sandbox may not set it. */
  readonly secure?: boolean;
  /** The default with 'compatible', where that differs. */
  readonly vi?: OptionValue;
  readonly check?: Check;
  readonly min?: number;
  readonly max?: number;
  /** What a number out of range becomes, besides giving an error; by default the nearest limit. */
  readonly fallback?: number;
  /** A number out of range gives no error. */
  readonly clamps?: boolean;
}

type OptionRow = readonly [short: string, initial: OptionValue, help: string, traits?: Traits];
export type OptionRows = Readonly<Record<string, OptionRow>>;

type Widened<T> = T extends boolean ? boolean : T extends number ? number : Bytes;
export type ValuesOf<Rows extends OptionRows> = { -readonly [Name in keyof Rows]: Widened<Rows[Name][1]> };
