// Finding an option by its long or short name, or by its terminal code.
import { parseKeys } from '../../base/keys.ts';
import type { Bytes } from '../../base/bytes.ts';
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

/** A `t_xx` option that is none of these holds what the terminal sends for a key. */
const OUTPUT_CODES = `AB AF AU AL al bc BE BD cd ce Ce cl cm Co CS Cs cs CV da db DL dl ds Ds EC EI fs fd fe GP IE IS ke
  ks le mb md me mr ms nd op RF RB RC RI Ri RK RS RT RV Sb SC se Sf SH SI Si so SR sr ST Te te TE ti TI Ts ts u7 ue us Us
  ut vb ve vi VS vs WP WS XM xn xs ZH ZR 8f 8b 8u`;

/** Pairs of a name and what follows Esc in the key's code. */
const XTERM_KEYS = `ku OA kd OB kr OC kl OD kh OH @7 OF kP [5~ kN [6~ kI [2~ kD [3~ kB [Z #2 [1;2H *7 [1;2F #4 [1;2D
  %i [1;2C k1 OP k2 OQ k3 OR k4 OS k5 [15~ k6 [17~ k7 [18~ k8 [19~ k9 [20~ k; [21~ F1 [23~ F2 [24~ %1 [28~ &8 [26~
  K1 [1~ K4 [4~ K3 Oy K5 Os K6 Ok K7 Om K8 Oo K9 Oj KA OM KB On KC Op KD Oq KE Or KF Os KG Ot KH Ou KI Ov KJ Ow KK Ox
  KL Oy PS [200~ PE [201~`;

export const outputCodeNames = (): string[] => OUTPUT_CODES.split(/\s+/).map((code) => `t_${code}`);

const isOutputCode = (name: string): boolean => /^t_\w\w$/.test(name) && OUTPUT_CODES.includes(name.slice(2));

/** What an xterm sends for the key that an option names; '' for any other option. */
function usualKeyCode(name: string): Bytes {
  if (name === 't_kb') return '\x7f';
  if (isOutputCode(name)) return '';
  const words = XTERM_KEYS.split(/\s+/);
  const at = words.findIndex((word, index) => index % 2 === 0 && `t_${word}` === name);
  return at < 0 ? '' : `\x1b${words[at + 1]}`;
}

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
