// 'diffopt'.
import type { Editor } from '../../editor/editor.ts';
import type { Bytes } from '../../base/bytes.ts';
import { foldCase } from '../../base/case.ts';

const ITEM =
  /^(?:filler|iblank|icase|iwhite(?:all|eol)?|horizontal|vertical|closeoff|hiddenoff|followwrap|internal|indent-heuristic|(?:context|foldcolumn):\d+|algorithm:(?:myers|minimal|patience|histogram))$/;

export class Settings {
  private readonly items: readonly Bytes[];

  constructor(readonly option: Bytes) {
    this.items = option.split(',').filter((item) => item !== '');
  }

  get isValid(): boolean {
    return this.items.every((item) => ITEM.test(item)) && !(this.has('horizontal') && this.has('vertical'));
  }

  has(item: string): boolean {
    return this.items.includes(item);
  }

  valueOf(name: string): Bytes | undefined {
    return this.items.findLast((item) => item.startsWith(`${name}:`))?.slice(name.length + 1);
  }

  /** The unchanged lines that stay outside a fold on each side of a change. */
  get context(): number {
    return Math.max(1, Number(this.valueOf('context') ?? 6));
  }

  get foldColumn(): number {
    return Number(this.valueOf('foldcolumn') ?? 2);
  }

  /** Gives a function that takes out of a line what is not to count. */
  get simplifier(): (line: Bytes) => Bytes {
    const steps = [
      this.has('icase') && foldCase,
      this.has('iwhiteall') && ((line: Bytes) => line.replace(/[ \t\r]+/g, '')),
      this.has('iwhite') && ((line: Bytes) => line.replace(/[ \t\r]+/g, ' ').replace(/ $/, '')),
      this.has('iwhiteeol') && ((line: Bytes) => line.replace(/(?<![ \t\r])[ \t\r]+$/, '')),
    ].filter((step) => step !== false);
    return (line) => steps.reduce((text, step) => step(text), line);
  }
}

class KnownSettings {
  settings = new Settings('');
}

export function settingsOf(editor: Editor): Settings {
  const known = editor.state.get(KnownSettings);
  if (known.settings.option !== editor.options.diffopt) known.settings = new Settings(editor.options.diffopt);
  return known.settings;
}
