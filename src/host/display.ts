// The terminal's screen, driven through blessed's Program on the main thread.
import { EventEmitter } from 'node:events';
import type { BlessedProgram } from 'blessed';
import type { TerminalModes } from '../editor/host.ts';
import { type Bytes, toBuffer } from '../text/bytes.ts';
import type { Painting, Scroll } from './frame-diff.ts';
import { writeAll } from './streams.ts';
import { library, libraryPath } from './surroundings.ts';

/** `write` skips the buffer; only this keeps text in order with the other codes. */
type BufferedProgram = BlessedProgram & { _write(text: string): void };

const PLAIN_STYLE = '\x1b[m';
const SAVE_TITLES = '\x1b[22;0t';
const RESTORE_TITLES = '\x1b[23;0t';
/** With modifyOtherKeys left on, the shell would get CTRL-C as a code. */
const PLAIN_KEYS = '\x1b[>4;m';

/** A terminal stops the cursor at its last row. */
const LAST_ROW = 998;

const INITIAL_MODES: TerminalModes = {
  mouse: 'off',
  title: undefined,
  icon: undefined,
  alternateScreen: true,
  bracketedPaste: true,
  focusEvents: true,
  onEnter: '',
  onLeave: '',
};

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
  private modes = INITIAL_MODES;
  private isEntered = false;

  constructor(fd: number, term: string) {
    this.program = createProgram(fd, term);
  }

  enter(): void {
    if (!this.isEntered && this.modes.alternateScreen) this.program.alternateBuffer();
    if (!this.isActive) this.switchOn(this.modes);
    this.isEntered = this.isActive = true;
    this.program.flush();
  }

  /** Switches the modes off for another program, and keeps the screen. */
  pause(): void {
    if (this.isActive) this.switchOff(this.modes);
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

  setModes(modes: TerminalModes): void {
    const old = this.modes;
    this.modes = modes;
    if (!this.isActive) return;
    this.switchOff(old);
    if (old.alternateScreen && !modes.alternateScreen) this.program.normalBuffer();
    if (!old.alternateScreen && modes.alternateScreen) this.program.alternateBuffer();
    this.switchOn(modes);
    this.program.flush();
  }

  send(codes: Bytes): void {
    this.put(codes);
    this.program.flush();
  }

  paint({ clears, scroll, strokes, cursorRow, cursorColumn }: Painting): void {
    const { program } = this;
    // Hiding the cursor stops it from flickering across the screen, but for one typed char that would be the flicker.
    const hidesCursor = strokes.length > 2;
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

  private switchOn(modes: TerminalModes): void {
    for (const mode of privateModes(modes)) this.program.setMode(`?${mode}`);
    if (modes.title !== undefined || modes.icon !== undefined) this.put(SAVE_TITLES);
    if (modes.icon !== undefined) this.put(`\x1b]1;${modes.icon}\x07`);
    if (modes.title !== undefined) this.put(`\x1b]2;${modes.title}\x07`);
    this.put(modes.onEnter);
  }

  private switchOff(modes: TerminalModes): void {
    for (const mode of privateModes(modes)) this.program.resetMode(`?${mode}`);
    if (modes.title !== undefined || modes.icon !== undefined) this.put(RESTORE_TITLES);
    this.put(modes.onLeave + (modes.onEnter.includes('\x1b[>4;') ? PLAIN_KEYS : ''));
  }

  private put(codes: Bytes): void {
    if (codes !== '') (this.program as BufferedProgram)._write(codes);
  }
}
