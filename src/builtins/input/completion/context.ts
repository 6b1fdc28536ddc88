// What is to be completed at the end of a command line.
import type { Editor } from '../../../editor/editor.ts';
import { readDelimited } from '../../../pattern/delimited.ts';
import type { Bytes } from '../../../base/bytes.ts';
import { placeInSettings } from '../../options/completion.ts';
import type { UserCommand } from '../../../interpreter/user-commands/table.ts';
import { AutocommandGroups } from '../../workspace/autocommands/define.ts';
import { type CommandParts, lastCommand } from '../command-parts.ts';
import { lastArgumentStart, placeInArgument } from './argument-kinds.ts';
import { TYPED } from '../../../editor/scripts.ts';
import type { ScriptLocation } from '../../../vimscript/statements/tree.ts';

export interface CompletionContext {
  /** A name of `:help :command-complete`, with the function's name after "custom," or "customlist,". */
  readonly kind: string;
  /** The line up to the cursor. */
  readonly text: Bytes;
  /** Where the word to complete starts, and where the command's argument does. */
  readonly start: number;
  readonly argStart: number;
  readonly command: string;
  readonly origin: ScriptLocation;
}

const CLOSED_STRINGS = /^(?:[^'"]|'[^']*'|"(?:[^"\\]|\\[^])*")*$/;

/** In an expression, a sigil says what kind of name follows. */
function expressionContext(context: CompletionContext): CompletionContext | undefined {
  const { text, argStart, command } = context;
  const arg = text.slice(argStart);
  if (!CLOSED_STRINGS.test(arg)) return undefined;
  const [, sigil, name] = /(&(?:[gl]:)?|\$)?((?:<SNR>|<SID>)?[\w:#*]*)$/.exec(arg) ?? ['', '', ''];
  const start = text.length - name.length;
  if (sigil) return { ...context, kind: sigil === '$' ? 'environment' : 'option', start, argStart: start };
  const isPlain = /^[\w:#*<> \t]*$/.test(arg);
  if (isPlain && /^(let|const)$/.test(command)) return { ...context, kind: 'var', start };
  if (isPlain && command === 'call') return { ...context, kind: 'function', start };
  return { ...context, start };
}

/** The first word of a shell command is a program, and the others are files. */
function shellContext(context: CompletionContext, from: number): CompletionContext {
  const start = from + lastArgumentStart(context.text.slice(from));
  return { ...context, kind: /(^|[|;&])[ \t]*$/.test(context.text.slice(from, start)) ? 'shellcmd' : 'file', start };
}

function fileContext(context: CompletionContext): CompletionContext {
  const { text, argStart } = context;
  const arg = text.slice(argStart);
  if (arg.split('`').length % 2 === 0) return shellContext(context, text.lastIndexOf('`') + 1);
  const word = /(?:\\.|[^ \t\\<>|])*\\?$|<\w+>\S*$/.exec(text.slice(context.start))?.[0] ?? '';
  const variable = /^\$(\w*)$/.exec(word)?.[1];
  if (variable !== undefined) return { ...context, kind: 'environment', start: text.length - variable.length };
  if (/^~[\w.-]+$/.test(word)) return { ...context, kind: 'user', start: text.length - word.length + 1 };
  return { ...context, start: text.length - word.length };
}

/** Looks closer at an argument whose kind is known. */
function refine(editor: Editor, context: CompletionContext): CompletionContext | undefined {
  const { kind, text, start, command } = context;
  if (kind === 'command') return commandContext(editor, text, start);
  if (kind === 'expression' || kind === 'var' || kind === 'function') return expressionContext(context);
  if (kind === 'shellcmd' && /^(!|terminal)$/.test(command)) return shellContext(context, context.argStart);
  if (kind === 'option' && command.startsWith('set')) {
    const place = placeInSettings(text.slice(context.argStart));
    return place && { ...context, kind: place.kind, start: context.argStart + place.start };
  }
  return /^(file|dir|file_in_path)$/.test(kind) ? fileContext(context) : context;
}

/** The offset after `++opt` and `+cmd`; undefined while one of those is being typed. */
function afterPlusWords(text: Bytes, { row, argStart }: CommandParts): number | undefined {
  if (!row?.fileOptions && !row?.plusCommand) return argStart;
  const end = argStart + (/^(?:\+(?:\\[^]|[^ \t\\])*[ \t]+)*/.exec(text.slice(argStart))?.[0].length ?? 0);
  return text[end] === '+' ? undefined : end;
}

function builtinContext(editor: Editor, text: Bytes, parts: CommandParts): CompletionContext | undefined {
  const { row, name: command, bang } = parts;
  const argStart = afterPlusWords(text, parts);
  if (argStart === undefined) return undefined;
  const base = { text, argStart, start: argStart, command, origin: TYPED };
  if ((command === 'global' || command === 'vglobal') && argStart < text.length) {
    const { isClosed, end } = readDelimited(text, argStart, editor.options.magic);
    return isClosed ? commandContext(editor, text, end) : undefined;
  }
  if ((command === 'read' || command === 'write') && (text[argStart] === '!' || (bang && command === 'read'))) {
    return shellContext({ ...base, kind: 'shellcmd' }, argStart + Number(text[argStart] === '!'));
  }
  const kind = row?.complete ?? (row?.files && 'file');
  const arg = text.slice(argStart);
  if (kind === 'command') return commandContext(editor, text, argStart);
  const place =
    kind && placeInArgument(kind, arg, command, (name) => editor.state.get(AutocommandGroups).names.has(name));
  return place ? refine(editor, { ...base, kind: place.kind, start: argStart + place.start }) : undefined;
}

/** For an argument of `kind`, as that of a user command or the line of `input()`. */
export function argumentContext(editor: Editor, base: Omit<CompletionContext, 'start'>): CompletionContext | undefined {
  const { kind, text, argStart } = base;
  const arg = text.slice(argStart);
  const place = kind === 'mapping' ? placeInArgument(kind, arg, '', () => false) : undefined;
  return refine(editor, {
    ...base,
    start: argStart + (kind === 'command' ? 0 : (place?.start ?? lastArgumentStart(arg))),
  });
}

/** For an Ex command line; undefined where nothing can be completed. */
export function commandContext(editor: Editor, text: Bytes, from = 0): CompletionContext | undefined {
  const parts = lastCommand(editor, text, from);
  if (!parts) return undefined;
  const { row, name: command, nameStart: start, argStart } = parts;
  if (parts.endsInName) return { kind: 'command', text, start, argStart: start, command: '', origin: TYPED };
  if (!row || !('origin' in row)) return builtinContext(editor, text, parts);
  const { complete: kind, origin } = row as UserCommand;
  return kind === undefined ? undefined : argumentContext(editor, { kind, text, argStart, command, origin });
}
