// What each place in a command's argument holds, for the commands where one kind of name is not the whole story.
import type { Bytes } from '../../../base/bytes.ts';

/** `before` matches the argument up to the word that is to be completed. */
type Rule = readonly [before: RegExp, kind: string];

const WHOLE = /^/;
const FIRST_WORD = /^(?=\S*$)/;
const LAST_WORD = /^(?:(?:\\[^]|[^\\])*[ \t])?/;

/** By the `complete` of a command's row. The first rule that fits counts, and without one nothing is completed. */
const RULES: Readonly<Record<string, readonly Rule[]>> = {
  breakpoint: [
    [FIRST_WORD, 'breakpoint'],
    [/^file\s+(?:\d+\s+|(?![\d\s]))/, 'file'],
    [/^func\s+(?:\d+\s+|(?![\d\s]))/, 'user_func'],
    [/^expr\s+/, 'expression'],
  ],
  buffer: [[WHOLE, 'buffer']],
  command_definition: [
    [/^(?:-\S+\s+)*-(?:\w*=)?(?=\S*$)/, 'command_definition'],
    [/^(?:-\S+\s+)*(?=\S*$)/, 'user_command'],
    [/^(?:-\S+\s+)*\S+\s+/, 'command'],
  ],
  diff_buffer: [[WHOLE, 'diff_buffer']],
  function: [[/^(?=[^(]*$)/, 'user_func']],
  help: [[WHOLE, 'help']],
  highlight: [
    [FIRST_WORD, 'highlight'],
    [/^(?:def\w*\s+)?(?:li(?:nk?)?\s+(?:\S+\s+)?|cl(?:e|ea|ear)?\s+(?:\S+\s+)?)(?=\S*$)/, 'highlight'],
    [/^def\w*\s+(?=\S*$)/, 'highlight'],
  ],
  locale: [[/^(?:(?:messages|ctype|time|collate)\s+)?(?=\S*$)/, 'locale']],
  mapping: [[/^(?:<(?:buffer|unique|nowait|silent|special|script|expr)>\s*)*/, 'mapping']],
  menu: [[/^(?:(?:\\[^]|[^\\])*[ \t.])?/, 'menu']],
  profile: [
    [FIRST_WORD, 'profile'],
    [/^(?:start|file)\s+/, 'file'],
    [/^func\s+/, 'user_func'],
  ],
  runtime: [[/^(?:(?:ALL|OPT|PACK|START)\s+)?(?:\S+\s+)*/, 'runtime']],
  scriptnames: [[/^(?!\d)/, 'scriptnames']],
  sign: [
    [/^define\s.*\s\w+hl=(?=\S*$)/, 'highlight'],
    [/^define\s.*\sicon=(?=\S*$)/, 'file'],
    [/^(?:place|unplace|jump)\s.*file=(?=\S*$)/, 'buffer'],
    [/^(?:place|unplace|jump)\s.*(?:name|group)=(?=\S*$)/, 'sign'],
    [/^(?:.*\s)?(?=[^\s=]*$)/, 'sign'],
  ],
  tag: [[WHOLE, 'tag']],
};

/** These take several names, where others of their kind take one that may hold blanks. */
const TAKE_SEVERAL = ['bdelete', 'bwipeout', 'bunload'];

export const lastArgumentStart = (arg: Bytes): number => LAST_WORD.exec(arg)?.[0].length ?? 0;

interface Place {
  readonly kind: string;
  /** In the argument. */
  readonly start: number;
}

/** After the events, `:autocmd` takes a pattern and a command, and `:doautocmd` a file. */
function afterEvents(arg: Bytes, command: string, isGroup: (name: Bytes) => boolean): Place | undefined {
  const [first] = arg.split(/\s/);
  const events = new RegExp(String.raw`^(?:\S+\s+){${isGroup(first) ? 2 : 1}}`).exec(arg)?.[0];
  if (events === undefined) return { kind: 'event', start: arg.search(/[^\s,]*$/) };
  const pattern = /^(?:\\[^]|[^\s\\])+\s+(?:(?:\+\+\w+|nested)\s+)*/.exec(arg.slice(events.length))?.[0];
  if (command !== 'autocmd') return pattern ? undefined : { kind: 'file', start: events.length };
  return pattern ? { kind: 'command', start: events.length + pattern.length } : undefined;
}

/** What the end of `arg` is, in a built-in command whose row names `kind`. */
export function placeInArgument(
  kind: string,
  arg: Bytes,
  command: string,
  isGroup: (name: Bytes) => boolean,
): Place | undefined {
  if (kind === 'event') return afterEvents(arg, command, isGroup);
  if (!Object.hasOwn(RULES, kind) || TAKE_SEVERAL.includes(command)) return { kind, start: lastArgumentStart(arg) };
  for (const [before, found] of RULES[kind]) {
    const start = before.exec(arg)?.[0].length;
    if (start !== undefined) return { kind: found, start };
  }
  return undefined;
}
