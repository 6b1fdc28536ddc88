// The scripts that have been sourced, and what is running in them.
import { newScope } from '../vimscript/dict.ts';
import type { Bytes } from '../base/bytes.ts';
import type { Editor } from './editor.ts';
import { withTilde } from './files/paths.ts';
import type { ScriptLocation } from '../vimscript/statements/tree.ts';

export const TYPED: ScriptLocation = { scriptId: 0, line: 0 };

export class Script {
  /** `s:` */
  readonly variables = newScope();
  /** From `:scriptversion`. */
  version = 1;
  timesSourced = 0;

  constructor(
    readonly id: number,
    readonly path: Bytes,
  ) {}
}

/** Commands that come from no script, but not from the keyboard either. */
export const FROM_MODELINE: ScriptLocation = { scriptId: -1, line: 0 };
export const FROM_CMD_ARGUMENT: ScriptLocation = { scriptId: -2, line: 0 };
export const FROM_C_ARGUMENT: ScriptLocation = { scriptId: -3, line: 0 };
export const FROM_ENVIRONMENT: ScriptLocation = { scriptId: -4, line: 0 };
const OTHER_SOURCES = ['modeline', '--cmd argument', '-c argument', 'environment variable'];

/** One level of the call stack. */
export interface CallStackEntry {
  readonly kind: 'function' | 'script' | 'other';
  /** '' for a level that is not shown. */
  readonly name: Bytes;
  /** The script line that counts as its line 0. */
  readonly lineZero: number;
  readonly caller: CallStackEntry | undefined;
  /** The line that the caller is at. */
  readonly calledFrom: ScriptLocation;
}

export interface StackLevel extends Pick<CallStackEntry, 'kind' | 'name'> {
  /** 0 where there are no lines. */
  readonly line: number;
}

export class Scripts {
  /** The one with id 1 comes first. */
  readonly all: Script[] = [];

  byId(id: number): Script | undefined {
    return id > 0 ? this.all[id - 1] : undefined;
  }
}

/** From the outermost level to the innermost. */
export function callStack(editor: Editor): StackLevel[] {
  const levels: StackLevel[] = [];
  let { origin } = editor;
  for (let level: CallStackEntry | undefined = editor.services.script.running(); level; level = level.caller) {
    const { kind, name } = level;
    if (name) levels.push({ kind, name, line: kind === 'other' ? 0 : origin.line - level.lineZero });
    origin = level.calledFrom;
  }
  return levels.reverse();
}

/** Like "script /a.vim[3]..function Outer[2]..Inner". `<stack>` has the last line's number too. */
export function describeStack(levels: readonly StackLevel[], hasLastLine = false): Bytes {
  let lastKind = 'script';
  const parts = levels.map(({ kind, name, line }, index) => {
    const label = kind === lastKind || kind === 'other' ? '' : `${kind} `;
    lastKind = kind;
    return label + name + (line > 0 && (hasLastLine || index < levels.length - 1) ? `[${line}]` : '');
  });
  return parts.join('..');
}

/** What `<sfile>` and its kin stand for; undefined where they have no meaning. */
export function scriptWord(
  editor: Editor,
  word: 'sfile' | 'stack' | 'script' | 'slnum' | 'sflnum' | 'SID',
): Bytes | undefined {
  const { scriptId, line } = editor.origin;
  if (word === 'SID') return scriptId > 0 ? `<SNR>${scriptId}_` : undefined;
  if (word === 'sflnum') return line > 0 ? String(line) : undefined;
  if (word === 'script') return editor.state.get(Scripts).byId(scriptId)?.path;
  const levels = callStack(editor);
  const last = levels.at(-1);
  if (!last) return undefined;
  if (word === 'slnum') return last.line > 0 ? String(last.line) : undefined;
  return word === 'sfile' && last.kind !== 'function' ? last.name : describeStack(levels, word === 'stack');
}

/** What `:verbose` says after "Last set from"; undefined for what the user typed. */
export function describeOrigin(editor: Editor, { scriptId, line }: ScriptLocation): Bytes | undefined {
  const script = editor.state.get(Scripts).byId(scriptId);
  const source = script ? withTilde(editor, script.path) : OTHER_SOURCES[-scriptId - 1];
  return source && line > 0 ? `${source} line ${line}` : source;
}

/** Adds the "Last set from" line to a listing, if 'verbose' asks for it. */
export function showOrigin(editor: Editor, origin: ScriptLocation | undefined): void {
  const source = editor.options.verbose > 0 && origin && describeOrigin(editor, origin);
  if (source) editor.messages.line(`\tLast set from ${source}`);
}
