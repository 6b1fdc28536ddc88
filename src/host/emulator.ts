// A terminal for a program in a window. xterm.js parses asynchronously, so it lives here and reports whole screens.
import type { IBufferCell, IBufferLine, IUnicodeVersionProvider, Terminal } from '@xterm/headless';
import * as frame from '../platform/frame.ts';
import { DEFAULT_COLOR, RGB, type Style } from '../platform/frame.ts';
import type { PtyRequest } from '../platform/processes.ts';
import type { StyledSpan, TerminalCursor, TerminalRow, TerminalScreen } from '../platform/terminal-screen.ts';
import { type Bytes, toBytes } from '../base/bytes.ts';
import { isComposing } from '../base/utf8.ts';
import { codeWidth, type WidthRules } from '../base/width.ts';
import { looksSame } from './sgr.ts';
import { library } from './process-environment.ts';

const WIDTH_RULES: WidthRules = {
  wideAmbiguous: false,
  emoji: true,
  hex: false,
  printable: new Uint8Array(256).fill(1),
  overrides: [],
};

const widthOf = (code: number): 0 | 1 | 2 =>
  code < 0x300 ? 1 : isComposing(code) ? 0 : codeWidth(code, WIDTH_RULES) === 2 ? 2 : 1;

/** xterm.js has the widths of Unicode 6, but its cells must be those that the editor draws. */
const EDITOR_WIDTHS: IUnicodeVersionProvider = {
  version: 'tvim',
  wcwidth: widthOf,
  // Bits 1 and 2 hold the width, and bit 0 says that the char joins the one before.
  charProperties: (code, preceding) =>
    widthOf(code) === 0 && preceding & 6 ? (preceding & 6) | 1 : widthOf(code) << 1,
};

function styleOf(cell: IBufferCell): Style {
  const flag = (isSet: number, bit: number): number => (isSet ? bit : 0);
  return {
    foreground: cell.isFgDefault() ? DEFAULT_COLOR : cell.getFgColor() + (cell.isFgRGB() ? RGB : 0),
    background: cell.isBgDefault() ? DEFAULT_COLOR : cell.getBgColor() + (cell.isBgRGB() ? RGB : 0),
    underlineColor: DEFAULT_COLOR,
    attributes:
      flag(cell.isBold(), frame.BOLD) |
      flag(cell.isItalic(), frame.ITALIC) |
      flag(cell.isUnderline(), frame.UNDERLINE) |
      flag(cell.isInverse(), frame.REVERSE) |
      flag(cell.isStrikethrough(), frame.STRIKETHROUGH),
  };
}

function extend(spans: StyledSpan[], span: StyledSpan): void {
  const last = spans.at(-1);
  if (last?.end === span.start && looksSame(last.style, span.style))
    spans[spans.length - 1] = { ...last, end: span.end };
  else spans.push(span);
}

function rowOf(line: IBufferLine, columns: number, cell: IBufferCell): TerminalRow {
  const spans: StyledSpan[] = [];
  let [text, length] = ['', 0];
  for (let column = 0; column < columns && line.getCell(column, cell); column += cell.getWidth() || 1) {
    const start = text.length;
    text += cell.getCode() === 0 ? ' ' : toBytes(cell.getChars());
    if (cell.getCode() !== 0) length = text.length;
    if (!cell.isAttributeDefault()) extend(spans, { start, end: text.length, style: styleOf(cell) });
  }
  return { text: text.slice(0, Math.max(length, spans.at(-1)?.end ?? 0)), length, spans };
}

/**
 * The inside of xterm.js's normal buffer. Its public ways to drop scrollback reset the scroll region and the cursor, or
 * are codes, which could land in the middle of one of the program's.
 */
interface NormalBuffer {
  readonly lines: { trimStart(count: number): void };
  /** The rows above the screen, and above the view. */
  ybase: number;
  ydisp: number;
  /** The row of the saved cursor, from the top of the scrollback. */
  savedY: number;
}

const normalBufferOf = (terminal: Terminal): NormalBuffer =>
  (terminal as Terminal & { _core: { buffers: { normal: NormalBuffer } } })._core.buffers.normal;

