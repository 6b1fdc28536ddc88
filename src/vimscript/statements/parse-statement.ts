// Parsing one command: its modifiers, its range, its name, and then whatever its row asks for.
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { readDelimited } from '../../pattern/delimited.ts';
import { asVimError, messagesOf } from '../failure.ts';
import { Reader } from '../reader.ts';
import type { Assignable } from '../syntax.ts';
import { readArgumentText } from './argument-end.ts';
import { type CommandSyntax, fullName, readCommandName, type SyntaxRules } from './command-syntax.ts';
import { isUserCommandName, quirksOf } from './quirks.ts';
import { parseRange, type RangeSyntax } from './range.ts';
import type { Invalid, LinePurpose, ModifierSyntax, SourceLine, StatementNode } from './tree.ts';

const NO_COMMAND = /[ \t:]*(?:"|$)|^#!/y;
const UP_TO_LONE_DOT = /(?:[^]*?\n)??\.(?=\n|$)|[^]*/y;
const HIDE: ModifierSyntax = { name: 'hide', bang: false, range: undefined, pattern: '' };
const NO_MODIFIER_COMMANDS: readonly ModifierSyntax[] = [];

/** The lines after the one that is being parsed, for a here document or the body of a function. */
export interface FollowingLines {
  /** More may come than those that are known now. */
  readonly hasSource: boolean;
  /** There is this one line and no other. */
  readonly isSingle: boolean;
  /** The line is then no command. */
  takeLine(purpose: LinePurpose): SourceLine | undefined;
  /** Whoever types a function learns before its body that the name is taken. */
  refusesFunction(place: Assignable, bang: boolean): boolean;
}

/** A command of the script language, which reads its own argument. */
export interface LanguageCommand extends CommandSyntax {
  /** It opens, goes on with or closes a block. */
  readonly isBlock?: boolean;
  /** Gives nothing when there is nothing to run. */
  parse(parser: StatementParser): StatementNode | undefined;
}

export const isLanguageCommand = (row: CommandSyntax): row is LanguageCommand => 'parse' in row;

function skipColons(reader: Reader): Reader {
  while (reader.isAt(' \t:')) reader.at++;
  return reader;
}

function readFilterPattern(reader: Reader): Bytes {
  if (reader.skipBlanks().isAtCommandEnd) fail(E.argumentRequired);
  let pattern = reader.read(/\w[^ \t]*/y);
  if (!pattern) {
    ({ source: pattern, end: reader.at } = readDelimited(reader.text, reader.at));
    reader.read(/[gjf]*/y);
  }
  return reader.skipBlanks().peek() === '' ? fail(E.invalidCommand) : pattern;
}

/** One command while it is parsed, and afterwards the result. */
export class StatementParser {
  readonly source: Bytes;
  name = '';
  range: RangeSyntax | undefined = undefined;
  bang = false;
  printFlag = '';
  modifiers = NO_MODIFIER_COMMANDS;
  isBlock = false;
  /** Undefined for a comment, and whatever else has nothing to run. */
  node: StatementNode | undefined = undefined;
  /** Where the next command of the line starts, if there is one. */
  next: Reader | undefined = undefined;

  constructor(
    readonly reader: Reader,
    readonly rules: SyntaxRules,
    readonly lines: FollowingLines,
  ) {
    this.source = reader.rest;
  }

  /** Gives an error as a node. The rest of the line is lost, unless the error lies just before a bar. */
  orInvalid<Node>(parse: () => Node): Node | Invalid {
    try {
      return parse();
    } catch (thrown) {
      return this.giveUp({ kind: 'invalid', messages: messagesOf(asVimError(thrown)) });
    }
  }

  checkEnd(): void {
    if (!this.reader.skipBlanks().isAtCommandEnd) fail(E.trailingText(this.reader.rest));
  }

  /** `text` takes the place of the rest of the line. */
  continueWith(text: Bytes): void {
    this.next = new Reader(text, 0, this.rules.version);
  }

  parse(): this {
    const { reader } = this;
    if (reader.sees(NO_COMMAND)) reader.read(/[^\n]*/y);
    else this.node = this.orInvalid(() => this.parseArgument(this.readHead()));
    if (reader.skipBlanks().take('|') || reader.take('\n')) this.next ??= reader;
    return this;
  }

  private giveUp(invalid: Invalid): Invalid {
    if (!this.reader.skipBlanks().sees(/\n|\|(?!\|)/y)) this.reader.at = this.reader.text.length;
    return invalid;
  }

  /** With its flag in 'cpoptions', `:*` is `:@` and no range. Skips colons and blanks. */
  private seesStarCommand(): boolean {
    return skipColons(this.reader).isAt('*') && this.rules.cpoptions.includes('*');
  }

  /** Reads up to the argument. Gives no row for a user command, an unknown one, or none at all. */
  private readHead(): CommandSyntax | undefined {
    const { reader, rules } = this;
    for (;;) {
      const range = this.seesStarCommand() ? undefined : parseRange(reader, rules.magic);
      this.range = range ?? this.range;
      const written = this.seesStarCommand() && reader.take('*') ? '@' : readCommandName(reader);
      const row = written ? rules.findCommand(written) : undefined;
      const name = row ? fullName(row) : written;
      if (row?.modifier) this.readModifier(row, name, row.range && range);
      else if (name === 'hide' && !range && !reader.sees(/[ \t]*(?:[|"\n!]|$)/y))
        this.modifiers = [...this.modifiers, HIDE];
      else {
        this.name = name;
        this.bang = name !== '' && !quirksOf(name).bangDelimits && reader.take('!');
        reader.skipBlanks();
        return row;
      }
    }
  }

  private readModifier(row: CommandSyntax, name: string, range: RangeSyntax | undefined): void {
    const bang = row.bang === true && this.reader.take('!');
    const pattern = row.modifier === 'withPattern' ? readFilterPattern(this.reader) : '';
    this.modifiers = [...this.modifiers, { name, bang, range, pattern }];
    if (range) this.range = undefined;
  }

  private parseArgument(row: CommandSyntax | undefined): StatementNode | undefined {
    const { reader } = this;
    if (row) return isLanguageCommand(row) ? this.parseLanguage(row) : this.parseCommand(row);
    if (isUserCommandName(this.name)) return this.parseUserCommand();
    if (!this.name && reader.isAtCommandEnd) {
      const hasBar = reader.peek() === '|';
      return this.range || hasBar ? { kind: 'range', hasBar } : undefined;
    }
    this.name = '';
    reader.at = reader.text.length;
    return fail(E.notAnEditorCommand(this.source));
  }

  private parseLanguage(row: LanguageCommand): StatementNode | undefined {
    this.isBlock = row.isBlock === true;
    const problem = this.problemOfForm(row);
    if (problem) return this.giveUp({ kind: 'invalid', messages: [problem], quotesCommand: true });
    if (this.isBlock && !row.arg) this.checkEnd();
    const node = row.parse(this);
    if (!this.isBlock) this.checkEnd();
    return node;
  }

  private problemOfForm(row: CommandSyntax): Bytes | undefined {
    const lacksArgument = row.arg === 'required' && this.reader.isAtSeparator;
    return misuseOf(row, this) ?? (lacksArgument ? E.argumentRequired : undefined);
  }

  private parseCommand(row: CommandSyntax): StatementNode {
    const { reader } = this;
    const { joinsFlag, takesBlock, takesLines } = quirksOf(this.name);
    if (joinsFlag && !reader.isAfterBlank) this.printFlag = reader.read(/[lp]/y);
    const text = readArgumentText(reader, this, row, this.rules);
    if (takesBlock && /(?:^|[ \t])\{[ \t]*$/.test(text)) this.refuseBlock();
    // The lines for `:append` come right after it in a text of several lines, or where no others can follow.
    const hasLines = takesLines && reader.read(this.lines.hasSource ? /\n/y : /[|\n]/y);
    return { kind: 'command', text, lines: hasLines ? reader.read(UP_TO_LONE_DOT).split('\n') : undefined };
  }

  private refuseBlock(): never {
    for (let line; (line = this.lines.takeLine('raw'));) if (/^[ \t]*\}/.test(line.text)) break;
    return fail(E.noVim9Block);
  }

  /** One that is not defined yet takes the whole line; it is looked up again when it runs. */
  private parseUserCommand(): StatementNode {
    const { reader, rules, name } = this;
    const start = reader.at;
    readArgumentText(reader, this, rules.findUserCommand(name) ?? { name, help: '', bar: 'included' }, rules);
    return { kind: 'userCommand', text: reader.text.slice(start, reader.at) };
  }
}

/** The error for a range or a `!` that the command does not take. */
export function misuseOf(row: CommandSyntax, head: { range: unknown; bang: boolean }): Bytes | undefined {
  if (head.range && !row.range) return E.noRangeAllowed;
  return head.bang && !row.bang ? E.noBangAllowed : undefined;
}

/** It never throws: what is wrong becomes an `Invalid` node. */
export const parseStatement = (reader: Reader, rules: SyntaxRules, lines: FollowingLines): StatementParser =>
  new StatementParser(reader, rules, lines).parse();
