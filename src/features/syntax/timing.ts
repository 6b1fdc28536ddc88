// `:syntime`: how long each syntax pattern takes.
import type { Editor } from '../../editor/editor.ts';
import type { Command } from '../../interpreter/command.ts';
import type { Match } from '../../pattern/pattern.ts';
import { E, fail } from '../../base/errors.ts';
import { NOTHING_DEFINED } from './listing.ts';
import { definedSyntax } from './owner.ts';
import type { RulePattern } from './rules.ts';

/** Times are in milliseconds. */
interface Timing {
  total: number;
  slowest: number;
  tries: number;
  matches: number;
}

export class PatternTimer {
  isOn = false;
  readonly timings = new WeakMap<RulePattern, Timing>();

  measure(pattern: RulePattern, find: () => Match | undefined): Match | undefined {
    const timing = this.timings.get(pattern) ?? { total: 0, slowest: 0, tries: 0, matches: 0 };
    const start = performance.now();
    const match = find();
    const time = performance.now() - start;
    timing.total += time;
    timing.slowest = Math.max(timing.slowest, time);
    timing.tries++;
    if (match) timing.matches++;
    this.timings.set(pattern, timing);
    return match;
  }
}

const HEADER = '  TOTAL      COUNT  MATCH   SLOWEST     AVERAGE   NAME               PATTERN';
const PATTERN_COLUMN = HEADER.indexOf('PATTERN');

const seconds = (ms: number): string => (ms / 1000).toFixed(6).padStart(10);

const totals = (ms: number, tries: number): string => `${seconds(ms)} `.padEnd(13) + `${tries} `.padEnd(7);

function report({ messages, options }: Editor, rows: readonly (Timing & { pattern: RulePattern })[]): void {
  messages.echo(HEADER, 'Title');
  for (const { total, slowest, tries, matches, pattern } of rows.toSorted((a, b) => b.total - a.total)) {
    const times = `${totals(total, tries)}${`${matches} `.padEnd(6)}${seconds(slowest)}  ${seconds(total / tries)}  `;
    const source = pattern.source.slice(0, Math.max(20, options.columns - PATTERN_COLUMN - 1));
    messages.line(`${times}${pattern.rule.group.name} `.padEnd(PATTERN_COLUMN) + source);
  }
  const sum = (field: keyof Timing): number => rows.reduce((all, row) => all + row[field], 0);
  messages.line('');
  messages.line(totals(sum('total'), sum('tries')).trimEnd());
}

export const SYNTIME_COMMAND: Command = {
  name: 'synti[me]',
  help: 'measure how long the patterns of the syntax take: on, off, clear or report',
  arg: 'required',
  complete: 'syntime',
  run({ arg }, editor) {
    const timer = editor.state.get(PatternTimer);
    if (arg === 'on' || arg === 'off') return void (timer.isOn = arg === 'on');
    if (arg !== 'clear' && arg !== 'report') fail(E.badArgument(arg));
    const rules = definedSyntax(editor.window)?.rules;
    if (!rules) return editor.messages.show(NOTHING_DEFINED, undefined, 'plain');
    const patterns = rules.flatMap(({ starts, skip, ends }) => [...starts, ...(skip ? [skip] : []), ...ends]);
    if (arg === 'clear') return patterns.forEach((pattern) => timer.timings.delete(pattern));
    const rows = patterns.flatMap((pattern) => {
      const timing = timer.timings.get(pattern);
      return timing ? [{ ...timing, pattern }] : [];
    });
    report(editor, rows);
  },
};
