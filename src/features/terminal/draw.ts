// Showing terminals: the job's screen while it has the keys, and its colours on the buffer's lines otherwise.
import type { Editor } from '../../editor/editor.ts';
import { type Color, DEFAULT_COLOR, RGB, type Style } from '../../platform/frame.ts';
import { HighlightGroup } from '../../editor/highlights.ts';
import type { Window } from '../../editor/window.ts';
import { addHighlighter, Decorations, type LinePainter, type WindowContent } from '../../screen/decorations.ts';
import { ATTRIBUTES, Palette } from '../../screen/palette.ts';
import { cellsOf, hexOf, indexOfRgb, rgbOf } from './cells.ts';
import { fitToWindows } from './size.ts';
import { type TerminalBuffer, terminalOf } from './terminal.ts';

/** Past the id of any group that has a name. */
const FIRST_ID = 30_000;

/** A nameless highlight group for each style that a job has used. */
class JobStyles {
  private readonly groups = new Map<string, HighlightGroup>();

  constructor(private readonly editor: Editor) {}

  groupFor({ palette }: TerminalBuffer, { foreground, background, attributes }: Style): HighlightGroup {
    const exact = (color: Color): Color => {
      if (!this.editor.options.termguicolors) return color >= RGB ? indexOfRgb(color) : color;
      return color === DEFAULT_COLOR ? color : RGB + rgbOf(color, palette);
    };
    const colors = [exact(foreground), exact(background)];
    const key = `${colors} ${attributes}`;
    return this.groups.get(key) ?? this.add(key, colors, attributes);
  }

  private add(key: string, colors: Color[], attributes: number): HighlightGroup {
    const group = new HighlightGroup(FIRST_ID + this.groups.size, '');
    const cterm = Object.keys(ATTRIBUTES)
      .filter((name) => ATTRIBUTES[name] & attributes)
      .join();
    const [ctermfg, ctermbg] = colors.map((color) => (color >= 0 && color < RGB ? String(color) : undefined));
    const [guifg, guibg] = colors.map((color) => (color >= RGB ? hexOf(color - RGB) : undefined));
    group.look = { term: cterm, cterm, ctermfg, ctermbg, guifg, guibg };
    this.groups.set(key, group);
    return group;
  }
}

function contentOf(window: Window): WindowContent | undefined {
  const terminal = terminalOf(window.buffer);
  if (!terminal?.takesKeys) return undefined;
  const { editor, screen } = terminal;
  const [palette, styles] = [editor.state.get(Palette), editor.state.get(JobStyles)];
  const base = palette.named(window.options.wincolor || terminal.highlight);
  fitToWindows(terminal, window);
  const draw: WindowContent['draw'] = (put) => {
    for (const [row, content] of screen.rows.slice(0, window.height).entries()) {
      let column = 0;
      for (const { chars, width, style } of cellsOf(editor, content, terminal.columns)) {
        if (column + width > window.width) break;
        const look = palette.combine(base, palette.of(styles.groupFor(terminal, style)));
        put(row, column++, chars || ' ', look);
        if (width === 2) put(row, column++, '', look);
      }
    }
  };
  return { draw, cursor: screen.cursor };
}

function paintLine({ buffer, editor }: Window, line: number, painter: LinePainter): void {
  const terminal = terminalOf(buffer);
  const row = terminal?.shown[line - 1];
  if (!terminal || !row) return;
  for (const { start, end, style } of row.spans) {
    if (start < row.length)
      painter.highlight(start, Math.min(end, row.length), editor.state.get(JobStyles).groupFor(terminal, style));
  }
}

export function drawTerminals(editor: Editor): void {
  editor.state.get(Decorations).contents.add(contentOf);
  addHighlighter(editor, { layer: 'syntax', paint: paintLine });
}
