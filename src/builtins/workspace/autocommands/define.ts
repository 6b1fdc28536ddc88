// Adding, removing and finding autocommands and their groups.
import { type EventName, findEvent } from '../../../editor/events/autocommand-events.ts';
import { type Autocommand, Autocommands, type Occurrence } from '../../../editor/events/autocommands.ts';
import type { Editor } from '../../../editor/editor.ts';
import { tailOf } from '../../../editor/files/paths.ts';
import { ifValid, patternFor } from '../../../editor/patterns.ts';
import { checkNotSecure } from '../../../files/shell.ts';
import { globToPattern } from '../../../pattern/glob.ts';
import type { Bytes } from '../../../base/bytes.ts';
import { E, fail } from '../../../base/errors.ts';

export class AutocommandGroups {
  readonly names = new Set<Bytes>();
  /** Where new autocommands go; '' outside `:augroup`. */
  current: Bytes = '';
}

/** Stands for a group that was deleted while it had autocommands. */
const DELETED = '--Deleted--';

export function deleteGroup(editor: Editor, name: Bytes): void {
  const { names, current } = editor.state.get(AutocommandGroups);
  const { byEvent } = editor.state.get(Autocommands);
  if (!names.has(name)) fail(E.noSuchGroup(name));
  if (name === current) fail(E.cannotDeleteCurrentGroup);
  names.delete(name);
  const orphans = [...byEvent.values()].flat().filter((each) => each.group === name);
  for (const orphan of orphans) orphan.group = DELETED;
  if (orphans.length === 0) return;
  names.add(DELETED);
  editor.messages.warn('W19: Deleting augroup that is still in use');
}

export const needEvent = (name: Bytes): EventName => findEvent(name) ?? fail(E.noSuchEvent(name));

/** Splits at the commas that neither braces nor a backslash protect, and spells `<buffer>` with its number. */
export function splitPatterns(editor: Editor, list: Bytes): Bytes[] {
  const patterns: Bytes[] = [];
  let depth = 0;
  let start = 0;
  for (let at = 0; at <= list.length; at++) {
    if (list[at] === '{') depth++;
    else if (list[at] === '}') depth--;
    else if (at === list.length || (list[at] === ',' && depth === 0 && list[at - 1] !== '\\')) {
      if (at > start) patterns.push(withBufferNumber(editor, list.slice(start, at)));
      start = at + 1;
    }
  }
  return patterns;
}

function withBufferNumber(editor: Editor, pattern: Bytes): Bytes {
  if (!pattern.startsWith('<buffer') || !pattern.endsWith('>')) return pattern;
  const which = pattern.slice('<buffer'.length, -1).toLowerCase();
  if (which === '') return `<buffer=${editor.buffer.number}>`;
  if (which === '=abuf') return `<buffer=${editor.state.get(Autocommands).occurrence?.bufferNumber ?? 0}>`;
  return `<buffer=${/^=\d+$/.test(which) ? Number(which.slice(1)) : 0}>`;
}

export function bufferNumberOf(pattern: Bytes): number | undefined {
  const digits = /^<buffer=(\d+)>$/.exec(pattern)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** File type detection defines hundreds of patterns like `*.c`, and those need no compiling. */
const PLAIN_GLOB = /^(\*?)([\w.+@:#-]*)(\*?)$/;

function globTest(editor: Editor, glob: Bytes): (name: Bytes) => boolean {
  const plain = PLAIN_GLOB.exec(glob);
  let source = plain ? undefined : globToPattern(glob);
  // Only a backslash can make a pattern that is not valid, which is an error at once.
  if (source && glob.includes('\\')) patternFor(editor, source);
  return (name) => {
    const ignoreCase = editor.options.fileignorecase;
    if (!plain || ignoreCase) {
      const pattern = ifValid(() => patternFor(editor, (source ??= globToPattern(glob)), { ignoreCase }));
      return pattern?.test(name) ?? false;
    }
    const [, before, text, after] = plain;
    if (before) return after ? name.includes(text) : name.endsWith(text);
    return after ? name.startsWith(text) : name === text;
  };
}

function matcherOf(editor: Editor, pattern: Bytes): (occurrence: Occurrence) => boolean {
  const number = bufferNumberOf(pattern);
  if (number !== undefined) {
    if (!editor.buffers.has(number)) fail(E.invalidBufferPattern(number));
    return ({ bufferNumber }) => bufferNumber === number;
  }
  const test = globTest(editor, pattern);
  return pattern.includes('/')
    ? ({ match, shortMatch }) => test(match) || test(shortMatch)
    : ({ match }) => test(tailOf(match));
}

type Definition = Pick<Autocommand, 'group' | 'pattern' | 'command' | 'once' | 'nested'>;

export function addAutocommand(editor: Editor, event: EventName, definition: Definition): void {
  const { byEvent, onAdd } = editor.state.get(Autocommands);
  checkNotSecure(editor);
  const matches = matcherOf(editor, definition.pattern);
  const added: Autocommand = { ...definition, matches, origin: editor.origin, isRemoved: false };
  const known = byEvent.get(event);
  if (known) known.push(added);
  else byEvent.set(event, [added]);
  if (!known) onAdd.emit(event);
}

/** Without a pattern, all of the group's autocommands for the event go. */
export function removeAutocommands(editor: Editor, event: EventName, group: Bytes, pattern?: Bytes): void {
  editor.state
    .get(Autocommands)
    .remove(event, (each) => each.group === group && (pattern ?? each.pattern) === each.pattern);
}

/** `exists('#group#event#pattern')`, any part of which may be left out; `spec` comes without the first `#`. */
export function autocommandExists(editor: Editor, spec: Bytes): boolean {
  if (spec.startsWith('#')) return findEvent(spec.slice(1)) !== undefined;
  const parts = spec.split('#');
  const group = editor.state.get(AutocommandGroups).names.has(parts[0]) ? parts.shift() : undefined;
  if (parts.length === 0) return true;
  const event = findEvent(parts[0]);
  const pattern = parts.length > 1 ? withBufferNumber(editor, parts.slice(1).join('#')) : undefined;
  const defined = (event && editor.state.get(Autocommands).byEvent.get(event)) || [];
  return defined.some((each) => (group ?? each.group) === each.group && (pattern ?? each.pattern) === each.pattern);
}
