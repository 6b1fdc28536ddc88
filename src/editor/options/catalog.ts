// Finding an option by its long or short name.
import { parseKeys } from '../../base/keys.ts';
import { BUFFER_OPTIONS } from './buffer-rows.ts';
import { GLOBAL_OPTIONS } from './global-rows.ts';
import { INERT_OPTIONS } from './inert-rows.ts';
import type { OptionRows, OptionValue, Traits } from './row.ts';
import { isOutputCode, usualKeyCode } from './terminal-codes.ts';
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

/** A key that has a termcap name goes by that: `<F9>` is `t_k9`. Undefined for what is no key. */
function terminalName(name: string): string | undefined {
  const key = name[0] === '<' ? parseKeys(name) : undefined;
  if (key === name) return undefined;
  return key !== undefined && /^\x80[!-~]{2}$/.test(key) ? `t_${key.slice(1)}` : name;
}

/** Also takes a terminal code such as `t_Co`, and a key such as `<F13>`. */
export function findOption(name: string): Option | undefined {
  const option = BY_NAME.get(name);
  const code = option || !/^(t_[^]{2}|<.+>)$/.test(name) ? undefined : terminalName(name);
  if (code === undefined) return option;
  const initial = usualKeyCode(code);
  return { name: code, short: '', home: 'terminal', initial, help: 'a terminal code', traits: { secure: true } };
}

export const isKeyCode = ({ home, name }: Option): boolean => home === 'terminal' && !isOutputCode(name);
