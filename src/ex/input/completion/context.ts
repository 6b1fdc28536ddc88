// What is to be completed at the end of a command line.
import { Completions } from '../../../editor/completions.ts';
import type { Editor } from '../../../editor/editor.ts';
import { TYPED, type Origin } from '../../../editor/entry-points.ts';
import { readDelimited } from '../../../pattern/delimited.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { type CommandParts, lastCommand } from '../command-parts.ts';

export interface Context {
  /** A name of `:help :command-complete`, with the function's name after "custom," or "customlist,". */
  readonly kind: string;
  /** The line up to the cursor. */
  readonly text: Bytes;
  /** Where the word to complete starts, and where the command's argument does. */
  readonly start: number;
  readonly argStart: number;
  readonly command: string;
  readonly origin: Origin;
}

const lastWordStart = (arg: Bytes): number => arg.length - (/(?:[^ \t\\]|\\[^]?)*$/.exec(arg)?.[0].length ?? 0);

const OPEN_STRING = /^(?:[^'"]|'[^']*'|"(?:[^"\\]|\\[^])*")*['"]/;
const CLOSED_STRINGS = /^(?:[^'"]|'[^']*'|"(?:[^"\\]|\\[^])*")*$/;

/** In an expression, a sigil says what kind of name follows. */
function expressionContext(context: Context): Context | undefined {
  const { text, argStart, kind } = context;
  const arg = text.slice(argStart);
  if (OPEN_STRING.test(arg) && !CLOSED_STRINGS.test(arg)) return undefined;
  const [, sigil, name] = /(&(?:[gl]:)?|\$)?((?:<SNR>|<SID>)?[\w:#*]*)$/.exec(arg) ?? ['', '', ''];
  const start = text.length - name.length;
  if (sigil) return { ...context, kind: sigil === '$' ? 'environment' : 'option', start, argStart: start };
  return { ...context, kind: kind === 'var' && arg.includes('=') ? 'expression' : kind, start };
}

/** The first word of a shell command is a program, and the others are files. */
function shellContext(context: Context, from: number): Context {
  const command = context.text.slice(from);
  const start = from + lastWordStart(command);
  return { ...context, kind: /(^|[|;&])[ \t]*$/.test(context.text.slice(from, start)) ? 'shellcmd' : 'file', start };
}

function fileContext(context: Context): Context {
  const { text, argStart, start, command } = context;
  if ((command === 'read' || command === 'write') && text[argStart] === '!') return shellContext(context, argStart + 1);
  const variable = /\$(\w*)$/.exec(text.slice(start))?.[1];
  return variable === undefined ? context : { ...context, kind: 'environment', start: text.length - variable.length };
}

/** For an argument of `kind` that starts at `argStart`. */
export function argumentContext(editor: Editor, base: Omit<Context, 'start'>): Context | undefined {
  const { kind, text, argStart } = base;
  if (kind === 'command') return commandContext(editor, text, argStart);
  const leadStart = editor.state.get(Completions).byKind.get(kind)?.leadStart ?? lastWordStart;
  const context = { ...base, start: argStart + leadStart(text.slice(argStart)) };
  if (kind === 'expression' || kind === 'var' || kind === 'function') return expressionContext(context);
  if (kind === 'shellcmd' && base.command === '!') return shellContext(context, argStart);
  return kind === 'file' ? fileContext(context) : context;
}

function kindOf({ row }: CommandParts): string | undefined {
  return row?.complete ?? (row?.files ? 'file' : undefined);
}

/** For an Ex command line; undefined where nothing can be completed. */
export function commandContext(editor: Editor, text: Bytes, from = 0): Context | undefined {
  const parts = lastCommand(editor, text, from);
  if (!parts) return undefined;
  const { row, name: command, nameStart, argStart } = parts;
  const origin = row && 'origin' in row ? (row.origin as Origin) : TYPED;
  if (parts.endsInName) return { kind: 'command', text, start: nameStart, argStart: nameStart, command: '', origin };
  if ((command === 'global' || command === 'vglobal') && argStart < text.length) {
    const { isClosed, end } = readDelimited(text, argStart, editor.options.magic);
    return isClosed ? commandContext(editor, text, end) : undefined;
  }
  const kind = kindOf(parts);
  return kind === undefined ? undefined : argumentContext(editor, { kind, text, argStart, command, origin });
}
