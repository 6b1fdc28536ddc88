// The one way from typed, mapped and replayed keys to the mode that takes them.
import type { Editor } from '../editor/editor.ts';
import { inputState } from '../editor/input/input-state.ts';
import { isInserting } from '../editor/mode.ts';
import { setOption } from '../editor/options/set.ts';
import { closeUndoStep } from '../editor/undo.ts';
import { toText } from '../vimscript/convert.ts';
import type { Bytes } from '../base/bytes.ts';
import { type Key, keyLength, parseKeys, SPECIAL, splitKeys } from '../base/keys.ts';
import { findMapping, type MappingLookup, mayStartMapping, PLUG, simplified } from './find-mapping.ts';
import { langmapKey } from './langmap.ts';
import { type Mapping, MODE_BITS } from './mappings.ts';
import { keyAt, type KeyRun, type KeySource, Typeahead } from './typeahead.ts';
import type { KeyRequest } from './key-consumer.ts';
import { withContext, withCursorKept } from '../editor/context.ts';
import { Providers } from '../base/providers.ts';
import { E } from '../base/errors.ts';

export const IGNORE: Key = '\x80\xfd5';
/** Follows a Visual mode mapping that ran in Select mode, to go back to that. */
export const RESELECT: Key = '\x80\xf5X';
export const TYPED_KEYS: KeySource = { remap: 'all', typed: true };

const isCommandRequest = (request: KeyRequest): boolean => request === 'n' || request === 'o' || request === 'x';

/** Once they are past the mappings, the keys of the keypad are the chars on them. */
export const withoutKeypad = (key: Key): Key =>
  (key.startsWith('\x80K') && '+-/*\r.0123456789'['6789ABCDEFGHIJKL'.indexOf(key[2])]) || key;

/** How a popup window or the completion menu gets at keys before the modes do. */
export interface KeyFilter {
  /** Whether a key that waits is to stay unmapped. */
  blocksMapping(key: Key): boolean;
  /** Sees each key after mapping, and says whether it has used it up. */
  takes?(key: Key): boolean;
}

export class KeyQueue {
  typeahead = new Typeahead();
  /** Where the last key came from; undefined when it was replayed. */
  private source: KeyRun | undefined = undefined;
  /** The last key that was not replayed. */
  lastKey: Key = '';
  /** The last key came straight from the user. */
  wasTyped = false;
  /** The last key was made up, because `:normal` had none left. */
  typeaheadRanOut = false;
  /** Grows whenever keys are added. */
  additions = 0;
  /** While a count is typed, `0` is not mapped. */
  zeroIsDigit = false;
  /** Set in Insert mode after the cursor was moved: the next typed key ends the undo step there too. */
  insertWasBroken = false;
  readonly filters = new Providers<KeyFilter>();
  /** The last mapping that was used, for `<ScriptCmd>`. */
  lastMapping: Mapping | undefined = undefined;
  private recording: Bytes | undefined = undefined;
  /** The length of the recording before the keys that gave the last key. */
  private recordedBefore = 0;

  constructor(private readonly editor: Editor) {}

  get wasReplayed(): boolean {
    return this.source === undefined && !this.typeaheadRanOut;
  }

  /** The last key came from `:normal!` or from a mapping that is not remapped. */
  get wasUnmappable(): boolean {
    return this.source?.remap === 'none';
  }

  get wasSilent(): boolean {
    return this.source?.silent === true;
  }

  /** Whether the last key may end an abbreviation; CTRL-] does even when it is not remapped. */
  mayAbbreviate(isExplicit: boolean): boolean {
    const { source } = this;
    if (!source || (source.abbreviated && !this.typeaheadRanOut)) return false;
    return isExplicit || source.remap === 'all' || source.remap === 'abbreviations';
  }

  get hasReplay(): boolean {
    return this.typeahead.replayed !== '';
  }

  get hasPending(): boolean {
    const { typeahead } = this;
    return typeahead.first !== undefined || typeahead.replayed !== '' || typeahead.returned.length > 0;
  }

  /** How many bytes from mappings, registers and scripts wait before the next typed key. */
  get mappedCount(): number {
    return this.typeahead.mappedCount;
  }

  /** Adds keys that a command stands for, as `.` does. They come before all others, unmapped and unrecorded. */
  replay(keys: Bytes): void {
    this.typeahead.replayed += keys;
  }

  /** Like `replay`, but before what is already being replayed. */
  replayFirst(keys: Bytes): void {
    const { typeahead } = this;
    // A register that CTRL-R types may name itself.
    this.editor.checkInterrupt();
    typeahead.replayed = keys + typeahead.replayed.slice(typeahead.replayedAt);
    typeahead.replayedAt = 0;
  }

