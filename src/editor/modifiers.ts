import type { Bytes } from '../base/bytes.ts';

/** What `:vertical`, `:keepjumps` and their kin ask of the running command. */
export interface Modifiers {
  readonly browse?: boolean;
  readonly confirm?: boolean;
  readonly hide?: boolean;
  readonly keepalt?: boolean;
  readonly keepjumps?: boolean;
  readonly keepmarks?: boolean;
  readonly keeppatterns?: boolean;
  readonly lockmarks?: boolean;
  readonly noautocmd?: boolean;
  readonly noswapfile?: boolean;
  readonly sandbox?: boolean;
  /** 'errors' is `:silent!`. */
  readonly silent?: 'messages' | 'errors';
  readonly unsilent?: boolean;
  readonly verbose?: number;
  readonly vertical?: boolean;
  readonly horizontal?: boolean;
  readonly split?: 'aboveleft' | 'belowright' | 'topleft' | 'botright';
  /** `:tab`: a new tab page goes after the one with this number; 0 puts it first. See `useUpTabModifier`. */
  tab?: number;
  /** `:filter`: whether a listing shows an entry. */
  readonly filter?: (text: Bytes) => boolean;
}

export const NO_MODIFIERS: Modifiers = {};

/** `:tab` holds for one new window only. */
export function useUpTabModifier(modifiers: Modifiers): void {
  if (modifiers.tab !== undefined) modifiers.tab = undefined;
}
