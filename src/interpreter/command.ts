// The table of Ex commands, and what a command is given when it runs.
import type { Editor } from '../editor/editor.ts';
import type { Bytes } from '../base/bytes.ts';
import type { LineRange } from '../text/position.ts';
import type { Counted } from './range-kinds.ts';
import { type CommandSyntax, CommandTable } from '../vimscript/statements/command-syntax.ts';
import type { ModifierSyntax } from '../vimscript/statements/tree.ts';
import type { Modifiers } from '../editor/modifiers.ts';
import type { LanguageCommand } from '../vimscript/statements/parse-statement.ts';
import { LineSet } from '../text/line-set.ts';

export interface Command extends CommandSyntax {
  /** Gives what the range counts, where that is not the same for all commands of its kind. */
  counted?(editor: Editor, name: string): Counted;
  /** Whether this use of it, under `:global`, can do all the marked lines in one call. `run` then gets them. */
  takesLineSet?(call: CommandArguments, editor: Editor): boolean;
  run(call: CommandArguments, editor: Editor, marked?: LineSet): void;
}

/** A command that goes before another, like `:silent`. */
export interface ModifierCommand extends CommandSyntax {
  /** What it asks for, at the moment when its command runs. */
  modify(syntax: ModifierSyntax, editor: Editor): Modifiers;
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

export class Commands extends CommandTable<CommandRow> {}

export const addCommands = (editor: Editor, rows: readonly CommandRow[]): void => editor.state.get(Commands).add(rows);