  prepend(keys: Bytes, source: KeySource): void {
    this.additions++;
    this.typeahead.prepend(keys, source);
  }

  append(keys: Bytes, source: KeySource): void {
    this.additions++;
    this.typeahead.append(keys, source);
  }

  /** Gives the last key back; it is read next, as it is. */
  unget(key: Key): void {
    this.typeahead.returned.push({ key, run: this.source });
  }

  /** Gives the last key back so that it is mapped, and recorded, when it is read again. */
  retype(key: Key): void {
    if (this.wasTyped) this.recording = this.recording?.slice(0, this.recordedBefore);
    this.prepend(key, { remap: this.source?.remap ?? 'all', typed: this.wasTyped, silent: this.wasSilent });
  }

  noteRanOut(): void {
    this.typeaheadRanOut = true;
    this.wasTyped = false;
  }

  /** After a failure, the rest of a mapping or a macro must not run. */
  dropMapped(): void {
    this.typeahead.dropReplayed();
    this.typeahead.dropMapped();
  }

  dropAll(): void {
    this.dropMapped();
    this.typeahead.first = undefined;
  }

  startRecording(): void {
    this.recording = '';
    this.recordedBefore = 0;
  }

  /** Records an `<Ignore>`, so that a replay does not look on at the next key, and map it, before its time. */
  recordBreak(): void {
    if (this.recording !== undefined) this.recording += IGNORE;
  }

  /** Gives what was typed, without the keys that ended the recording. */
  stopRecording(): Bytes {
    const keys = this.recording?.slice(0, this.recordedBefore) ?? '';
    this.recording = undefined;
    return keys;
  }

  /** The next key after mapping; undefined when it takes more input to tell. With `timedOut`, it will not wait. */
  next(request: KeyRequest, timedOut = false): Key | undefined {
    const { typeahead } = this;
    this.typeaheadRanOut = false;
    if (typeahead.returned.length > 0) return this.takeReturned();
    if (typeahead.replayed !== '') {
      this.source = undefined;
      this.wasTyped = false;
      return typeahead.takeReplayed();
    }
    let key = this.nextMapped(request, timedOut);
    while (key !== undefined && !typeahead.isOfNormal && this.isFiltered(key)) key = this.nextMapped(request, timedOut);
    return key;
  }

  private isFiltered(key: Key): boolean {
    return this.filters.all.some((filter) => filter.takes?.(key));
  }

  private nextMapped(request: KeyRequest, timedOut: boolean): Key | undefined {
    const recorded = this.recording?.length ?? 0;
    const run = this.resolve(request, timedOut);
    const key = run && this.take(run, request);
    if (this.recording !== undefined && this.recording.length > recorded) this.recordedBefore = recorded;
    return key;
  }

  /** The first byte of what `next` would give; NaN for nothing. */
  peekByte(request: KeyRequest): number {
    const { returned, replayed, replayedAt } = this.typeahead;
    if (returned.length > 0) return returned[returned.length - 1].key.charCodeAt(0);
    if (replayed !== '') return replayed.charCodeAt(replayedAt);
    const run = this.resolve(request, false);
    return run ? run.keys.charCodeAt(run.at) : NaN;
  }

  /** The next key as it is, which stays in the queue; '' for none. */
  peekKey(): Key {
    const { returned, replayed, replayedAt, first } = this.typeahead;
    return returned.at(-1)?.key ?? (keyAt(replayed, replayedAt) || (first ? keyAt(first.keys, first.at) : ''));
  }

  /** Expands mappings until the first key is one to take as it is, and gives its run. */
  private resolve(request: KeyRequest, timedOut: boolean): KeyRun | undefined {
    for (let depth = 0; this.typeahead.first; depth++) {
      const run = this.typeahead.first;
      if (this.editor.options.pastetoggle !== '' && this.togglesPaste(run, request)) continue;
      const found = this.mayMap(run, request) ? this.find(run, request, !timedOut) : undefined;
      if (found === 'partial') return undefined;
      if (!found) return run;
      this.expand(found, request, depth);
      if (request === 's' && !this.editor.selection?.isSelect) return this.resolve('x', timedOut);
    }
    return undefined;
  }

  /** 'pastetoggle' works like a mapping that 'paste' does not switch off. */
  private togglesPaste(run: KeyRun, request: KeyRequest): boolean {
    const { editor, typeahead } = this;
    const { pastetoggle, paste } = editor.options;
    const keys = request === 'n' || request === 'i' ? parseKeys(pastetoggle) : '';
    if (keys === '' || !run.keys.startsWith(keys, run.at)) return false;
    for (const key of splitKeys(keys)) if (typeahead.take(run) && run.typed) this.noteTyped(key);
    setOption(editor, 'paste', !paste);
    return true;
  }

