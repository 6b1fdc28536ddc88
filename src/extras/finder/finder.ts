// One use of the finder, from its opening to the user's choice.
import type { Editor } from '../../editor/editor.ts';
import type { Window } from '../../editor/window.ts';
import { awaitKey, receiveKeys } from '../../modes/drive.ts';
import { keyQueue } from '../../modes/key-queue.ts';
import { Decorations } from '../../screen/decorations.ts';
import { Screen } from '../../screen/screen.ts';
import type { Bytes } from '../../base/bytes.ts';
import { isSpecialKey, type Key, keyName } from '../../base/keys.ts';
import { clamp } from '../../text/position.ts';
import { lastCluster } from '../../base/utf8.ts';
import { FinderPreview } from './preview.ts';
import { Ranking } from './ranking.ts';
import type { FinderSource, Where } from './sources.ts';
import { type FinderState, FinderView } from './view.ts';

/** How long listing and matching go on before the screen and the keyboard get a turn. */
const SLICE_MS = 8;

const OPENING_KEYS: Readonly<Record<string, Where | undefined>> = {
  '<CR>': '',
  '<NL>': '',
  '<C-S>': 'horizontal',
  '<C-X>': 'horizontal',
  '<C-V>': 'vertical',
  '<C-T>': 'tab',
};

export class Finder implements FinderState {
  query: Bytes = '';
  selected = 0;
  readonly ranking: Ranking;
  private readonly view: FinderView;
  private preview: FinderPreview | undefined = undefined;

  constructor(
    private readonly editor: Editor,
    readonly title: Bytes,
    private readonly source: FinderSource,
  ) {
    this.ranking = new Ranking(source.entries);
    this.view = new FinderView(editor);
  }

  get previewWindow(): Window | undefined {
    return this.preview?.window;
  }

  /** Gives the command that opens the choice; undefined when the user gives up. */
  run(): Bytes | undefined {
    const { overlays } = this.editor.state.get(Decorations);
    const hide = overlays.add({ draw: (grid) => this.view.draw(grid, this) });
    try {
      return this.choose();
    } finally {
      hide();
      this.preview?.close();
      this.editor.state.get(Screen).wipesMessage = true;
    }
  }

  private choose(): Bytes | undefined {
    for (;;) {
      const key = this.nextKey();
      const name = keyName(key);
      const where = OPENING_KEYS[name];
      if (name === '<Esc>' || name === '<C-C>') return undefined;
      if (where === undefined) this.edit(key, name);
      else {
        this.finishMatching();
        const choice = this.ranking.best.at(this.selected);
        return choice && this.source.commandFor(choice.text, where);
      }
    }
  }

  /** Works and draws until there is a key. */
  private nextKey(): Key {
    const { editor, ranking } = this;
    const screen = editor.state.get(Screen);
    for (;;) {
      const key = keyQueue(editor).next('raw');
      if (key !== undefined) return key;
      ranking.work(SLICE_MS);
      screen.redraw();
      screen.flush();
      if (receiveKeys(editor, 0) || !ranking.isDone) continue;
      this.showPreview();
      screen.redraw();
      return awaitKey(editor, 'raw');
    }
  }

  private finishMatching(): void {
    while (!this.ranking.isDone) {
      this.ranking.work(SLICE_MS);
      this.editor.poll();
    }
  }

  private showPreview(): void {
    const choice = this.ranking.best.at(this.selected);
    const subject = choice && this.source.subjectOf(choice.text);
    if (subject !== undefined) this.preview ??= new FinderPreview(this.editor);
    this.preview?.show(subject);
  }

  private edit(key: Key, name: string): void {
    const isOneOf = (names: string): boolean => names.split(' ').includes(name);
    if (isOneOf('<Down> <C-N> <Tab> <ScrollWheelDown>')) this.move(1);
    else if (isOneOf('<Up> <C-P> <C-K> <S-Tab> <ScrollWheelUp>')) this.move(-1);
    else if (isOneOf('<PageDown> <PageUp>')) this.move(this.view.pageSize * (name === '<PageUp>' ? -1 : 1));
    else if (isOneOf('<BS> <C-H>')) this.setQuery(this.query.slice(0, lastCluster(this.query)));
    else if (name === '<C-W>') this.setQuery(this.query.replace(/[^ /]*[ /]*$/, ''));
    else if (name === '<C-U>') this.setQuery('');
    else if (!isSpecialKey(key) && key >= ' ') this.setQuery(this.query + key);
  }

  private move(count: number): void {
    this.ranking.work(SLICE_MS);
    this.selected = clamp(this.selected + count, 0, this.ranking.best.length - 1);
  }

  private setQuery(query: Bytes): void {
    this.query = query;
    this.selected = 0;
    this.ranking.setQuery(query);
  }
}
