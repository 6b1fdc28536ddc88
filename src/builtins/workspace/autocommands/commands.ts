// `:autocmd`, `:augroup`, `:doautocmd` and `:doautoall`.
import { type EventName, eventNames, findEvent } from '../../../editor/events/autocommand-events.ts';
import { type Autocommand, Autocommands, fire } from '../../../editor/events/autocommands.ts';
import type { Editor } from '../../../editor/editor.ts';
import { FileEvents } from '../../../editor/files/disk-state.ts';
import { expandEnv } from '../../../editor/files/paths.ts';
import { specialWordValue } from '../../../files/special-words.ts';
import { showOrigin } from '../../../editor/scripts.ts';
import { inBuffer } from '../../../editor/workspace/switch-window.ts';
import { type Bytes, trimStart } from '../../../base/bytes.ts';
import { E, fail } from '../../../base/errors.ts';
import type { CommandArguments, Command } from '../../../interpreter/command.ts';
import { addAutocommand, deleteGroup, AutocommandGroups, removeAutocommands, splitPatterns } from './define.ts';

/** The start of an argument: an optional group, and a list of events. */
interface Head {
  readonly group: Bytes | undefined;
  readonly events: Bytes;
  readonly rest: Bytes;
}

function splitWord(text: Bytes): [word: Bytes, rest: Bytes] {
  const word = /^[^ \t|]*/.exec(text)?.[0] ?? '';
  return [word, trimStart(text.slice(word.length))];
}

function readHead(editor: Editor, arg: Bytes): Head {
  const [first, afterFirst] = splitWord(trimStart(arg));
  if (!editor.state.get(AutocommandGroups).names.has(first))
    return { group: undefined, events: first, rest: afterFirst };
  const [events, rest] = splitWord(afterFirst);
  return { group: first, events, rest };
}

/** Undefined for all of them. */
function eventsOf({ group, events, rest }: Head): EventName[] | undefined {
  if (events === '' || events === '*') return undefined;
  if (events[0] === '*') fail(E.illegalCharAfterStar(events));
  const names = events.replace(/,$/, '').split(',');
  return names.map((name, i) => {
    const shown = `${names.slice(i).join(',')}${rest && ` ${rest}`}`;
    return findEvent(name) ?? fail(E.noSuchGroupOrEvent(group === undefined ? 'group or ' : '', shown));
  });
}

/** A bar ends the command only where the pattern would be. */
function endOfAutocmd(arg: Bytes): number {
  const [first, afterFirst] = splitWord(trimStart(arg));
  // The name of a group can be any word that is no event.
  const rest = /^(?:\*|$)/.test(first) || findEvent(first.split(',')[0]) ? afterFirst : splitWord(afterFirst)[1];
  return rest[0] === '|' ? arg.length - rest.length : arg.length;
}

function readFlags(text: Bytes): Pick<Autocommand, 'command' | 'once' | 'nested'> {
  const flags = { once: false, nested: false };
  let command = trimStart(text);
  for (let word; (word = /^(\+\+once|\+\+nested|nested)(?=[ \t])/.exec(command)?.[0]);) {
    const flag = word === '++once' ? 'once' : 'nested';
    if (flags[flag]) fail(E.duplicateArgument(word));
    flags[flag] = true;
    command = trimStart(command.slice(word.length));
  }
  return { ...flags, command };
}

/** `<sfile>` means the script that defines the autocommand. */
function withScriptName(editor: Editor, command: Bytes): Bytes {
  const at = command.indexOf('<sfile>');
  if (at < 0) return command;
  const { value, end } = specialWordValue(editor, command, at, '<sfile>');
  return command.slice(0, at) + value + withScriptName(editor, command.slice(end));
}

function autocmd({ arg, bang }: CommandArguments, editor: Editor): void {
  const head = readHead(editor, arg);
  const events = eventsOf(head);
  const written = /^(?:\\[ \t]|[^ \t])*/.exec(head.rest)?.[0] ?? '';
  const patterns = written
    ? splitPatterns(editor, /[$~]/.test(written) ? expandEnv(editor, written) : written)
    : undefined;
  const flags = readFlags(head.rest.slice(written.length));
  if (!bang && !flags.command) return list(editor, events ?? eventNames(), head.group, patterns);
  if (!events && flags.command) fail(E.cannotDefineForAllEvents);
  const group = head.group ?? editor.state.get(AutocommandGroups).current;
  const command = withScriptName(editor, flags.command);
  for (const event of events ?? [...editor.state.get(Autocommands).byEvent.keys()]) {
    for (const pattern of patterns ?? [undefined]) {
      if (bang) removeAutocommands(editor, event, group, pattern);
      if (pattern && command) addAutocommand(editor, event, { ...flags, command, group, pattern });
    }
  }
}