  private takeReturned(): Key | undefined {
    const returned = this.typeahead.returned.pop();
    this.source = returned?.run;
    this.wasTyped = this.source?.typed === true;
    return returned?.key;
  }

  private take(run: KeyRun, request: KeyRequest): Key {
    const key = this.typeahead.take(run);
    this.source = run;
    this.wasTyped = run.typed;
    if (run.typed) this.noteTyped(key);
    this.lastKey = key;
    if (key.length > 2 && key[0] === SPECIAL) return (this.lastKey = withoutKeypad(simplified(key)));
    const { options } = this.editor;
    if (options.langmap === '' || !isCommandRequest(request)) return key;
    return run.typed || options.langremap ? langmapKey(this.editor, key) : key;
  }

  private noteTyped(key: Key): void {
    const { editor } = this;
    inputState(editor).typedCount++;
    if (this.recording !== undefined) this.recording += key;
    if (this.insertWasBroken || !(isInserting(editor.mode) || editor.mode === 'cmdline')) closeUndoStep(editor);
  }

  private mayMap({ keys, at, remap, typed }: KeyRun, request: KeyRequest): boolean {
    if (request === 'raw') return false;
    const { editor } = this;
    const byte = keys.charCodeAt(at);
    const remaps = (remap === 'all' || remap === 'script') && (typed || editor.options.remap);
    if (!remaps && !(byte === 0x80 && keys.startsWith(PLUG, at))) return false;
    if (!mayStartMapping(editor, byte) || (byte === 48 && this.zeroIsDigit)) return false;
    if (editor.options.paste && (request === 'i' || request === 'c')) return false;
    const key = simplified(keyAt(keys, at));
    return !this.filters.all.some((filter) => filter.blocksMapping(key));
  }

  private find(run: KeyRun, request: KeyRequest, mayWait: boolean): MappingLookup | 'partial' | undefined {
    const { editor } = this;
    // Language mappings are for typed keys only.
    const modes = MODE_BITS[request] | (run.typed && this.usesLanguageMappings(request) ? MODE_BITS.l : 0);
    const skipsLanguage = request === 'l' && !(run.typed && editor.buffer.options.iminsert === 1);
    return skipsLanguage ? undefined : findMapping(editor, run, modes, isCommandRequest(request), mayWait);
  }

  private usesLanguageMappings(request: KeyRequest): boolean {
    if (request === 'c') return inputState(this.editor).commandLine?.usesLanguageMappings === true;
    return request === 'i' && this.editor.buffer.options.iminsert === 1;
  }

  private expand({ mapping, keyCount }: MappingLookup, request: KeyRequest, depth: number): void {
    const { editor, typeahead } = this;
    const silent = mapping.silent || typeahead.first?.silent;
    const abbreviated = typeahead.first?.abbreviated;
    for (let i = 0; i < keyCount && typeahead.first; i++) {
      const { typed } = typeahead.first;
      const key = typeahead.take(typeahead.first);
      if (typed) this.noteTyped(key);
    }
    if (depth + 1 >= editor.options.maxmapdepth) {
      this.dropMapped();
      return editor.error(E.recursiveMapping);
    }
    if (request === 's' && editor.selection && mapping.modes & MODE_BITS.x) {
      editor.selection.isSelect = false;
      typeahead.prepend(RESELECT, { remap: 'none' });
    }
    editor.checkInterrupt();
    this.lastMapping = mapping;
    const keys = mapping.isExpression ? evaluateMapping(editor, mapping, '') : mapping.rhs;
    // Keys that start with their own left-hand side would never end, so their first key is not mapped.
    const kept = mapping.remap === 'all' && keys.startsWith(mapping.lhs) ? keyLength(keys, 0) : 0;
    typeahead.prepend(keys.slice(kept), { remap: mapping.remap, silent, abbreviated });
    typeahead.prepend(keys.slice(0, kept), { remap: 'abbreviations', silent, abbreviated });
  }
}

export const keyQueue = (editor: Editor): KeyQueue => editor.state.get(KeyQueue);

/** The keys of an `<expr>` mapping or abbreviation. It may change neither the text nor, for long, the cursor. */
export function evaluateMapping(editor: Editor, { rhs, origin }: Mapping, char: Bytes): Bytes {
  let keys = '';
  editor.vimVariables.set('char', char);
  const evaluate = (): boolean => editor.errors.attempt(() => (keys = toText(editor.evaluate(rhs, origin))));
  withContext(editor, { inMappingExpression: true }, () => withCursorKept(editor, evaluate));
  return keys;
}
