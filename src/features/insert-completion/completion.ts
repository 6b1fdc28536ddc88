// One completion: its matches, the one that is chosen, and the text in the line.
import { noteChange } from '../../editor/marks/jumps.ts';
import type { Insertion } from '../../modes/insert/insertion.ts';
import { eraseTo, putText } from '../../modes/insert/overwrite.ts';
import { literalKeys } from '../../modes/special-input.ts';
import { VimDict } from '../../vimscript/dict.ts';
import { type Bytes, lineToString, stringToLine } from '../../base/bytes.ts';
import { charStart, countClusters } from '../../base/utf8.ts';
import type { Candidates, Kind, Query } from './kind.ts';
import { commonStart, describe, fits, type CompletionMatch } from './match.ts';

const BACKSPACE = '\x80kb';

export class InsertCompletion {
  /** In the order of the menu. */
  matches: CompletionMatch[] = [];
  /** Undefined for the text that was typed. */
  chosen: CompletionMatch | undefined = undefined;
  /** What comes back after the last match. */
  original: Bytes;
  /** Only matches that start with this are offered, once the text has been edited. */
  filter: Bytes | undefined = undefined;
  /** The chosen match is in the line as it is; otherwise typing narrows the matches. */
  isInserted = true;
  enterAccepts = false;
  refreshes = false;

  /** `noted` is the text that `.` would have typed by now. */
  constructor(
    readonly insertion: Insertion,
    readonly kind: Kind,
    readonly query: Query,
    private readonly noted = query.typed,
  ) {
    this.original = query.typed;
  }

  /** From the start of the completion to the cursor. */
  get text(): Bytes {
    const { cursorLine, cursor } = this.insertion.window;
    return lineToString(cursorLine.slice(this.query.start.col, cursor.col));
  }

  get offered(): CompletionMatch[] {
    const { filter } = this;
    return filter === undefined ? this.matches : this.matches.filter((match) => fits(match, filter));
  }

  /** The chosen match's place, counted from 1 in the direction of the search; 0 for none. */
  get chosenNumber(): number {
    const index = this.chosen ? this.matches.indexOf(this.chosen) : -1;
    return index >= 0 && this.query.isBackward ? this.matches.length - index : index + 1;
  }

  has(word: string): boolean {
    return this.insertion.editor.options.completeopt.split(',').includes(word);
  }

  get wantsMenu(): boolean {
    return this.has('menu') || this.has('menuone');
  }

  get showsMenu(): boolean {
    return this.wantsMenu && this.matches.length >= (this.has('menuone') ? 1 : 2) && this.offered.length > 0;
  }

  /** The same completion, to be searched anew for what is in the line now. */
  restarted(): InsertCompletion {
    return new InsertCompletion(
      this.insertion,
      this.kind,
      { ...this.query, typed: this.text, isBackward: false },
      this.noted,
    );
  }

  /** When going backward, what is found first is at the bottom of the menu. */
  add(sources: readonly Candidates[]): void {
    const seen = new Set<Bytes>();
    for (const { matches, isBySearch, refreshes = false } of sources) {
      const fresh = matches.filter(({ word, mayRepeat }) => mayRepeat || (!seen.has(word) && seen.add(word)));
      if (!this.query.isBackward) this.matches = this.matches.concat(fresh);
      else this.matches = (isBySearch ? fresh.reverse() : fresh).concat(this.matches);
      this.refreshes ||= refreshes;
    }
  }

  /** The typed text is out of the line meanwhile, so that it does not match itself. */
  search(): void {
    this.put(this.query.follows === undefined ? '' : this.original);
    try {
      this.add(this.kind.find(this.query));
    } finally {
      this.put(this.original);
    }
  }

  put(text: Bytes): void {
    const { insertion, query } = this;
    const kept = query.follows === undefined ? 0 : query.typed.length;
    insertion.beginEdit();
    eraseTo(insertion, query.start.col + kept);
    insertion.editor.vimVariables.set('completed_item', new VimDict());
    if (text.length <= kept) return;
    putText(insertion, stringToLine(text.slice(kept)));
    const { line, col } = insertion.window.cursor;
    noteChange(insertion.buffer, { line, col: charStart(insertion.window.cursorLine, col - 1) });
  }

  insertChosen(): void {
    const match = this.chosen ?? { word: this.original };
    this.put(match.word);
    this.isInserted = this.chosen !== undefined;
    this.insertion.editor.vimVariables.set('completed_item', describe(match));
  }

  /** The typed text lies between the two ends of the list. A page stops there, and at the match that was found last. */
  choose(steps: number): void {
    const { isBackward } = this.query;
    const found = isBackward ? this.offered.toReversed() : this.offered;
    const [index, last] = [this.chosen ? found.indexOf(this.chosen) : -1, found.length - 1];
    const onward = isBackward ? -steps : steps;
    if (onward > 0) this.chosen = index === last ? undefined : found[Math.min(last, index + onward)];
    else this.chosen = found[index < 0 ? last : index + onward];
  }

  step(steps: number, inserts: boolean): void {
    this.choose(steps);
    if (inserts) this.insertChosen();
    else this.isInserted = false;
    this.enterAccepts = !inserts;
  }

  /** The first choice, as 'completeopt' wants it. */
  begin(wantsLongest = this.has('longest')): void {
    const isLongest = wantsLongest && this.matches.length > 0;
    if (!isLongest && !this.has('noselect')) this.choose(this.query.isBackward ? -1 : 1);
    if (isLongest) this.put(this.matches[0].word);
    if (isLongest) this.put((this.filter = commonStart(this.matches)));
    else if (!this.has('noinsert')) this.insertChosen();
    this.enterAccepts = this.has('noinsert');
    this.isInserted &&= !isLongest && !this.enterAccepts;
  }

  /** Offers only what starts with the text in the line, and moves the choice to the nearest such match. */
  narrow(): void {
    const { chosen, matches } = this;
    this.filter = this.original = this.text;
    this.isInserted = false;
    const { offered } = this;
    if (chosen)
      this.chosen =
        offered.find((match) => matches.indexOf(match) >= matches.indexOf(chosen)) ?? offered.at(-1) ?? chosen;
    this.enterAccepts = this.showsMenu;
  }

  /** Makes `.` type the result. */
  noteResult(): void {
    const { noted, text } = this;
    let same = 0;
    while (same < noted.length && noted[same] === text[same]) same++;
    same = charStart(noted, same);
    this.insertion.note(BACKSPACE.repeat(countClusters(noted.slice(same))) + literalKeys(text.slice(same)));
  }
}
