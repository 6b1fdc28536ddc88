// The terminal's screen, driven through blessed's Program on the main thread.
import { EventEmitter } from 'node:events';
import type { BlessedProgram } from 'blessed';
import type { TerminalModes } from '../platform/host.ts';
import { type Bytes, toBuffer } from '../base/bytes.ts';
import { FEW_STROKES, type ScreenUpdate, type Scroll } from './frame-diff.ts';
import { PLAIN_STYLE } from './sgr.ts';
import { writeAll } from './streams.ts';
import { library, libraryPath } from './process-environment.ts';

/** `write` skips the buffer; only this keeps text in order with the other codes. */
type BufferedProgram = BlessedProgram & { _write(text: string): void };

const SAVE_TITLES = '\x1b[22;0t';
const RESTORE_TITLES = '\x1b[23;0t';
/** With modifyOtherKeys left on, the shell would get CTRL-C as a code. */
const PLAIN_KEYS = '\x1b[>4;m';

/** A terminal stops the cursor at its last row. */
const LAST_ROW = 998;

const NO_MODES: TerminalModes = {
  mouse: 'off',
  title: undefined,
  icon: undefined,
  lastTitle: '',
  alternateScreen: true,
  bracketedPaste: false,
  focusEvents: false,
  onEnter: '',
  onLeave: '',
};

const hasTitles = ({ title, icon }: TerminalModes): boolean => title !== undefined || icon !== undefined;

const lastCodes = ({ onEnter, onLeave }: TerminalModes): Bytes =>
  onLeave + (onEnter.includes('\x1b[>4;') ? PLAIN_KEYS : '');

/** The numbers of the private modes that are set. */
function privateModes({ mouse, bracketedPaste, focusEvents }: TerminalModes): number[] {
  const mouseModes = { off: [], drag: [1000, 1002, 1006], move: [1000, 1003, 1006] }[mouse];
  return [...mouseModes, ...(bracketedPaste ? [2004] : []), ...(focusEvents ? [1004] : [])];
}

/** blessed misreads today's terminfo files, so it gets one of those that it ships. */
function createProgram(fd: number, term: string): BlessedProgram {
  // With this set, blessed would run `tmux -V`. The editor and its children have their own copy of the environment.
  delete process.env.TMUX;
  const Program = library<new (options: object) => BlessedProgram>('blessed/lib/program');
  const output = Object.assign(new EventEmitter(), {
    writable: true,
    columns: Infinity,
    rows: Infinity,
    write: (codes: Bytes) => writeAll(fd, toBuffer(codes)),
  });
  const input = Object.assign(new EventEmitter(), { _blessedInput: 1 });
  const program = new Program({ input, output, buffer: true, tput: false });
  // The constructor would put the path in lower case.
  Object.assign(program, { _terminal: libraryPath(`blessed/usr/${term === 'linux' ? 'linux' : 'xterm-256color'}`) });
  program.setupTput();
  return program;
}

export class Display {
  /** The modes are switched on. */
  isActive = false;
  private readonly program: BlessedProgram;
  private modes: TerminalModes = { ...NO_MODES, bracketedPaste: true };
  private isEntered = false;

  constructor(fd: number, term: string) {
    this.program = createProgram(fd, term);
  }

  enter(): void {
    if (!this.isEntered && this.modes.alternateScreen) this.program.alternateBuffer();
    if (!this.isActive) this.change(NO_MODES, this.modes);
    this.isEntered = this.isActive = true;
    this.program.flush();
  }

  /** Switches the modes off for another program, and keeps the screen. */
  pause(): void {
    if (this.isActive) this.change(this.modes, NO_MODES);
    this.isActive = false;
    this.program.flush();
  }

  /** Leaves the terminal as it was found. */
  leave(): void {
    this.pause();
    if (!this.isEntered) return;
    this.isEntered = false;
    this.put(PLAIN_STYLE);
    this.program.cup(LAST_ROW, 0);
    this.program.el();
    if (this.modes.alternateScreen) this.program.normalBuffer();
    this.program.flush();
  }

  /** What `leave` comes to, for a guard that has to do it blindly. */
  codesToLeave(): Bytes {
    const modes = this.isActive ? this.modes : NO_MODES;
    const resets = privateModes(modes).map((mode) => `\x1b[?${mode}l`);
    const screen = this.isEntered && this.modes.alternateScreen ? '\x1b[?1049l' : '';
    return `${resets.join('')}${hasTitles(modes) ? RESTORE_TITLES : ''}${lastCodes(modes)}${PLAIN_STYLE}\x1b[?25h${screen}`;
  }

  setModes(modes: TerminalModes): void {
    const old = this.modes;
    this.modes = modes;
    if (!this.isActive) return;
    if (old.alternateScreen && !modes.alternateScreen) this.program.normalBuffer();
    if (!old.alternateScreen && modes.alternateScreen) this.program.alternateBuffer();
    this.change(old, modes);
    this.program.flush();
  }

  send(codes: Bytes): void {
    this.put(codes);
    this.program.flush();
  }

  paint({ clears, scroll, strokes, cursorRow, cursorColumn }: ScreenUpdate): void {
    const { program } = this;
    // Hiding the cursor stops it from flickering across the screen, but for one typed char that would be the flicker.
    const hidesCursor = strokes.length > FEW_STROKES;
    if (hidesCursor) program.resetMode('?25');
    if (clears) program.clear();
    if (scroll) this.scroll(scroll);
    for (const { row, column, text, clearsRest } of strokes) {
      program.cup(row, column);
      this.put(text);
      if (clearsRest) program.el();
    }
    if (strokes.length > 0) this.put(PLAIN_STYLE);
    program.cup(cursorRow, cursorColumn);
    if (hidesCursor) program.setMode('?25');
    program.flush();
  }

  /** Line feeds and reverse line feeds, since those are all that a VT100 has. */
  private scroll({ top, bottom, count }: Scroll): void {
    this.program.csr(top, bottom);
    this.program.cup(count > 0 ? bottom : top, 0);
    this.put((count > 0 ? '\n' : '\x1bM').repeat(Math.abs(count)) + '\x1b[r');
  }

  private change(from: TerminalModes, to: TerminalModes): void {
    const [before, after] = [privateModes(from), privateModes(to)];
    if (String(before) !== String(after)) {
      for (const mode of before) this.program.resetMode(`?${mode}`);
      for (const mode of after) this.program.setMode(`?${mode}`);
    }
    if (from.title !== undefined && to.title === undefined && from.lastTitle) this.put(`\x1b]2;${from.lastTitle}\x07`);
    if (hasTitles(from) !== hasTitles(to)) this.put(hasTitles(to) ? SAVE_TITLES : RESTORE_TITLES);
    if (to.icon !== undefined && to.icon !== from.icon) this.put(`\x1b]1;${to.icon}\x07`);
    if (to.title !== undefined && to.title !== from.title) this.put(`\x1b]2;${to.title}\x07`);
    if (to === NO_MODES) this.put(lastCodes(from));
    else if (to.onEnter !== from.onEnter) this.put(to.onEnter);
  }

  private put(codes: Bytes): void {
    if (codes !== '') (this.program as BufferedProgram)._write(codes);
  }
}
