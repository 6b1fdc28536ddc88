// What holds for a stretch of work and for all that it runs in turn: `:silent`, `:try`, the sandbox and their kin.
import type { Bytes } from '../base/bytes.ts';
import type { Editor } from './editor.ts';
import type { EventName } from './events/autocommand-events.ts';
import { type Modifiers, NO_MODIFIERS } from './modifiers.ts';

export interface Context {
  /** Those of the running Ex command. The commands that it runs start without any. */
  readonly modifiers: Modifiers;

  /** Nothing may reach outside the editor or change the text: E48. */
  readonly sandbox: boolean;
  /** A folder's vimrc is running under 'secure': E12. */
  readonly secure: boolean;
  /** Neither the text nor the current window may change: E565. */
  readonly textLock: boolean;
  /** No window may open or close. */
  readonly layoutLock: boolean;
  /** Unless empty, the error for taking the current window from its buffer, or for leaving that window. */
  readonly pinError: Bytes;

  /** `:silent`: no message shows. */
  readonly silent: boolean;
  /** `:silent!`: an error only sets `v:errmsg`. */
  readonly silentErrors: boolean;
  /** `:redir` gets the errors that `:silent!` hides, but `execute()` does not. */
  readonly redirectsSilenced: boolean;
  /** In an option's expression such as 'indentexpr', an error leaves no trace, and stops and throws nothing. */
  readonly mutesErrors: boolean;
  /** While `assert_fails()` waits for an error, `:try` makes no exception of it. */
  readonly expectsErrors: boolean;
  readonly inTry: boolean;

  /** `:global` is running its command. */
  readonly inGlobal: boolean;
  /** The keys come from `:normal`, so nothing waits for the user. */
  readonly inNormal: boolean;
  /** In a timer's or a channel's callback. */
  readonly inCallback: boolean;
  /** In the expression of a mapping, which may not use `:normal`. */
  readonly inMappingExpression: boolean;

  /** The events that do not happen, as WinEnter while `:all` opens its windows. */
  readonly heldEvents: readonly EventName[] | 'all';
  /** No jump is noted, as in `:bufdo`. */
  readonly keepsJumps: boolean;
  /** The keys that are read do not end the undo step. */
  readonly holdsUndoStep: boolean;
}

/** Between two commands of the user. */
export const TOP_CONTEXT: Context = {
  modifiers: NO_MODIFIERS,
  sandbox: false,
  secure: false,
  textLock: false,
  layoutLock: false,
  pinError: '',
  silent: false,
  silentErrors: false,
  redirectsSilenced: true,
  mutesErrors: false,
  expectsErrors: false,
  inTry: false,
  inGlobal: false,
  inNormal: false,
  inCallback: false,
  inMappingExpression: false,
  heldEvents: [],
  keepsJumps: false,
  holdsUndoStep: false,
};

/** The one way to change the context; it is put back however `work` ends. A generator must not yield inside it. */
export function withContext<Result>(editor: Editor, changes: Partial<Context>, work: () => Result): Result {
  const outer = editor.context;
  editor.context = Object.assign({ ...outer }, changes);
  try {
    return work();
  } finally {
    editor.context = outer;
  }
}

/** What is not passed on from a command to the code that it sets off. All else is inherited. */
const NOT_INHERITED = {
  /** An autocommand, a function, a sourced file or `:execute`. */
  commands: { modifiers: NO_MODIFIERS },
  /** A timer or a channel's callback, which only happens to run while the command waits. */
  callback: { modifiers: NO_MODIFIERS, inTry: false, inCallback: true },
  /** A question to the user, which shows under `:silent` and waits in `:normal`. */
  question: { silent: false, inNormal: false },
} satisfies Record<string, Partial<Context>>;

export const apartAs = <Result>(editor: Editor, kind: keyof typeof NOT_INHERITED, work: () => Result): Result =>
  withContext(editor, NOT_INHERITED[kind], work);

/** Runs script code in the middle of a command, where it may change neither the text nor the current window. */
export const withTextLocked = <Result>(editor: Editor, work: () => Result): Result =>
  withContext(editor, { textLock: true }, work);

/** Like `withTextLocked`, and the cursor of `window` comes back to where it was. */
export function withCursorKept<Result>(editor: Editor, work: () => Result, window = editor.window): Result {
  const { cursor, wantedVcol, wantsCursorColumn } = window;
  try {
    return withTextLocked(editor, work);
  } finally {
    Object.assign(window, { cursor, wantedVcol, wantsCursorColumn });
  }
}

export const silently = <Result>(editor: Editor, work: () => Result): Result =>
  withContext(editor, { silent: true }, work);

export const asOneUndoStep = <Result>(editor: Editor, work: () => Result): Result =>
  withContext(editor, { holdsUndoStep: true }, work);
