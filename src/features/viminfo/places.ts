// The marks, jumps and buffer list that 'viminfo' keeps.
import { withoutAutocommands } from '../../editor/events/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { shortName, withTilde } from '../../editor/files/paths.ts';
import { restoreMarks, storeMarks } from '../../files/schema.ts';
import { Changes, Jumps, type Jump, pushJump } from '../../editor/marks/jumps.ts';
import { GlobalMarks, isGlobalMarkName } from '../../editor/marks/marks.ts';
import { addBuffer } from '../../workspace/buffers.ts';
import { lastCursorIn } from '../../editor/workspace/saved-window-state.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import { listOf } from '../../vimscript/values.ts';
import { firstOfEach, lastItems, type Limits, type Memory, NOTHING, type StoredPlace } from './memory.ts';

type Places = Pick<Memory, 'files' | 'marks' | 'jumps' | 'buffers'>;

const MAX_JUMPS = 100;
const KEPT_MARK = /^[a-z"^.<>]$/;

/** A place in another file needs a buffer, so it waits here until the file is read or the user looks for it. */
export class Waiting {
  files = NOTHING.files;
  marks = NOTHING.marks;
  jumps = NOTHING.jumps;
  /** The buffers whose marks are this editor's to tell. */
  readonly visited = new WeakSet<TextBuffer>();
  /** The global marks that came from the file, as they were then. */
  readonly inherited = new Map<string, Jump['position']>();
}

const storePlace = ({ buffer, position: { line, col } }: Jump): StoredPlace => ({ path: buffer.path, line, col });

function restorePlace(editor: Editor, { path, line, col }: StoredPlace): Jump {
  const buffer = withoutAutocommands(editor, () => addBuffer(editor, shortName(editor, path)));
  return { buffer, position: { line, col } };
}

const isKept = (buffer: TextBuffer, limits: Limits): boolean =>
  !buffer.isWiped &&
  buffer.options.key === '' &&
  ['', 'help'].includes(buffer.options.buftype) &&
  limits.allows(buffer.path);

function describeFile(buffer: TextBuffer): Memory['files'][number] {
  const { editor } = buffer;
  const marks = new Map([...buffer.marks].filter(([name]) => KEPT_MARK.test(name)));
  const window = buffer === editor.buffer ? editor.window : windowsShowing(buffer)[0];
  if (window) marks.set('"', window.cursor);
  const changes = buffer.state.get(Changes).entries.map(({ line, col }) => ({ line, col }));
  return { path: buffer.path, time: window ? editor.now() : buffer.lastUsed, marks: storeMarks(marks), changes };
}

function mergedFiles(editor: Editor, stored: Memory, limits: Limits): Memory['files'] {
  const { visited } = editor.state.get(Waiting);
  const buffers = [...new Set([editor.buffer, ...editor.buffers.values()])];
  const own = buffers.filter((buffer) => visited.has(buffer) && buffer.options.buflisted && isKept(buffer, limits));
  const all = [...own.map(describeFile), ...stored.files].sort((a, b) => b.time - a.time);
  return firstOfEach(all, ({ path }) => path).slice(0, limits.number("'", 0));
}

const keyOf = ({ path, line }: StoredPlace): string => `${line} ${path}`;

/** Mark 0 is where the cursor is now, and the older ones move up. */
function mergedMarks(editor: Editor, stored: Memory, here: readonly StoredPlace[], limits: Limits): Memory['marks'] {
  const { inherited } = editor.state.get(Waiting);
  const { places } = editor.state.get(GlobalMarks);
  const own = [...places].filter(
    ([name, { buffer, position }]) => inherited.get(name) !== position && isKept(buffer, limits),
  );
  const others = stored.marks.filter(({ name }) => places.has(name) || !inherited.has(name));
  const all = firstOfEach(
    [...own.map(([name, place]) => ({ name, place: storePlace(place) })), ...others],
    ({ name }) => name,
  );
  const numbered = all.filter(({ name }) => name < 'A').sort((a, b) => Number(a.name) - Number(b.name));
  const renumbered = firstOfEach([...here, ...numbered.map(({ place }) => place)], keyOf).slice(0, 10);
  return [
    ...all.filter(({ name }) => name >= 'A'),
    ...renumbered.map((place, index) => ({ name: String(index), place })),
  ];
}

export function gatherPlaces(editor: Editor, stored: Memory, limits: Limits): Places {
  const { window } = editor;
  const keep = (places: readonly Jump[]): StoredPlace[] =>
    places.filter(({ buffer }) => isKept(buffer, limits)).map(storePlace);
  const here = keep([{ buffer: window.buffer, position: window.cursor }]);
  pushJump(window);
  const jumps = [...stored.jumps, ...keep(window.state.get(Jumps).entries)];
  const listed = limits.has('%') ? [...editor.buffers.values()].filter(({ options }) => options.buflisted) : [];
  const cursors = listed.map((buffer) => ({
    buffer,
    position: windowsShowing(buffer)[0]?.cursor ?? lastCursorIn(buffer),
  }));
  const keepsMarks = limits.number('f', 1) > 0;
  return {
    files: mergedFiles(editor, stored, limits),
    marks: keepsMarks ? mergedMarks(editor, stored, here, limits) : [],
    jumps: keepsMarks ? lastItems(firstOfEach(jumps.reverse(), keyOf).reverse(), MAX_JUMPS) : [],
    buffers: keep(cursors).slice(0, limits.number('%', Infinity)),
  };
}

function restoreGlobalMarks(editor: Editor, isWanted: (place: StoredPlace) => boolean): void {
  const waiting = editor.state.get(Waiting);
  const { places } = editor.state.get(GlobalMarks);
  const wanted = waiting.marks.filter(({ place }) => isWanted(place));
  waiting.marks = waiting.marks.filter((mark) => !wanted.includes(mark));
  for (const { name, place } of wanted) {
    if (places.has(name) || !isGlobalMarkName(name)) continue;
    const restored = restorePlace(editor, place);
    places.set(name, restored);
    waiting.inherited.set(name, restored.position);
  }
}

/** When a buffer is first read. */
export function restoreFileMarks(buffer: TextBuffer): void {
  const waiting = buffer.editor.state.get(Waiting);
  if (waiting.visited.has(buffer)) return;
  waiting.visited.add(buffer);
  restoreGlobalMarks(buffer.editor, ({ path }) => path === buffer.path);
  const file = waiting.files.find(({ path }) => path === buffer.path);
  for (const [name, position] of restoreMarks(file?.marks ?? []))
    if (KEPT_MARK.test(name)) buffer.marks.set(name, position);
  if (file) buffer.state.get(Changes).entries = [...file.changes];
}

/** Before the user first looks at the global marks or the jump list. */
export function restoreWaitingPlaces(editor: Editor): void {
  const waiting = editor.state.get(Waiting);
  if (waiting.marks.length > 0) restoreGlobalMarks(editor, () => true);
  const older = waiting.jumps;
  if (older.length === 0) return;
  waiting.jumps = [];
  const jumps = editor.window.state.get(Jumps);
  const added = lastItems(older, MAX_JUMPS - jumps.entries.length).map((place) => restorePlace(editor, place));
  jumps.entries.unshift(...added);
  jumps.index += added.length;
}

export function restorePlaces(editor: Editor, stored: Memory, force: boolean): void {
  const waiting = editor.state.get(Waiting);
  const { files, marks, jumps } = stored;
  Object.assign(waiting, { files, marks, jumps });
  if (force) for (const { name } of marks) editor.state.get(GlobalMarks).places.delete(name);
  if (force || editor.isStarting)
    editor.vimVariables.set('oldfiles', listOf(files.map(({ path }) => withTilde(editor, path))));
  if (editor.buffer.path === '' || !editor.buffer.isLoaded) return;
  waiting.visited.delete(editor.buffer);
  restoreFileMarks(editor.buffer);
}

export function restoreBufferList(editor: Editor, { buffers }: Memory): void {
  for (const { path, line, col } of buffers) {
    addBuffer(editor, shortName(editor, path), { listed: true, line }).marks.set('"', { line, col });
  }
}
