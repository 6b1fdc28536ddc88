// An Ex command's syntax is data, so that parsing, completion, `exists()` and help share one table.
import type { Editor } from '../editor/editor.ts';
import type { Reader } from '../vimscript/reader.ts';
import type { Bytes } from '../base/bytes.ts';
import type { LineRange } from '../text/position.ts';
import type { Modification } from './modifiers.ts';
import type { Action } from './flow.ts';
import type { Counted } from './range-kinds.ts';
import type { RangeSyntax } from './range-syntax.ts';
import type { Parsing } from './statement.ts';

/**
 * What the numbers of a range count. 'line' defaults to the cursor's line and 'all' to the whole buffer.
 * 'anyWindow' also takes a number that no window has, and 'count' takes only a number.
 */
export type RangeKind =
  | 'line'
  | 'all'
  | 'buffers'
  | 'loadedBuffers'
  | 'windows'
  | 'anyWindow'
  | 'tabs'
  | 'args'
  | 'quickfix'
  | 'number'
  | 'count';

export interface CommandSyntax {
  /** The optional part is in brackets: `s[ubstitute]`. */
  readonly name: string;
  readonly help: string;
  /** Without one, a range gives E481. */
  readonly range?: RangeKind;
  /** Gives what the range counts, where that is not the same for all commands of its kind. */
  counted?(editor: Editor, name: string): Counted;
  /** With no range it covers all the buffers, windows or the like. */
  readonly coversAll?: boolean;
  /** Address 0 stays 0. */
  readonly zero?: boolean;
  readonly bang?: boolean;
  /** A number may follow the name; it changes the range as for `:d 3` and `:b 3`. */
  readonly count?: boolean;
  readonly register?: 'read' | 'write';
  /** The flags `l`, `#` and `p` may follow. */
  readonly printFlags?: boolean;
  /** Without one, an argument gives E488. */
  readonly arg?: 'optional' | 'required';
  /** The argument holds file names: `%`, `#` and `<cword>` are replaced, and for 'one' wildcards and backslashes too. */
  readonly files?: 'one' | 'many';
  /** `+cmd` may come first. */
  readonly plusCommand?: boolean;
  /** `++opt` may come first. */
  readonly fileOptions?: boolean;
  /**
   * By default `|` ends the command and `"` starts a comment. With 'noComment' only `|` does, and with 'included'
   * neither. A function gets the rest of the line and gives the offset at which the command ends.
   */
  readonly bar?: 'noComment' | 'included' | ((rest: Bytes, editor: Editor) => number);
  /** Needs 'modifiable'. */
  readonly edits?: boolean;
  /** Allowed in the sandbox. */
  readonly sandbox?: boolean;
  /** May leave the buffer or window, so it is refused in the command-line window and while the text is locked. */
  readonly leaves?: boolean;
  /** The built-in extra that it belongs to. It exists only while that is on, and gives way to any user command. */
  readonly extra?: string;
  /** A name of `:help :command-complete`. */
  readonly complete?: string;
}

export interface Command extends CommandSyntax {
  run(call: CommandArguments, editor: Editor): void;
}

/** A command of the script language, which reads its own argument, and only once. */
export interface LanguageCommand extends CommandSyntax {
  /** It opens, goes on with or closes a block, so a modifier applies to its condition alone. */
  readonly isBlock?: boolean;
  /** Gives nothing when there is nothing to do at run time. */
  compile(parsing: Parsing): Action | undefined;
}

/** A command that goes before another, like `:silent`. */
export interface ModifierCommand extends CommandSyntax {
  modify(reader: Reader, range: RangeSyntax | undefined, editor: Editor): Modification;
}

export type CommandRow = Command | LanguageCommand | ModifierCommand;

/** One use of a command. `first` and `last` are checked, and hold the default when no range was given. */
export interface CommandArguments extends LineRange {
  /** The full name. */
  readonly name: string;
  /** The command as it was written, with the rest of its line. */
  readonly source: Bytes;
  /** How many addresses were given; a count adds one. */
  readonly addresses: number;
  readonly bang: boolean;
  readonly arg: Bytes;
  readonly count: number | undefined;
  readonly register: Bytes | undefined;
  readonly printFlags: Bytes;
  /** How often the name was written: 3 for `:>>>`. */
  readonly repeats?: number;
  readonly plusCommand: Bytes | undefined;
  /** Each without its `++`: `['enc=latin1', 'p']`. */
  readonly fileOptions: readonly Bytes[];
  /** The next line of the script or the input, for `:append`; undefined at the end. */
  nextLine(): Bytes | undefined;
}

export class Commands {
  readonly rows: CommandRow[] = [];
  /** Filled by the first look-up. */
  readonly byInitial = new Map<string, CommandRow[]>();
  /** By each spelling that has been looked up. */
  readonly found = new Map<Bytes, CommandRow | undefined>();
  /** For a name that starts with a capital and has no row. */
  compileUserCommand: LanguageCommand['compile'] | undefined = undefined;
}

export function addCommands(editor: Editor, rows: readonly CommandRow[]): void {
  const commands = editor.state.get(Commands);
  commands.rows.push(...rows);
  commands.byInitial.clear();
  commands.found.clear();
}
