// The system's clipboard, through whichever helper program is there.
import { type Bytes, toBuffer } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import { Events } from '../editor/events/events.ts';
import type { ProgramResult } from '../platform/processes.ts';
import { runProgram, Shell } from './shell.ts';

/** `*` is the primary selection where the system has one. */
export type ClipboardName = '+' | '*';

interface Helper {
  /** The variable that shows that its kind of display is there. */
  readonly needs?: string;
  copy(isPrimary: boolean): Bytes[];
  paste(isPrimary: boolean): Bytes[];
}

const selection = (isPrimary: boolean): Bytes => (isPrimary ? 'primary' : 'clipboard');

const HELPERS: readonly Helper[] = [
  { copy: () => ['pbcopy'], paste: () => ['pbpaste'] },
  {
    needs: 'WAYLAND_DISPLAY',
    copy: (isPrimary) => ['wl-copy', '--type', 'text/plain', ...(isPrimary ? ['--primary'] : [])],
    paste: (isPrimary) => ['wl-paste', '--no-newline', ...(isPrimary ? ['--primary'] : [])],
  },
  {
    needs: 'DISPLAY',
    copy: (isPrimary) => ['xclip', '-i', '-selection', selection(isPrimary)],
    paste: (isPrimary) => ['xclip', '-o', '-selection', selection(isPrimary)],
  },
  {
    needs: 'DISPLAY',
    copy: (isPrimary) => ['xsel', '-i', `--${selection(isPrimary)}`],
    paste: (isPrimary) => ['xsel', '-o', `--${selection(isPrimary)}`],
  },
  { needs: 'TMUX', copy: () => ['tmux', 'load-buffer', '-w', '-'], paste: () => ['tmux', 'save-buffer', '-'] },
];

const NOT_FOUND = 127;

class Clipboard {
  /** Copies wait until the editor does, so that `:g/x/d` starts one helper and not one for each line. */
  readonly unsent = new Map<ClipboardName, Bytes>();
  private readonly missing = new Set<Helper>();

  constructor(private readonly editor: Editor) {
    const { state, onExit } = editor;
    for (const signal of [state.get(Events).onWait, state.get(Shell).onStarting, onExit])
      signal.listen(() => this.send());
  }

  ask(argvOf: (helper: Helper) => Bytes[], input?: Bytes[]): ProgramResult | undefined {
    const { editor } = this;
    if (editor.state.get(Shell).isRestricted || editor.context.sandbox) return undefined;
    for (const helper of HELPERS) {
      if (this.missing.has(helper) || (helper.needs && !editor.host.env.get(helper.needs))) continue;
      const outcome = runProgram(editor, { argv: argvOf(helper), input, capture: 'output' });
      if (outcome.status !== NOT_FOUND) return outcome;
      this.missing.add(helper);
    }
    return undefined;
  }

  /** With no helper that works, the terminal is asked to copy (OSC 52). */
  private send(): void {
    const copies = [...this.unsent];
    this.unsent.clear();
    for (const [name, text] of copies) {
      if (this.ask((helper) => helper.copy(name === '*'), [text])?.status === 0) continue;
      this.editor.host.terminal?.send(`\x1b]52;${name === '*' ? 'p' : 'c'};${toBuffer(text).toString('base64')}\x07`);
    }
  }
}

export function writeClipboard(editor: Editor, name: ClipboardName, text: Bytes): void {
  editor.state.get(Clipboard).unsent.set(name, text);
}

/** Undefined when it cannot be read; the register then keeps what was last put in it. */
export function readClipboard(editor: Editor, name: ClipboardName): Bytes | undefined {
  const clipboard = editor.state.get(Clipboard);
  if (clipboard.unsent.has(name)) return clipboard.unsent.get(name);
  const outcome = clipboard.ask((helper) => helper.paste(name === '*'));
  return outcome?.status === 0 ? outcome.output : undefined;
}
