// The names of the `t_xx` options. Those that are no output code hold what the terminal sends for a key.
import type { Bytes } from '../../base/bytes.ts';

const OUTPUT_CODES = `AB AF AU AL al bc BE BD cd ce Ce cl cm Co CS Cs cs CV da db DL dl ds Ds EC EI fs fd fe GP IE IS ke
  ks le mb md me mr ms nd op RF RB RC RI Ri RK RS RT RV Sb SC se Sf SH SI Si so SR sr ST Te te TE ti TI Ts ts u7 ue us Us
  ut vb ve vi VS vs WP WS XM xn xs ZH ZR 8f 8b 8u`;

/** Pairs of a name and what follows Esc in the key's code. */
const XTERM_KEYS = `ku OA kd OB kr OC kl OD kh OH @7 OF kP [5~ kN [6~ kI [2~ kD [3~ kB [Z #2 [1;2H *7 [1;2F #4 [1;2D
  %i [1;2C k1 OP k2 OQ k3 OR k4 OS k5 [15~ k6 [17~ k7 [18~ k8 [19~ k9 [20~ k; [21~ F1 [23~ F2 [24~ %1 [28~ &8 [26~
  K1 [1~ K4 [4~ K3 Oy K5 Os K6 Ok K7 Om K8 Oo K9 Oj KA OM KB On KC Op KD Oq KE Or KF Os KG Ot KH Ou KI Ov KJ Ow KK Ox
  KL Oy PS [200~ PE [201~`;

export const outputCodeNames = (): string[] => OUTPUT_CODES.split(/\s+/).map((code) => `t_${code}`);

export const isOutputCode = (name: string): boolean => /^t_\w\w$/.test(name) && OUTPUT_CODES.includes(name.slice(2));

/** What an xterm sends for the key that an option names; '' for any other option. */
export function usualKeyCode(name: string): Bytes {
  if (name === 't_kb') return '\x7f';
  if (isOutputCode(name)) return '';
  const words = XTERM_KEYS.split(/\s+/);
  const at = words.findIndex((word, index) => index % 2 === 0 && `t_${word}` === name);
  return at < 0 ? '' : `\x1b${words[at + 1]}`;
}
