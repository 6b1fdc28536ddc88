// Dates as the C library writes and reads them, in English.
import type { Bytes } from './bytes.ts';

const DAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const DAY_MS = 86_400_000;

/** Items that stand for several others. */
const SHORTHANDS: Readonly<Record<string, string>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  x: '%m/%d/%y',
  F: '%Y-%m-%d',
  T: '%H:%M:%S',
  X: '%H:%M:%S',
  R: '%H:%M',
  r: '%I:%M:%S %p',
  h: '%b',
  n: '\n',
  t: '\t',
};

const expand = (format: Bytes): Bytes =>
  format.replace(/%[EO]?([^])/g, (item, letter: string) => SHORTHANDS[letter] ?? item);

/** `zone` is the value of $TZ; without one, the system's zone applies. */
type Zone = string | undefined;

function zonePart(seconds: number, zone: Zone, timeZoneName: 'short' | 'longOffset', locale = 'en-US'): string {
  try {
    const parts = new Intl.DateTimeFormat(locale, { timeZone: zone?.replace(/^:/, ''), timeZoneName }).formatToParts(
      seconds * 1000,
    );
    return parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
  } catch {
    // Not a zone's name, so a rule such as "EST5", whose hours count westwards.
    const [, name = '', sign = '', hours = '0', minutes = '00'] =
      /^([a-z]*)([-+]?)(\d+)?(?::(\d\d))?/i.exec(zone ?? '') ?? [];
    return timeZoneName === 'short' ? name : `GMT${sign === '-' ? '+' : '-'}${hours}:${minutes}`;
  }
}

/** Minutes east of UTC. */
function zoneOffset(seconds: number, zone: Zone): number {
  if (zone === undefined) return -new Date(seconds * 1000).getTimezoneOffset();
  const match = zone !== 'UTC' && /([-+])(\d+):(\d+)/.exec(zonePart(seconds, zone, 'longOffset'));
  return match ? Number(`${match[1]}1`) * (Number(match[2]) * 60 + Number(match[3])) : 0;
}

const dayOfYear = (date: Date): number => Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0)) / DAY_MS);
const daysSinceMonday = (date: Date): number => (date.getUTCDay() + 6) % 7;
/** An ISO week belongs to the year of its Thursday. */
const thursdayOf = (date: Date): Date => new Date(date.getTime() + (3 - daysSinceMonday(date)) * DAY_MS);
const hour12 = (date: Date): number => date.getUTCHours() % 12 || 12;

/** The dates here hold local time in their UTC fields. */
const NUMBERS: Readonly<Record<string, readonly [digits: number, padding: string, read: (date: Date) => number]>> = {
  C: [2, '0', (date) => Math.floor(date.getUTCFullYear() / 100)],
  d: [2, '0', (date) => date.getUTCDate()],
  e: [2, ' ', (date) => date.getUTCDate()],
  G: [1, '0', (date) => thursdayOf(date).getUTCFullYear()],
  g: [2, '0', (date) => thursdayOf(date).getUTCFullYear() % 100],
  H: [2, '0', (date) => date.getUTCHours()],
  I: [2, '0', hour12],
  j: [3, '0', (date) => dayOfYear(date) + 1],
  k: [2, ' ', (date) => date.getUTCHours()],
  l: [2, ' ', hour12],
  M: [2, '0', (date) => date.getUTCMinutes()],
  m: [2, '0', (date) => date.getUTCMonth() + 1],
  S: [2, '0', (date) => date.getUTCSeconds()],
  U: [2, '0', (date) => Math.floor((dayOfYear(date) + 7 - date.getUTCDay()) / 7)],
  u: [1, '0', (date) => daysSinceMonday(date) + 1],
  V: [2, '0', (date) => Math.floor(dayOfYear(thursdayOf(date)) / 7) + 1],
  W: [2, '0', (date) => Math.floor((dayOfYear(date) + 7 - daysSinceMonday(date)) / 7)],
  w: [1, '0', (date) => date.getUTCDay()],
  Y: [1, '0', (date) => date.getUTCFullYear()],
  y: [2, '0', (date) => date.getUTCFullYear() % 100],
};

const NAMES: Readonly<Record<string, (date: Date) => string>> = {
  A: (date) => DAYS[date.getUTCDay()],
  a: (date) => DAYS[date.getUTCDay()].slice(0, 3),
  B: (date) => MONTHS[date.getUTCMonth()],
  b: (date) => MONTHS[date.getUTCMonth()].slice(0, 3),
  P: (date) => (date.getUTCHours() < 12 ? 'am' : 'pm'),
  p: (date) => (date.getUTCHours() < 12 ? 'AM' : 'PM'),
  '%': () => '%',
};