/** The listing calls two events by their older names. */
export const listedEventName = (event: EventName): string =>
  event.replace(/^BufReadPost$|^BufWritePre$/, (name) => name.replace(/Post|Pre/, ''));

const COMMAND_COLUMN = 14;

function list(editor: Editor, events: readonly EventName[], group?: Bytes, patterns?: readonly Bytes[]): void {
  editor.messages.line('--- Autocommands ---', 'Title');
  for (const event of events) {
    const all = (editor.state.get(Autocommands).byEvent.get(event) ?? []).filter(
      (each) => (group ?? each.group) === each.group,
    );
    const shown = patterns?.flatMap((pattern) => all.filter((each) => each.pattern === pattern)) ?? all;
    shown.forEach((each, i) => listOne(editor, event, each, shown[i - 1]));
  }
}

function listOne(
  editor: Editor,
  event: EventName,
  { group, pattern, command, origin }: Autocommand,
  above?: Autocommand,
): void {
  const { messages } = editor;
  if (above?.group !== group) messages.line(`${group && `${group}  `}${listedEventName(event)}`, 'Title');
  const label = above?.group === group && above.pattern === pattern ? '' : `    ${pattern}`;
  if (label.length >= COMMAND_COLUMN) messages.line(label);
  messages.line((label.length < COMMAND_COLUMN ? label : '').padEnd(COMMAND_COLUMN) + messages.printable(command));
  if (editor.options.verbose > 0) showOrigin(editor, origin);
}

function augroup({ arg, bang }: CommandArguments, editor: Editor): void {
  const groups = editor.state.get(AutocommandGroups);
  if (bang) deleteGroup(editor, arg || fail(E.argumentRequired));
  else if (arg === '') editor.messages.echo([...groups.names].map((name) => `${name}  `).join(''));
  else if (/^end$/i.test(arg)) groups.current = '';
  else groups.names.add((groups.current = arg));
}

/** Fires for the current buffer; says whether any autocommand ran. */
function fireByHand(editor: Editor, arg: Bytes): boolean {
  const text = arg.replace(/^<nomodeline>[ \t]*/, '');
  const head = readHead(editor, text);
  if (head.events[0] === '*') fail(E.cannotExecuteAllEvents);
  const subject = { match: head.rest, group: head.group, force: true };
  const didRun = (eventsOf(head) ?? []).map((event) => fire(editor, event, subject)).includes(true);
  if (didRun && text === arg) editor.state.get(FileEvents).onWantsModelines.emit(editor.buffer);
  return didRun;
}

function doautocmd({ arg }: CommandArguments, editor: Editor): void {
  if (!fireByHand(editor, arg))
    editor.messages.show(`No matching autocommands: ${arg.replace(/^<nomodeline>[ \t]*/, '')}`);
}

function doautoall({ arg }: CommandArguments, editor: Editor): void {
  for (const buffer of [...editor.buffers.values()]) {
    if (buffer.isLoaded && buffer !== editor.buffer) inBuffer(buffer, () => fireByHand(editor, arg));
  }
  fireByHand(editor, arg);
}

export const AUTOCOMMAND_COMMANDS: readonly Command[] = [
  {
    name: 'au[tocmd]',
    help: 'Defines or lists autocommands; with !, removes them first.',
    bang: true,
    arg: 'optional',
    bar: endOfAutocmd,
    complete: 'event',
    run: autocmd,
  },
  {
    name: 'aug[roup]',
    help: 'Chooses the group of the autocommands that follow, until "END"; with !, deletes a group.',
    bang: true,
    arg: 'optional',
    complete: 'augroup',
    run: augroup,
  },
  {
    name: 'do[autocmd]',
    help: 'Runs the autocommands of an event.',
    arg: 'optional',
    complete: 'event',
    run: doautocmd,
  },
  {
    name: 'doautoa[ll]',
    help: 'Runs the autocommands of an event in each loaded buffer.',
    arg: 'required',
    complete: 'event',
    run: doautoall,
  },
];
