import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { clusterLength } from '../../base/utf8.ts';
import { clusterWidth, type WidthRules } from '../../base/width.ts';
import type { Builtin } from '../builtin.ts';
import { toFloat, toInt, toNumber } from '../convert.ts';
import { checkTextSize } from '../../base/limits.ts';
import { toExponential, toFixed, toGeneral } from '../numbers.ts';
import { toEcho } from '../show.ts';
import { isNumber, type Value, VimFloat } from '../values.ts';

const CONVERSION = /%([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?(h|ll?)?([^]?)/y;
const RADIX: Readonly<Record<string, number>> = {
  d: 10,
  i: 10,
  D: 10,
  u: 10,
  U: 10,
  o: 8,
  O: 8,
  x: 16,
  X: 16,
  b: 2,
  B: 2,
};

/** One `%…` item. */
interface Field {
  readonly flags: string;
  /** Negative to pad on the right. */
  readonly width: number;
  readonly precision: number | undefined;
  readonly isShort: boolean;
  readonly kind: string;
}

/** Zeros go between the sign and the digits. `size` is what `body` counts as. */
function padded(field: Field, sign: Bytes, body: Bytes, allowsZeros = true, size = body.length): Bytes {
  const missing = Math.abs(field.width) - sign.length - size;
  if (missing <= 0) return sign + body;
  checkTextSize(missing);
  if (field.width < 0 || field.flags.includes('-')) return sign + body + ' '.repeat(missing);
  return allowsZeros && field.flags.includes('0')
    ? sign + '0'.repeat(missing) + body
    : ' '.repeat(missing) + sign + body;
}

const signOf = ({ flags }: Field, isNegative: boolean): Bytes =>
  isNegative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';

function formatInteger(field: Field, value: Value): Bytes {
  const { kind, precision, flags } = field;
  const isSigned = 'diD'.includes(kind);
  let number = toNumber(value);
  if (field.isShort || (!isSigned && number < 0)) {
    number = (isSigned ? BigInt.asIntN : BigInt.asUintN)(field.isShort ? 16 : 64, BigInt(number));
  }
  checkTextSize(precision ?? 0);
  let digits = (number < 0 ? -number : number).toString(RADIX[kind]);
  if (precision !== undefined) digits = (digits === '0' ? '' : digits).padStart(precision, '0');
  let prefix = isSigned ? signOf(field, number < 0) : '';
  if (flags.includes('#') && 'xXbB'.includes(kind) && number > 0) prefix = `0${kind}`;
  if (flags.includes('#') && 'oO'.includes(kind) && !digits.startsWith('0')) digits = `0${digits}`;
  return padded(field, prefix, kind === 'X' ? digits.toUpperCase() : digits, precision === undefined);
}

function formatFloat(field: Field, value: Value): Bytes {
  if (!(value instanceof VimFloat || isNumber(value))) fail(E.expectedFloatArgumentForPrintf);
  const float = toFloat(value);
  const size = Math.abs(float);
  const kind = field.kind.toLowerCase();
  const cased = (text: Bytes): Bytes => (kind === field.kind ? text : text.toUpperCase());
  if (Number.isNaN(float)) return padded(field, '', cased('nan'), false);
  const sign = signOf(field, float < 0 || Object.is(float, -0));
  if (size === Infinity || (kind === 'f' && size > 1e307)) return padded(field, sign, cased('inf'), false);
  const places = field.precision === undefined ? undefined : Math.min(field.precision, 340);
  const digits = kind === 'g' ? toGeneral(size, places) : (kind === 'f' ? toFixed : toExponential)(size, places ?? 6);
  return padded(field, sign, cased(digits));
}

/** `%S` counts screen cells where `%s` counts bytes. */
function formatCells(field: Field, text: Bytes, rules: WidthRules): Bytes {
  let end = 0;
  let cells = 0;
  for (; end < text.length; end += clusterLength(text, end)) {
    const width = text.charCodeAt(end) < 0x80 ? 1 : clusterWidth(text, end, rules);
    if (cells + width > (field.precision ?? Infinity)) break;
    cells += width;
  }
  return padded(field, '', text.slice(0, end), true, cells);
}

function formatField(field: Field, next: () => Value, rules: WidthRules): Bytes {
  const { kind } = field;
  if (kind === 's') return padded(field, '', toEcho(next()).slice(0, field.precision));
  if (kind in RADIX) return formatInteger(field, next());
  if (kind === 'S') return formatCells(field, toEcho(next()), rules);
  if (kind === 'c') return padded(field, '', String.fromCharCode(toInt(next()) & 0xff));
  if (kind === 'p') return formatField({ ...field, kind: 'x', flags: `${field.flags}#` }, next, rules);
  if (kind === '%') return padded(field, '', '%');
  return /[feg]/i.test(kind) ? formatFloat(field, next()) : kind;
}

function readField([, flags, width, precision, size, kind]: RegExpExecArray, next: () => Value): Field {
  const columns = width === '*' ? toInt(next()) : Number(width);
  const places = precision === undefined ? -1 : precision === '*' ? toInt(next()) : Number(precision);
  return { flags, width: columns, precision: places < 0 ? undefined : places, isShort: size === 'h', kind };
}

/** Nearly all fields are a bare `%s` or `%d`, which need no parsing. */
function plainField(kind: string | undefined, value: Value | undefined): Bytes | undefined {
  if (typeof value === 'string') return kind === 's' ? value : undefined;
  return typeof value === 'number' && (kind === 'd' || kind === 's') ? String(value) : undefined;
}

/** `args` starts with the format. */
function printf(args: readonly Value[], rules: WidthRules): Bytes {
  const format = toEcho(args[0]);
  let used = 1;
  const next = (): Value => (used < args.length ? args[used++] : fail(E.insufficientArgumentsForPrintf));
  let result = '';
  let done = 0;
  for (let at = format.indexOf('%'); at >= 0; at = format.indexOf('%', done)) {
    const plain = plainField(format[at + 1], args[used]);
    result += format.slice(done, at);
    if (plain === undefined) {
      CONVERSION.lastIndex = at;
      const match = CONVERSION.exec(format) as RegExpExecArray;
      result += formatField(readField(match, next), next, rules);
      done = at + match[0].length;
    } else {
      result += plain;
      done = at + 2;
      used++;
    }
  }
  if (used < args.length) fail(E.tooManyArgumentsForPrintf);
  result += format.slice(done);
  return result.includes('\0') ? result.slice(0, result.indexOf('\0')) : result;
}

export const PRINTF: Builtin = {
  name: 'printf',
  signature: '(format: number|string, ...expr: any): string',
  help: 'fill the % items of a format with values',
  method: 2,
  onError: '',
  run: (args, { widthRules }) => printf(args, widthRules),
};
