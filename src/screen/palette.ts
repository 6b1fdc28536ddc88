// The style that each highlight group has on this terminal.
import type { Editor } from '../editor/editor.ts';
import * as frame from '../platform/frame.ts';
import { type Color, DEFAULT_COLOR, PLAIN, type Style } from '../platform/frame.ts';
import { type HighlightGroup, Highlights, type HighlightAttributes } from '../editor/highlights.ts';
import { GLOBAL_OPTIONS } from '../editor/options/global-rows.ts';
import { getOption } from '../editor/options/set.ts';
import { VimDict } from '../vimscript/dict.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { type CssColors, reduceColor, rgbNamed } from './colors.ts';

/** Never reaches the terminal: the attributes replace those underneath. */
const NO_COMBINE = 1 << 20;

/** In the order in which `:highlight` lists them. */
export const ATTRIBUTES: Readonly<Record<string, number>> = {
  bold: frame.BOLD,
  standout: frame.REVERSE,
  underline: frame.UNDERLINE,
  undercurl: frame.UNDERCURL,
  underdouble: frame.UNDERDOUBLE,
  underdotted: frame.UNDERDOTTED,
  underdashed: frame.UNDERDASHED,
  italic: frame.ITALIC,
  reverse: frame.REVERSE,
  nocombine: NO_COMBINE,
  strikethrough: frame.STRIKETHROUGH,
};

/** The letters that 'highlight' takes in place of a group. */
const MODE_LETTERS: Readonly<Record<string, string>> = {
  r: 'reverse',
  i: 'italic',
  b: 'bold',
  s: 'standout',
  u: 'underline',
  c: 'undercurl',
  2: 'underdouble',
  d: 'underdotted',
  '=': 'underdashed',
  t: 'strikethrough',
};

const attributesOf = (names = ''): number => names.split(',').reduce((all, name) => all | (ATTRIBUTES[name] ?? 0), 0);

/** Throws for a bad 'highlight'. Each item is an occasion's letter, and then mode letters or a group. */
export function checkOccasions(value: Bytes): void {
  if (!/^([^,]([ribsuc2d=tn -]+| *:[^,]+)(,|$))*$/.test(value)) fail(E.invalidArgument);
}

/** 't_Co'. */
export function colorCount(editor: Editor): number {
  const value = getOption(editor, 't_Co');
  return value === '' ? (editor.host.terminal?.colors ?? 256) : Number(value);
}

export class Palette {
  /** The colours of the Normal group: what every other style is laid over. */
  blank: Style = PLAIN;
  private readonly interned = new Map<string, Style>([['-1,-1,-1,0', PLAIN]]);
  private readonly combined = new Map<Style, Map<Style, Style>>();
  private byId: (Style | undefined)[] = [];
  private readonly byName = new Map<string, Style>();
  private madeFor = '';
  private colors = 256;

  constructor(private readonly editor: Editor) {}

  /** Call this before a round of drawing. */
  refresh(): this {
    const { options, state } = this.editor;
    this.colors = colorCount(this.editor);
    const { version } = state.get(Highlights);
    const key = `${version} ${this.colors} ${options.termguicolors} ${options.highlight}`;
    if (key === this.madeFor) return this;
    this.madeFor = key;
    this.byId = [];
    this.byName.clear();
    const normal = this.named('Normal');
    this.blank = this.intern(normal.foreground, normal.background, DEFAULT_COLOR, 0);
    return this;
  }

  of(group: HighlightGroup | undefined): Style {
    return group ? (this.byId[group.id] ??= this.styleOf(group.target.look)) : PLAIN;
  }

  /** A built-in group is first looked up in 'highlight'. One that does not exist is plain. */
  named(name: string | undefined): Style {
    if (name === undefined) return PLAIN;
    let style = this.byName.get(name);
    if (!style) this.byName.set(name, (style = this.forOccasion(name)));
    return style;
  }

