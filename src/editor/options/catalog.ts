// Finding an option by its long or short name.
import { BUFFER_OPTIONS } from './buffer-rows.ts';
import { GLOBAL_OPTIONS } from './global-rows.ts';
import { INERT_OPTIONS } from './inert-rows.ts';
import type { OptionRows, OptionValue, Traits } from './row.ts';
import { WINDOW_OPTIONS } from './window-rows.ts';

/** Where an option's value lives. Inert options and terminal codes are global, and kept apart. */
export type Home = 'global' | 'buffer' | 'window' | 'inert' | 'terminal';

export interface Option {
  readonly name: string;
  readonly short: string;
  readonly home: Home;
  /** Its type is the option's type. */
  readonly initial: OptionValue;
  readonly help: string;
  readonly traits: Traits;
}

const optionsOf = (rows: OptionRows, home: Home): Option[] =>
  Object.entries(rows).map(([name, row]) => ({
    name,
    short: row[0],
    home,
    initial: row[1],
    help: row[2],
    traits: row[3] ?? {},
  }));

export const ALL_OPTIONS: readonly Option[] = [
  ...optionsOf(GLOBAL_OPTIONS, 'global'),
  ...optionsOf(BUFFER_OPTIONS, 'buffer'),
  ...optionsOf(WINDOW_OPTIONS, 'window'),
  ...optionsOf(INERT_OPTIONS, 'inert'),
];

const BY_NAME = new Map<string, Option>();
for (const option of ALL_OPTIONS) BY_NAME.set(option.name, option).set(option.short || option.name, option);

/** Also takes a terminal code such as `t_Co`, and a key such as `<F13>`. */
export function findOption(name: string): Option | undefined {
  const option = BY_NAME.get(name);
  if (option || !/^(t_[^]{2}|<.+>)$/.test(name)) return option;
  return { name, short: '', home: 'terminal', initial: '', help: 'a terminal code', traits: { secure: true } };
}
