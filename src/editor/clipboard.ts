// The system's clipboard, through whichever helper program is there.
import { type Bytes, toBuffer } from '../text/bytes.ts';
import type { Editor } from './editor.ts';
import type { Outcome } from './processes.ts';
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

function runHelper(editor: Editor, argvOf: (helper: Helper) => Bytes[], input?: Bytes[]): Outcome | undefined {
  if (editor.state.get(Shell).isRestricted || editor.sandboxDepth > 0) return undefined;
  for (const helper of HELPERS) {
    if (helper.needs && !editor.host.env.get(helper.needs)) continue;
    const outcome = runProgram(editor, { argv: argvOf(helper), input, capture: 'output' });
    if (outcome.status !== NOT_FOUND) return outcome;
  }
  return undefined;
}

/** With no helper that works, the terminal is asked to copy (OSC 52). */
export function writeClipboard(editor: Editor, name: ClipboardName, text: Bytes): void {
  if (runHelper(editor, (helper) => helper.copy(name === '*'), [text])?.status === 0) return;
  editor.host.terminal?.send(`\x1b]52;${name === '*' ? 'p' : 'c'};${toBuffer(text).toString('base64')}\x07`);
}

/** Undefined when it cannot be read; the register then keeps what was last put in it. */
export function readClipboard(editor: Editor, name: ClipboardName): Bytes | undefined {
  const outcome = runHelper(editor, (helper) => helper.paste(name === '*'));
  return outcome?.status === 0 ? outcome.output : undefined;
}
