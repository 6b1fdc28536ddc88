// Keeps the terminal in step with the options: the mouse, the title, the cursor's shape, the bell and `t_xx`.
import { isMouseOn } from '../../editor/input/clicks.ts';
import type { Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events/events.ts';
import { canonicalEncoding, convertText } from '../../files/encodings.ts';
import type { Terminal, TerminalModes } from '../../platform/host.ts';
import { type BellCause, inputState } from '../../editor/input/input-state.ts';
import { isInserting, ModeDetails } from '../../editor/mode.ts';
import { getOption, setDefault } from '../../editor/options/set.ts';
import { watchAllOptions, watchOptions } from '../../editor/options/watch.ts';
import { ifValid, patternFor } from '../../editor/patterns.ts';
import type { Bytes } from '../../base/bytes.ts';
import { windowTitles } from './title.ts';

/** What an xterm has. A vimrc turns a mode off by emptying its code, and adds codes of its own to these. */
export const TERMINAL_CODES: Readonly<Record<string, Bytes>> = {
  t_ti: '\x1b[?1049h',
  t_te: '\x1b[?1049l',
  t_ks: '\x1b[?1h',
  t_ke: '\x1b[?1l',
  t_BE: '\x1b[?2004h',
  t_BD: '\x1b[?2004l',
  t_fe: '\x1b[?1004h',
  t_fd: '\x1b[?1004l',
  t_vb: '\x1b[?5h\x1b[?5l',
  t_ts: '\x1b]2;',
  t_fs: '\x07',
};

/** What 'keyprotocol' puts in `t_TI` and `t_TE`. */
const PROTOCOL_CODES: Readonly<Record<string, readonly [on: Bytes, off: Bytes]>> = {
  mok2: ['\x1b[>4;2m', '\x1b[>4;m'],
  kitty: ['\x1b[=1;1u', '\x1b[=0;1u'],
};

/** As in Vim, 'keyprotocol' counts at the moment when 'term' is set. */
export function chooseKeyProtocol(editor: Editor): void {
  const { keyprotocol, term } = editor.options;
  const fits = (source: Bytes): boolean | undefined =>
    /\W/.test(source) ? ifValid(() => patternFor(editor, source))?.test(term) : term.includes(source);
  const item = keyprotocol
    .split(',')
    .map((each) => each.split(':'))
    .find(([source]) => fits(source));
  const [on, off] = PROTOCOL_CODES[item?.[1] ?? ''] ?? ['', ''];
  setDefault(editor, 't_TI', on);
  setDefault(editor, 't_TE', off);
}

const BELL_PAUSE_MS = 500;

class TerminalFollower {
  /** A `t_xx` option has been set since the modes were sent. */
  isStale = true;
  private sent: Pick<TerminalModes, 'mouse' | 'title' | 'icon'> | undefined = undefined;
  private cursorCode: 't_SI' | 't_SR' | 't_EI' = 't_EI';
  private isProtocolPaused = false;
  private rangAt = -Infinity;

  constructor(
    private readonly editor: Editor,
    private readonly terminal: Terminal,
  ) {}

  update(): void {
    const { sent, editor } = this;
    const hasMouse = editor.options.ttymouse !== '' && isMouseOn(editor);
    const mouse = !hasMouse ? 'off' : editor.options.balloonevalterm ? 'move' : 'drag';
    const { title, icon } = windowTitles(editor);
    if (this.isStale || mouse !== sent?.mouse || title !== sent.title || icon !== sent.icon) {
      this.sent = { mouse, title, icon };
      this.terminal.setModes({ ...this.sent, ...this.modesOfCodes() });
    }
    this.isStale = false;
    this.shapeCursor();
    this.pauseProtocol();
  }

  ring(cause: BellCause): void {
    const { belloff, visualbell } = this.editor.options;
    if (belloff.split(',').some((item) => item === 'all' || item === cause)) return;
    if (performance.now() - this.rangAt < BELL_PAUSE_MS) return;
    this.rangAt = performance.now();
    this.terminal.send(visualbell ? this.code('t_vb') : '\x07');
  }

  private code(name: string): Bytes {
    return String(getOption(this.editor, name));
  }

  private modesOfCodes(): Omit<TerminalModes, 'mouse' | 'title' | 'icon'> {
    const added = (name: string): Bytes => this.code(name).replace(TERMINAL_CODES[name], '');
    return {
      lastTitle: this.editor.messages.printable(this.editor.options.titleold),
      alternateScreen: this.code('t_ti').includes(TERMINAL_CODES.t_ti),
      bracketedPaste: this.code('t_BE') !== '',
      focusEvents: this.code('t_fe') !== '',
      onEnter: added('t_ti') + this.code('t_TI') + this.code('t_ks'),
      onLeave: this.code('t_ke') + this.code('t_TE') + added('t_te'),
    };
  }

  /** Without 'esckeys', Insert mode reads no key codes, so the terminal must not send plain keys as codes. */
  private pauseProtocol(): void {
    const pauses = !this.editor.options.esckeys && isInserting(this.editor.mode);
    if (pauses !== this.isProtocolPaused) this.terminal.send(this.code(pauses ? 't_TE' : 't_TI'));
    this.isProtocolPaused = pauses;
  }

  private shapeCursor(): void {
    const { mode } = this.editor;
    const isTyping = isInserting(mode) || this.editor.state.get(ModeDetails).awaitsReplacement;
    const wanted = !isTyping ? 't_EI' : mode === 'insert' || this.code('t_SR') === '' ? 't_SI' : 't_SR';
    if (wanted !== this.cursorCode && this.code(wanted) !== '') this.terminal.send(this.code(wanted));
    this.cursorCode = wanted;
  }
}

/** A terminal that obeys reports its new size. Only a script's wish is passed on, not a size that is being adopted. */
function askForSize({ options, context }: Editor, terminal: Terminal): void {
  if (!context.inCallback) terminal.send(`\x1b[8;${options.lines};${options.columns}t`);
}

function followEncoding(editor: Editor, terminal: Terminal): void {
  const name = canonicalEncoding(editor.options.termencoding);
  const encode = (shown: Bytes): Bytes => convertText(editor, shown, 'utf-8', name) ?? shown;
  const decode = (typed: Bytes): Bytes => convertText(editor, typed, name, 'utf-8') ?? typed;
  terminal.encoding = name === '' || name === 'utf-8' ? undefined : { encode, decode };
  terminal.invalidate();
}

export function followOptions(editor: Editor, terminal: Terminal): void {
  const follower = new TerminalFollower(editor, terminal);
  const events = editor.state.get(Events);
  for (const signal of [events.onWait, events.onServed]) signal.listen(() => follower.update());
  watchAllOptions(
    editor,
    ({ name }) => (follower.isStale ||= name.startsWith('t_') || name === 'term' || name === 'titleold'),
  );
  watchOptions(editor, ['termencoding'], () => followEncoding(editor, terminal));
  watchOptions(editor, ['lines', 'columns'], () => askForSize(editor, terminal));
  inputState(editor).onBell.listen((cause) => follower.ring(cause));
  editor.errors.onFailure.listen((kind) => {
    if (kind === 'beep' || editor.options.errorbells) follower.ring('error');
  });
}