const PADDINGS: Readonly<Record<string, string>> = { '-': '', _: ' ', 0: '0' };

function offsetText(minutes: number): string {
  const size = Math.abs(minutes);
  return (minutes < 0 ? '-' : '+') + String(Math.floor(size / 60) * 100 + (size % 60)).padStart(4, '0');
}

/** `Intl` knows a zone's letters only in the locales that use them. */
const ZONE_LOCALES = ['en-US', 'en-GB', 'en-IN', 'en-AU', 'en-CA', 'en-ZA', 'en-HK', 'ja'];

/** A zone without letters goes by its offset, as "-03". */
function zoneName(seconds: number, zone: Zone): string {
  for (const locale of ZONE_LOCALES) {
    const name = zonePart(seconds, zone, 'short', locale);
    if (!/^GMT[-+]/.test(name)) return name;
  }
  return offsetText(zoneOffset(seconds, zone)).replace(/00$/, '');
}

/** C's `strftime`, for a time in seconds since 1970. */
export function formatTime(format: Bytes, seconds: number, zone: Zone): Bytes {
  if (!(Math.abs(seconds) < 8e12)) return '(Invalid)';
  const offset = zoneOffset(seconds, zone);
  const date = new Date((seconds + offset * 60) * 1000);
  return expand(format).replace(
    /%([-_0^]?)(\d{0,3})[EO]?([^])/g,
    (item, flag: string, width: string, letter: string) => {
      if (letter === 's') return String(seconds);
      if (letter === 'z') return offsetText(offset);
      if (letter === 'Z') return zoneName(seconds, zone);
      if (letter in NAMES)
        return (flag === '^' ? NAMES[letter](date).toUpperCase() : NAMES[letter](date)).padStart(Number(width));
      if (!(letter in NUMBERS)) return item;
      const [digits, padding, read] = NUMBERS[letter];
      return String(read(date)).padStart(Number(width) || digits, PADDINGS[flag] ?? padding);
    },
  );
}

const anyOf = (names: readonly string[]): string => [...names, ...names.map((name) => name.slice(0, 3))].join('|');

function shapeOf(letter: string): string {
  if ('aA'.includes(letter)) return anyOf(DAYS);
  if ('bB'.includes(letter)) return anyOf(MONTHS);
  const fixed: Readonly<Record<string, string>> = {
    p: '[ap]m',
    Y: '\\d{1,4}',
    s: '\\d+',
    z: 'Z|[-+]\\d\\d:?\\d\\d',
    Z: '[a-z]*',
    '%': '%',
  };
  return fixed[letter] ?? `\\d{1,${NUMBERS[letter]?.[0] ?? 1}}`;
}

/** What `text` has for each item of `format`, by the item's letter. */
function readItems(format: Bytes, text: Bytes): Record<string, string> | undefined {
  const letters: string[] = [];
  const source = expand(format).replace(/%[EO]?([^])|[^]/g, (char, letter?: string) => {
    if (!letter) return /\s/.test(char) ? '\\s*' : char.replace(/\W/, '\\$&');
    letters.push(letter);
    return ` *(${shapeOf(letter)})`;
  });
  const match = new RegExp(`^${source}`, 'i').exec(text);
  return match ? Object.fromEntries(letters.map((letter, index) => [letter, match[index + 1]])) : undefined;
}

/** C's `strptime`: seconds since 1970, or undefined when the text does not fit the format. */
export function parseTime(format: Bytes, text: Bytes, zone: Zone): number | undefined {
  const items = readItems(format, text);
  if (!items || items.s) return items && Number(items.s);
  const number = (letters: string, fallback = 0): number =>
    Number([...letters].map((letter) => items[letter]).find(Boolean) ?? fallback);
  const monthName = (items.b ?? items.B)?.toLowerCase();
  const month = monthName ? MONTHS.findIndex((name) => name.toLowerCase().startsWith(monthName)) : number('m', 1) - 1;
  const year = items.y ? number('y') + (number('y') < 69 ? 2000 : 1900) : number('Y', 1900);
  const hour = number('Hk', (number('Il') % 12) + (items.p?.toLowerCase() === 'pm' ? 12 : 0));
  if (month < 0 || month > 11 || number('de') > 31 || hour > 23 || number('M') > 59 || number('S') > 61)
    return undefined;
  const local = Date.UTC(year, month, number('dej'), hour, number('M'), number('S')) / 1000;
  return local - zoneOffset(local - zoneOffset(local, zone) * 60, zone) * 60;
}
