// The file that `:profile` writes.
import type { Bytes } from '../../base/bytes.ts';
import type { Profile, Timing } from './profiler.ts';

const RANKED = 20;
const COLUMNS = 'count  total (s)   self (s)';
const NO_TIME = ' '.repeat(10);

const seconds = (ms: number): Bytes => (ms / 1000).toFixed(6).padStart(NO_TIME.length);
const ownTime = ({ total, inside }: Timing): number => Math.max(0, total - inside);

/** Where the two times are the same, only the `preferred` one is given. */
function figures(tally: Timing | undefined, preferred: 'total' | 'self'): Bytes {
  if (!tally) return ' '.repeat(COLUMNS.length + 1);
  const total = tally.inside > 0 || preferred === 'total' ? seconds(tally.total) : NO_TIME;
  const own = tally.inside > 0 || preferred === 'self' ? seconds(ownTime(tally)) : NO_TIME;
  return `${String(tally.count).padStart(5)} ${total} ${own} `;
}

function describe(profile: Profile): Bytes[] {
  const { kind, name, count, definedAt, lines, tallies } = profile;
  return [
    kind === 'script' ? `SCRIPT  ${name}` : `FUNCTION  ${name}()`,
    ...(definedAt ? [`    Defined: ${definedAt}`] : []),
    `${kind === 'script' ? 'Sourced' : 'Called'} ${count} time${count === 1 ? '' : 's'}`,
    `Total time: ${seconds(profile.total)}`,
    ` Self time: ${seconds(ownTime(profile))}`,
    '',
    COLUMNS,
    ...lines.map(([number, text]) => figures(tallies.get(number), 'self') + text),
    '',
  ];
}

function ranking(functions: readonly Profile[], by: 'total' | 'self'): Bytes[] {
  const timeOf = by === 'total' ? ({ total }: Timing): number => total : ownTime;
  const ranked = functions.toSorted((a, b) => timeOf(b) - timeOf(a)).slice(0, RANKED);
  const rows = ranked.map((profile) => `${figures(profile, by)} ${profile.name}()`);
  return [`FUNCTIONS SORTED ON ${by.toUpperCase()} TIME`, `${COLUMNS}  function`, ...rows, ''];
}

export function profileReport(profiles: readonly Profile[]): Bytes {
  const functions = profiles.filter(({ kind }) => kind === 'function');
  const scripts = profiles.filter(({ kind }) => kind === 'script');
  const rankings = functions.length > 0 ? [...ranking(functions, 'total'), ...ranking(functions, 'self')] : [];
  return [...[...scripts, ...functions].flatMap(describe), ...rankings].map((line) => `${line}\n`).join('');
}
