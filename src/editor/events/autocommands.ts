// Running the autocommands of an event.
import { dictOf } from '../../vimscript/dict.ts';
import { FIXED, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { type EventName, findEvent, isAboutFiles } from './autocommand-events.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Editor } from '../editor.ts';
import { fullPath } from '../files/paths.ts';
import { Signal } from '../../base/signal.ts';
import { withContext } from '../context.ts';
import { inputState } from '../input/input-state.ts';
import { E, Interrupt } from '../../base/errors.ts';
import type { ScriptLocation } from '../../vimscript/statements/tree.ts';

/** What an event is about. With no field it is the current buffer. */
export interface EventSubject {
  /** `<abuf>`; its file is also what the patterns see, unless `match` or `file` is given. */
  readonly buffer?: TextBuffer;
  /** What the patterns see, and `<amatch>`. A file name is made a full path first. */
  readonly match?: Bytes;
  /** `<afile>`, where that is not `match`. */
  readonly file?: Bytes;
  /** Runs inside another autocommand even when that is not `++nested`. */
  readonly force?: boolean;
  /** Only this group's autocommands run. */
  readonly group?: Bytes;
  /** What `v:event` holds meanwhile. */
  readonly details?: Readonly<Record<string, Value>>;
  /** For `v:cmdarg` and `v:cmdbang`. */
  readonly command?: { readonly arg: Bytes; readonly bang: boolean };
}

/** An event while it is handled: the source of `<amatch>`, `<afile>` and `<abuf>`. */
export interface Occurrence {
  readonly event: EventName;
  readonly match: Bytes;
  /** `match` as the user wrote it. */
  readonly shortMatch: Bytes;
  readonly file: Bytes | undefined;
  readonly bufferNumber: number;
}

export interface Autocommand {
  /** '' for the default group. */
  group: Bytes;
  readonly pattern: Bytes;
  readonly matches: (occurrence: Occurrence) => boolean;
  readonly command: Bytes;
  readonly once: boolean;
  readonly nested: boolean;
  readonly origin: ScriptLocation;
  /** An event that is under way may still hold it. */
  isRemoved: boolean;
}

const MAX_DEPTH = 10;
const KEEP_MODIFIED: readonly EventName[] = [
  'BufReadPost',
  'BufWritePost',
  'FileAppendPost',
  'VimLeave',
  'VimLeavePre',
];
/** These come by themselves, so one that CTRL-C has stopped would start again at once. It waits for the next key. */
const UNPROMPTED = /^(?:Cursor|TextChanged|WinScrolled|WinResized|ModeChanged|CmdlineChanged)/;
const WITHOUT_FILE: readonly EventName[] = ['ColorScheme', 'ColorSchemePre', 'OptionSet', 'ModeChanged'];

export class Autocommands {
  /** In the order of their definition; an event with none has no entry. */
  readonly byEvent = new Map<EventName, Autocommand[]>();
  /** An event got its first autocommand: the moment to start watching for it. */
  readonly onAdd = new Signal<EventName>();
  /** The innermost event that is being handled. */
  occurrence: Occurrence | undefined = undefined;
  /** The innermost autocommand that is running. */
  running: Autocommand | undefined = undefined;
  /** Uses up the next autocommand of the event and gives its command, for a block that goes on there. */
  takeNext: () => Bytes | undefined = () => undefined;
  depth = 0;
  /** How many keys had been typed when CTRL-C last stopped an event that comes by itself. */
  readonly stoppedAt = new Map<EventName, number>();
  /** FileType happened since the outermost event began: `did_filetype()`. */
  didFileType = false;
  /** Each saves something that autocommands must leave as it was, and gives the function that puts it back. */
  readonly keepers: (() => () => void)[] = [];

  remove(event: EventName, isDoomed: (autocommand: Autocommand) => boolean): void {
    const rest = (this.byEvent.get(event) ?? []).filter((each) => !(each.isRemoved = isDoomed(each)));
    if (rest.length > 0) this.byEvent.set(event, rest);
    else this.byEvent.delete(event);
  }
}

export function autocommandsFor(editor: Editor, event: EventName, subject: EventSubject): Autocommand[] {
  const defined = editor.state.get(Autocommands).byEvent.get(event);
  const occurrence = defined && occurrenceOf(editor, event, subject);
  return occurrence ? defined.filter((each) => each.matches(occurrence)) : [];
}

/** Without a subject, says cheaply whether the event has any autocommand at all. */
export function hasAutocommands(editor: Editor, event: EventName, subject?: EventSubject): boolean {
  return subject
    ? autocommandsFor(editor, event, subject).length > 0
    : editor.state.get(Autocommands).byEvent.has(event);
}

/** Runs the event's autocommands and says whether there were any. They may close any window and wipe any buffer. */
export function fire(editor: Editor, event: EventName, subject: EventSubject = {}): boolean {
  const state = editor.state.get(Autocommands);
  const defined = state.byEvent.get(event);
  if (!defined || !mayHappen(editor, event, subject)) return false;
  if (state.depth >= MAX_DEPTH) {
    editor.error(E.autocommandNestingTooDeep);
    return false;
  }
  const occurrence = occurrenceOf(editor, event, subject);
  const chosen = defined.filter((each) => (subject.group ?? each.group) === each.group && each.matches(occurrence));
  if (event === 'FileType' && state.depth > 0) state.didFileType = true;
  if (chosen.length > 0) handle(editor, occurrence, chosen, subject);
  return chosen.length > 0;
}

export const withoutAutocommands = <Result>(editor: Editor, work: () => Result): Result =>
  withContext(editor, { heldEvents: 'all' }, work);

export function withoutEvents<Result>(editor: Editor, events: readonly EventName[], work: () => Result): Result {
  const { heldEvents } = editor.context;
  return heldEvents === 'all' ? work() : withContext(editor, { heldEvents: [...heldEvents, ...events] }, work);
}

function mayHappen(editor: Editor, event: EventName, { force }: EventSubject): boolean {
  const { running, occurrence, stoppedAt } = editor.state.get(Autocommands);
  if (stoppedAt.size > 0 && editor.host.terminal && stoppedAt.get(event) === inputState(editor).typedCount)
    return false;
  const { heldEvents, modifiers } = editor.context;
  if (heldEvents === 'all' || modifiers.noautocmd || heldEvents.includes(event)) return false;
  if (running && !running.nested && !force) return false;
  if (occurrence?.event === 'FileChangedShell' && event.startsWith('FileChangedShell')) return false;
  const { eventignore } = editor.options;
  return !eventignore || !eventignore.split(',').some((name) => /^all$/i.test(name) || findEvent(name) === event);
}

function occurrenceOf(editor: Editor, event: EventName, subject: EventSubject): Occurrence {
  const { buffer = editor.buffer } = subject;
  const given = subject.match || subject.file;
  const file = subject.file ?? (WITHOUT_FILE.includes(event) ? undefined : given || buffer.path || undefined);
  const about = { event, file, bufferNumber: buffer.number };
  if (event === 'FileType' || event === 'Syntax') {
    const match = subject.match || buffer.options[event === 'Syntax' ? 'syntax' : 'filetype'];
    return { ...about, match, shortMatch: match };
  }
  if (!given) return { ...about, match: buffer.path, shortMatch: buffer.name };
  const isRelative = isAboutFiles(event) && !/^\/|^\w+:\/\//.test(given);
  return { ...about, match: isRelative ? fullPath(editor, given) : given, shortMatch: given };
}

/** Passes over those that were removed meanwhile, except where they directly follow a command of the same pattern. */
function stepThrough(
  chosen: readonly Autocommand[],
  defined: readonly Autocommand[] = [],
): () => Autocommand | undefined {
  let at = 0;
  let last: Autocommand | undefined;
  const isDue = (each: Autocommand): boolean =>
    !each.isRemoved ||
    (!each.once &&
      last?.group === each.group &&
      last.pattern === each.pattern &&
      defined[defined.indexOf(last) + 1] === each);
  return () => {
    while (at < chosen.length && !isDue(chosen[at])) at++;
    return (last = chosen[at++]);
  };
}

function handle(editor: Editor, occurrence: Occurrence, chosen: readonly Autocommand[], subject: EventSubject): void {
  const state = editor.state.get(Autocommands);
  const { occurrence: outer, running, takeNext } = state;
  const restorers = state.depth === 0 ? state.keepers.map((keep) => keep()) : [];
  if (subject.command) restorers.push(announceCommand(editor, subject.command));
  if (subject.details) restorers.push(announceDetails(editor, subject.details));
  if (KEEP_MODIFIED.includes(occurrence.event)) restorers.push(keepModified(editor));
  const next = stepThrough(chosen, state.byEvent.get(occurrence.event));
  state.takeNext = () => next()?.command;
  state.occurrence = occurrence;
  state.didFileType ||= occurrence.event === 'FileType';
  state.depth++;
  try {
    for (let autocommand; (autocommand = next());) run(editor, occurrence.event, autocommand);
  } catch (thrown) {
    const { event } = occurrence;
    if (thrown instanceof Interrupt && UNPROMPTED.test(event))
      state.stoppedAt.set(event, inputState(editor).typedCount);
    throw thrown;
  } finally {
    if (--state.depth === 0) state.didFileType = false;
    Object.assign(state, { occurrence: outer, running, takeNext });
    for (const restore of restorers) restore();
  }
}

function run(editor: Editor, event: EventName, autocommand: Autocommand): void {
  const state = editor.state.get(Autocommands);
  state.running = autocommand;
  if (autocommand.once) state.remove(event, (other) => other === autocommand);
  if (editor.options.verbose >= 9) {
    editor.messages.trace(`Executing ${event} Autocommands for "${autocommand.pattern}"`);
    editor.messages.trace(`autocommand ${autocommand.command}`);
  }
  editor.runEx(autocommand.command, autocommand.origin);
}

function announceCommand({ vimVariables }: Editor, { arg, bang }: NonNullable<EventSubject['command']>): () => void {
  const before = ['cmdarg', 'cmdbang'].map((name) => [name, vimVariables.get(name) ?? ''] as const);
  vimVariables.set('cmdarg', arg);
  vimVariables.set('cmdbang', Number(bang));
  return () => before.forEach(([name, value]) => vimVariables.set(name, value));
}

function announceDetails({ vimVariables }: Editor, details: Readonly<Record<string, Value>>): () => void {
  const before = vimVariables.get('event') ?? dictOf({});
  vimVariables.set(
    'event',
    Object.assign(dictOf(details), { lock: FIXED, readOnlyKeys: new Set(Object.keys(details)) }),
  );
  return () => vimVariables.set('event', before);
}

function keepModified(editor: Editor): () => void {
  const { buffer } = editor;
  const { modified } = buffer.options;
  return () => {
    if (editor.buffer === buffer) buffer.options.modified = modified;
  };
}
