// What the parser learns from an editor, and the trees of the command lines that come again and again.
import type { Bytes } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import type { CommandSyntax, SyntaxRules } from '../vimscript/statements/command-syntax.ts';
import { isUserCommandName } from '../vimscript/statements/quirks.ts';
import { ScriptTree } from '../vimscript/statements/script-tree.ts';
import { findCommand } from './lookup.ts';
import { Program, type StatementCompiler } from './program.ts';
import type { Scope } from './script/interpreter.ts';
import { matchUserCommands } from './user-commands/table.ts';

const CACHE_SIZE = 1000;

/** The rules as they are at each moment, since a script changes them as it runs. */
export class EditorSyntax implements SyntaxRules {
  constructor(protected readonly editor: Editor) {}

  get version(): number {
    return this.editor.origin.version ?? 1;
  }

  get magic(): boolean {
    return this.editor.options.magic;
  }

  get cpoptions(): Bytes {
    return this.editor.options.cpoptions;
  }

  get grepprg(): Bytes {
    return this.editor.buffer.options.grepprg;
  }

  findCommand(written: Bytes): CommandSyntax | undefined {
    return findCommand(this.editor, written);
  }

  findUserCommand(written: Bytes): CommandSyntax | undefined {
    return matchUserCommands(this.editor, written).at(0);
  }
}

/** A command line's tree. It holds for as long as the rules would give its parser the same answers. */
class ParsedLine extends EditorSyntax {
  readonly tree: ScriptTree;
  private readonly settings = {
    version: this.version,
    magic: this.magic,
    cpoptions: this.cpoptions,
    grepprg: this.grepprg,
  };
  /** What each name with a capital stood for. */
  private readonly meanings: [written: Bytes, meaning: CommandSyntax | undefined][] = [];
  private first: Program | undefined = undefined;
  private others: WeakMap<Scope, Program> | undefined = undefined;

  constructor(editor: Editor, text: Bytes) {
    super(editor);
    this.tree = new ScriptTree('command line', this, [{ text }]);
  }

  get holds(): boolean {
    const { version, magic, cpoptions, grepprg } = this.settings;
    const isSetAlike =
      version === this.version && magic === this.magic && cpoptions === this.cpoptions && grepprg === this.grepprg;
    return isSetAlike && this.meanings.every(([written, meaning]) => this.meaningOf(written) === meaning);
  }

  override findCommand(written: Bytes): CommandSyntax | undefined {
    if (isUserCommandName(written)) this.meanings.push([written, this.meaningOf(written)]);
    return super.findCommand(written);
  }

  programFor(scope: Scope, compile: StatementCompiler): Program {
    this.first ??= new Program(scope, this.tree, compile);
    if (this.first.scope === scope) return this.first;
    const program = (this.others ??= new WeakMap()).get(scope) ?? new Program(scope, this.tree, compile);
    this.others.set(scope, program);
    return program;
  }

  private meaningOf(written: Bytes): CommandSyntax | undefined {
    return super.findCommand(written) ?? this.findUserCommand(written);
  }
}

/** A text is kept from the second time that it is met: most that a script builds never return. */
export class ParsedLines {
  private byText = new Map<Bytes, ParsedLine | undefined>();

  constructor(private readonly editor: Editor) {}

  get(text: Bytes): ParsedLine {
    const known = this.byText.get(text);
    return known?.holds ? known : new ParsedLine(this.editor, text);
  }

  /** After the line has run. One that has read further lines, or was not parsed to its end, cannot serve again. */
  keep(text: Bytes, line: ParsedLine): void {
    const { lines, isCutOff, top } = line.tree;
    if (this.byText.size >= CACHE_SIZE) this.byText = new Map();
    if (lines.length > 1 || isCutOff) this.byText.delete(text);
    else if (!top.isOpen) this.byText.set(text, this.byText.has(text) ? line : undefined);
  }
}
