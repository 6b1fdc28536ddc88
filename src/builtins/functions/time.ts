import type { Editor } from '../../editor/editor.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toInt, toText } from '../../vimscript/convert.ts';
import { emptyList, intOr } from '../../vimscript/functions/arguments.ts';
import { listOf, type Value, VimFloat, VimList } from '../../vimscript/values.ts';
import { formatTime, parseTime } from '../../base/calendar.ts';

const MICROS = 1_000_000;

const nowInMicros = (): number => Math.floor((performance.timeOrigin + performance.now()) * 1000);

/** A time of `reltime()` is [seconds, microseconds]; anything else gives NaN. */
const microsOf = (time: Value): number =>
  time instanceof VimList && time.items.length === 2 ? toInt(time.items[0]) * MICROS + toInt(time.items[1]) : NaN;

function relativeTime([start, end]: Value[]): VimList {
  const micros = (end === undefined ? nowInMicros() : microsOf(end)) - (start === undefined ? 0 : microsOf(start));
  const seconds = Math.floor(micros / MICROS);
  return listOf(Number.isNaN(micros) ? [] : [seconds, micros - seconds * MICROS]);
}

function relativeTimeText([time]: Value[]): string {
  const seconds = microsOf(time) / MICROS;
  return Number.isNaN(seconds) ? '' : seconds.toFixed(6).padStart(10);
}

export const TIME_FUNCTIONS: readonly Builtin<Editor>[] = [
  { name: 'localtime', signature: '(): number', help: 'the seconds since 1970', run: (_, editor) => editor.now() },
  {
    name: 'reltime',
    signature: '(start?: list<number>, end?: list<number>): list<number>',
    help: 'the present moment, or the time between two',
    onError: emptyList,
    run: relativeTime,
  },
  {
    name: 'reltimefloat',
    signature: '(time: list<number>): float',
    help: 'a result of reltime() in seconds',
    run: ([time]) => new VimFloat(microsOf(time) / MICROS || 0),
  },
  {
    name: 'reltimestr',
    signature: '(time: list<number>): string',
    help: 'a result of reltime() in seconds, as a String',
    onError: '',
    run: relativeTimeText,
  },
  {
    name: 'strftime',
    signature: '(format: string, time?: number): string',
    help: 'a date and time as text',
    onError: '',
    run: ([format, time], editor) => formatTime(toText(format), intOr(time, editor.now()), editor.host.env.get('TZ')),
  },
  {
    name: 'strptime',
    signature: '(format: string, text: string): number',
    help: 'the seconds since 1970 that a date and time stand for',
    run: ([format, text], { host }) => parseTime(toText(format), toText(text), host.env.get('TZ')) ?? 0,
  },
];
