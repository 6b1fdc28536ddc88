// Parsing one command: its modifiers, its range, its name, and then whatever its row asks for.
import type { Editor } from '../editor/editor.ts';
import { asVimError } from '../editor/messages/errors.ts';
import type { Reader } from '../vimscript/reader.ts';
import type { Bytes } from '../base/bytes.ts';
import { fail } from '../base/errors.ts';
import { compileBareRange } from './bare-range.ts';
import { type CommandRow, Commands, type LanguageCommand } from './command.ts';
import { compileCommand } from './compile-command.ts';
import { recoverFromError } from './execute.ts';
import { checkForm, type Head, refuse } from './invoke.ts';
import { findCommand, fullName, readCommandName } from './lookup.ts';
import { HIDE, type Modification, withModifiers } from './modifiers.ts';
import type { Action, Flow } from './flow.ts';
import type { ScriptLines, Program } from './program.ts';
import { isUserCommandName, quirksOf } from './quirks.ts';
import { parseRange, type RangeSyntax } from './range-syntax.ts';
import type { CallFrame, Scope } from './script/interpreter.ts';

const NO_COMMAND = /[ \t:]*(?:"|$)|^#!/y;

function skipColons(reader: Reader): Reader {
  while (reader.isAt(' \t:')) reader.at++;
  return reader;
}

/** One command while it is parsed. */
export class Parsing implements Head {
  readonly scope: Scope;
  readonly editor: Editor;
  readonly source: Bytes;
  name = '';
  range: RangeSyntax | undefined = undefined;
  bang = false;
  isBlock = false;
  printFlag = '';
  private readonly modifications: Modification[] = [];

  constructor(
    readonly program: Program,
    readonly reader: Reader,
  ) {
    this.scope = program.scope;
    this.editor = program.scope.interpreter.editor;
    this.source = reader.rest;
  }

  /** The lines that follow, for the command to read when it runs. */
  followingLines(): ScriptLines {
    const { program } = this;
    const { lineIndex } = program;
    return (purpose) => program.takeLineAfter(lineIndex, purpose);
  }

  /** Makes `work` run under the command's modifiers. Its errors are dealt with there, and `failed` gives the result. */
  modified<Result>(work: (frame: CallFrame) => Result, failed: (flow: Flow) => Result): (frame: CallFrame) => Result {
    const { editor, modifications, name } = this;
    if (modifications.length === 0) return work;
    return (frame) =>
      withModifiers(editor, modifications, () => {
        try {
          return work(frame);
        } catch (thrown) {
          return failed(recoverFromError(thrown, name, frame));
        }
      });
  }

  /** A syntax error counts only if the command is reached, so it becomes a function that throws. */
  postponing<Work>(compile: () => Work): Work | (() => never) {
    try {
      return compile();
    } catch (thrown) {
      const error = asVimError(thrown);
      if (!this.reader.skipBlanks().sees(/\n|\|(?!\|)/y)) this.reader.at = this.reader.text.length;
      return () => {
        throw error;
      };
    }
  }

  checkEnd(): void {
    if (!this.reader.skipBlanks().isAtCommandEnd) fail(`E488: Trailing characters: ${this.reader.rest}`);
  }

  compile(): Action | undefined {
    const action = this.postponing(() => this.compileRow(this.readHead()));
    return action && !this.isBlock ? this.modified(action, (flow) => flow) : action;
  }

  /** With its flag in 'cpoptions', `:*` is `:@` and no range. Skips colons and blanks. */
  private seesStarCommand(): boolean {
    return skipColons(this.reader).isAt('*') && this.editor.options.cpoptions.includes('*');
  }

  /** Reads up to the argument. Gives no row for a user command, an unknown one, or none at all. */
  private readHead(): CommandRow | undefined {
    const { reader, editor } = this;
    for (;;) {
      const range = this.seesStarCommand() ? undefined : parseRange(reader, editor.options.magic);
      this.range = range ?? this.range;
      const written = this.seesStarCommand() && reader.take('*') ? '@' : readCommandName(reader);
      const row = written ? findCommand(editor, written) : undefined;
      const name = row ? fullName(row) : written;
      if (row && 'modify' in row) {
        this.modifications.push(row.modify(reader, row.range && range, editor));
        if (row.range && range) this.range = undefined;
      } else if (name === 'hide' && !range && !reader.sees(/[ \t]*(?:[|"\n!]|$)/y)) this.modifications.push(HIDE);
      else {
        this.name = name;
        this.bang = name !== '' && !quirksOf(name).bangDelimits && reader.take('!');
        reader.skipBlanks();
        return row;
      }
    }
  }

  private compileRow(row: CommandRow | undefined): Action | undefined {
    if (row && 'compile' in row) return this.compileLanguage(row);
    if (row && 'run' in row) return compileCommand(this, row);
    const { compileUserCommand } = this.editor.state.get(Commands);
    if (compileUserCommand && isUserCommandName(this.name)) return compileUserCommand(this);
    if (!this.name && this.reader.isAtCommandEnd) return compileBareRange(this);
    this.name = '';
    this.reader.at = this.reader.text.length;
    return fail(`E492: Not an editor command: ${this.source}`);
  }

  private compileLanguage(row: LanguageCommand): Action | undefined {
    this.isBlock = row.isBlock === true;
    checkForm(this.editor, row, this);
    if (this.isBlock && !row.arg) this.checkEnd();
    if (row.arg === 'required' && this.reader.isAtSeparator) refuse(this.editor, 'E471: Argument required', this);
    const action = row.compile(this);
    if (!this.isBlock) this.checkEnd();
    return action;
  }
}

interface Parsed {
  readonly run: Action | undefined;
  readonly name: string;
  readonly isBlock: boolean;
  /** No command follows in the line. */
  readonly isLast: boolean;
}

export function parseStatement(program: Program, reader: Reader): Parsed {
  if (reader.sees(NO_COMMAND)) {
    reader.read(/[^\n]*/y);
    return { run: undefined, name: '', isBlock: false, isLast: !reader.take('\n') };
  }
  const parsing = new Parsing(program, reader);
  const run = parsing.compile();
  const isLast = !(reader.skipBlanks().take('|') || reader.take('\n'));
  return { run, name: parsing.name, isBlock: parsing.isBlock, isLast };
}