  /** The named group over the Normal colours. */
  solid(name: string | undefined): Style {
    return this.combine(this.blank, this.named(name));
  }

  combine(under: Style, over: Style): Style {
    if (over === PLAIN) return under;
    let known = this.combined.get(under);
    if (!known) this.combined.set(under, (known = new Map()));
    let style = known.get(over);
    if (style) return style;
    const pick = (key: Exclude<keyof Style, 'attributes'>): Color => (over[key] === DEFAULT_COLOR ? under : over)[key];
    const attributes = over.attributes & NO_COMBINE ? over.attributes ^ NO_COMBINE : under.attributes | over.attributes;
    style = this.intern(pick('foreground'), pick('background'), pick('underlineColor'), attributes);
    known.set(over, style);
    return style;
  }

  /** Equal for cells that look alike, and 0 for a plain one. */
  numberOf(style: Style): number {
    return style === this.blank ? 0 : [...this.interned.values()].indexOf(style);
  }

  /** The value of "guifg" or its kin; undefined for an unknown name. */
  rgbOf(name: Bytes): Color | undefined {
    const { editor } = this;
    const normal = editor.state.get(Highlights).named('Normal').look;
    const own = /^(fg|foreground)$/i.test(name) ? normal.guifg : /^(bg|background)$/i.test(name) ? normal.guibg : name;
    const names = editor.vimVariables.get('colornames');
    const listed = own !== undefined && names instanceof VimDict ? names.get(own.toLowerCase()) : undefined;
    return rgbNamed(typeof listed === 'string' ? listed : (own ?? ''), () =>
      editor.host.library<CssColors>('color-name'),
    );
  }

  private forOccasion(name: string): Style {
    const { options, state } = this.editor;
    const defaults: string = GLOBAL_OPTIONS.highlight[1];
    const letter = options.highlight !== defaults && defaults.split(',').find((item) => item.slice(2) === name)?.[0];
    const chosen = letter ? options.highlight.split(',').findLast((item) => item[0] === letter) : undefined;
    const [modes, group] = chosen?.slice(1).split(':') ?? ['', name];
    const attributes = attributesOf([...modes].map((mode) => MODE_LETTERS[mode]).join());
    if (group !== undefined) return this.of(state.get(Highlights).find(group));
    return this.intern(DEFAULT_COLOR, DEFAULT_COLOR, DEFAULT_COLOR, attributes);
  }

  private styleOf(look: HighlightAttributes): Style {
    if (this.colors <= 1) return this.intern(DEFAULT_COLOR, DEFAULT_COLOR, DEFAULT_COLOR, attributesOf(look.term));
    const usesRgb = this.editor.options.termguicolors && (look.guifg ?? look.guibg ?? look.guisp) !== undefined;
    const [foreground, background, underline] = usesRgb
      ? [look.guifg, look.guibg, look.guisp].map((name) => (name && this.rgbOf(name)) || DEFAULT_COLOR)
      : [look.ctermfg, look.ctermbg, look.ctermul].map((number) => this.indexOf(number));
    if (usesRgb || this.colors >= 16) return this.intern(foreground, background, underline, attributesOf(look.cterm));
    const dim = (color: Color): Color => (color > 7 ? color - 8 : color);
    const attributes = attributesOf(look.cterm) | (foreground > 7 ? frame.BOLD : 0);
    return this.intern(dim(foreground), dim(background), DEFAULT_COLOR, attributes);
  }

  private indexOf(number: Bytes | undefined): Color {
    if (number === undefined) return DEFAULT_COLOR;
    return this.colors >= 88 ? Number(number) & 255 : reduceColor(Number(number) & 255);
  }

  private intern(foreground: Color, background: Color, underlineColor: Color, attributes: number): Style {
    const key = `${foreground},${background},${underlineColor},${attributes}`;
    let style = this.interned.get(key);
    if (!style) this.interned.set(key, (style = { foreground, background, underlineColor, attributes }));
    return style;
  }
}
