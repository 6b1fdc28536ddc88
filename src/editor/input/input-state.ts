// What the modes are in the middle of, as far as the screen and scripts can see it.
import type { Bytes } from '../../base/bytes.ts';
import type { Position } from '../../text/position.ts';
import type { Editor } from '../editor.ts';
import { Signal } from '../../base/signal.ts';
import type { Window } from '../window.ts';

export type InsertKind = 'insert' | 'replace' | 'virtualReplace';

/** As `getcmdtype()` gives it: '@' is `input()`, '-' is `:append` and '>' is the debugger. */
export type CommandLineKind = ':' | '/' | '?' | '=' | '@' | '-' | '>';

/** As 'belloff' names it. */
export type BellCause = 'complete' | 'error' | 'esc' | 'operator' | 'showmatch';

/** The matches of command-line completion. */
export interface WildMenu {
  /** As they are shown: a file without its folder. */
  readonly items: readonly Bytes[];
  /** -1 for the text that was typed. */
  selected: number;
}

export interface CommandLine {
  readonly kind: CommandLineKind;
  /** What stands before the text: the kind, or the last line of the prompt of `input()`. */
  readonly prompt: Bytes;
  text: Bytes;
  /** A byte offset in `text`. */
  cursor: number;
  /** Each char shows as `*`. */
  readonly secret: boolean;
  /** From a `<silent>` mapping, so not shown. */
  silent: boolean;
  /** The mappings of `:lmap` apply. */
  usesLanguageMappings: boolean;
  /** Set while 'wildmenu' shows in the status line. */
  wildMenu: WildMenu | undefined;
}

export interface CommandWindow {
  readonly kind: CommandLineKind;
  readonly window: Window;
  /** The window that it was opened from. */
  readonly home: Window;
  /** `:quit` or the like has asked for it to close. */
  isQuit: boolean;
  /** An Ex command to run once it has closed. */
  afterwards?: Bytes;
}

export interface MenuItem {
  readonly text: Bytes;
  readonly kind: Bytes;
  readonly extra: Bytes;
}

export interface PopupMenu {
  readonly items: readonly MenuItem[];
  /** -1 for none. */
  selected: number;
  /** Where the completed text starts: a byte offset in the cursor's line, or in the command line while one is open. */
  readonly col: number;
  /** The screen sets this to where it drew the menu. */
  place?: { row: number; column: number; height: number; width: number; hasScrollbar: boolean };
}

/** What 'incsearch' shows. */
interface SearchPreview {
  /** Stands in for the last pattern in 'hlsearch'. */
  readonly pattern: Bytes;
  readonly first: number;
  readonly last: number;
  /** The match at the cursor; `end` is just past it. */
  readonly match: { readonly start: Position; readonly end: Position } | undefined;
}

interface CompletionStatus {
  /** Follows "--" in the mode message: " Keyword completion (^N^P)". */
  message: Bytes;
  /** "match 1 of 3". */
  extra: Bytes;
  extraGroup: string | undefined;
  /** After CTRL-X, while the kind is not chosen yet. */
  isChoosing: boolean;
}

export class InputState {
  /** The mode to go back to after one command: CTRL-O or `:startinsert`. */
  resumeMode: InsertKind | undefined = undefined;
  /** 'vi' after `Q`, 'vim' after `gQ`. */
  exMode: 'vi' | 'vim' | undefined = undefined;
  commandLine: CommandLine | undefined = undefined;
  commandWindow: CommandWindow | undefined = undefined;
  popupMenu: PopupMenu | undefined = undefined;
  searchPreview: SearchPreview | undefined = undefined;
  completion: CompletionStatus | undefined = undefined;
  recordingRegister: Bytes = '';
  executingRegister: Bytes = '';
  /** Keys that wait for more, for 'showcmd': the start of a mapping, or CTRL-V and its digits. */
  pendingKeys: Bytes = '';
  /** Shown at the cursor while a key waits for the next: `^`, `"` or `?`. */
  cursorChar: Bytes = '';
  /** While `getchar()` waits, the cursor shows at the end of the messages. */
  isInGetchar = false;
  /** For tests: what is put off while keys wait is done all the same. */
  ignoresTypeahead = false;
  /** Grows with each key that the user types. */
  typedCount = 0;

  /** The main loop is about to take a command, with no replayed keys left. */
  readonly onRest = new Signal();
  /** After each Normal mode command, in `:normal` too. */
  readonly onCommandEnd = new Signal();
  /** A key failed, but what follows it in a mapping or a macro still runs. */
  readonly onBell = new Signal<BellCause>();
  /** Insert mode is about to erase before the cursor. */
  readonly onBackspace = new Signal();
  /** A move of the cursor has ended a change in Insert mode. */
  readonly onInsertBreak = new Signal();
  readonly onCommandLineStart = new Signal<CommandLine>();
  /** Matches were listed below the line, which is to show again below them. */
  readonly onCommandLineListing = new Signal<CommandLine>();
  /** With whether the line was accepted. */
  readonly onCommandLineEnd = new Signal<CommandLine, boolean>();
}

export const inputState = (editor: Editor): InputState => editor.state.get(InputState);