export class Emulator {
  private readonly terminal: Terminal;
  private look: Omit<TerminalCursor, 'row' | 'column'> = { isVisible: true, blinks: false, shape: 1, color: '' };
  private title: Bytes = '';
  private sgrMouse = false;
  /** The size of the scrollback when the saved cursor was last put right. */
  private rowsAbove = 0;
  private requests: { code: number; text: Bytes }[] = [];

  /** `reply` gets the terminal's answers to the program's questions. */
  constructor(request: PtyRequest, reply: (data: Bytes) => void) {
    const { Terminal } = library<typeof import('@xterm/headless')>('@xterm/headless');
    const { rows, columns: cols, scrollback } = request;
    this.terminal = new Terminal({ rows, cols, scrollback, allowProposedApi: true, logLevel: 'off' });
    this.terminal.unicode.register(EDITOR_WIDTHS);
    this.terminal.unicode.activeVersion = EDITOR_WIDTHS.version;
    this.terminal.onData((data) => reply(toBytes(data)));
    this.terminal.onTitleChange((title) => (this.title = toBytes(title)));
    this.terminal.onScroll(() => this.keepSavedCursor());
    this.watchCodes();
  }

  write(data: Buffer, done: () => void): void {
    this.terminal.write(data, done);
  }

  resize(rows: number, columns: number): void {
    this.terminal.resize(columns, rows);
    this.rowsAbove = normalBufferOf(this.terminal).ybase;
  }

  /** The rows that scrolled off are handed over, and forgotten here. */
  takeScreen(): TerminalScreen {
    const { terminal, title, sgrMouse } = this;
    const { active, normal } = terminal.buffer;
    const cell = active.getNullCell();
    const rowsOf = (buffer: typeof active, from: number, count: number): TerminalRow[] =>
      Array.from({ length: count }, (_, index) => buffer.getLine(from + index)).flatMap((line) =>
        line ? [rowOf(line, terminal.cols, cell)] : [],
      );
    const [scrolled, rows] = [rowsOf(normal, 0, normal.baseY), rowsOf(active, active.baseY, terminal.rows)];
    if (scrolled.length > 0) this.dropScrollback();
    const {
      applicationCursorKeysMode: applicationCursor,
      bracketedPasteMode: bracketedPaste,
      mouseTrackingMode: mouse,
    } = terminal.modes;
    return {
      scrolled,
      rows,
      cursor: { ...this.look, row: active.cursorY, column: Math.min(active.cursorX, terminal.cols - 1) },
      title,
      isAlternate: active.type === 'alternate',
      modes: { applicationCursor, bracketedPaste, mouse, sgrMouse },
      requests: this.requests.splice(0),
    };
  }

  private dropScrollback(): void {
    const buffer = normalBufferOf(this.terminal);
    buffer.lines.trimStart(buffer.ybase);
    buffer.ybase = buffer.ydisp = 0;
    this.keepSavedCursor();
  }

  /** In a terminal the saved cursor keeps its place on the screen; xterm.js would let it scroll with the text. */
  private keepSavedCursor(): void {
    const buffer = normalBufferOf(this.terminal);
    buffer.savedY = Math.max(buffer.savedY + buffer.ybase - this.rowsAbove, 0);
    this.rowsAbove = buffer.ybase;
  }

  /** For what xterm.js does not tell. A handler that gives false lets it act on the code too. */
  private watchCodes(): void {
    const { parser } = this.terminal;
    for (const final of ['h', 'l']) {
      parser.registerCsiHandler({ prefix: '?', final }, (modes) => {
        if (modes.includes(25)) this.look = { ...this.look, isVisible: final === 'h' };
        if (modes.includes(12)) this.look = { ...this.look, blinks: final === 'h' };
        if (modes.includes(1006)) this.sgrMouse = final === 'h';
        return false;
      });
    }
    parser.registerCsiHandler({ intermediates: ' ', final: 'q' }, ([style]) => {
      const number = Math.min(Number(style) || 1, 6);
      this.look = { ...this.look, blinks: number % 2 === 1, shape: (number + 1) >> 1 };
      return true;
    });
    parser.registerOscHandler(
      12,
      (color) => color !== '?' && Boolean((this.look = { ...this.look, color: toBytes(color) })),
    );
    for (const code of [7, 51])
      parser.registerOscHandler(code, (text) => this.requests.push({ code, text: toBytes(text) }) > 0);
  }
}
