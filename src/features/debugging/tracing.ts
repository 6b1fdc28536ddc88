// What a high 'verbose' tells about functions, exceptions and commands.
import type { Editor } from '../../editor/editor.ts';
import { callStack, describeStack } from '../../editor/scripts.ts';
import type { Frame, Observer } from '../../ex/script/interpreter.ts';
import { toSource } from '../../script/show.ts';
import { isNumber } from '../../script/values.ts';
import type { Bytes } from '../../text/bytes.ts';

const FUNCTIONS = 12;
const EXCEPTIONS = 13;
const COMMANDS = 15;

export class Tracer implements Observer {
  constructor(private readonly editor: Editor) {}

  get isActive(): boolean {
    return this.editor.options.verbose >= FUNCTIONS;
  }

  enter({ kind, name }: Frame): void {
    if (kind === 'function') this.trace(FUNCTIONS, `calling ${name}`);
  }

  command(source: Bytes, { reads, lineZero }: Frame): void {
    if (reads === 'keyboard') return;
    const line = this.editor.origin.line - lineZero;
    this.trace(COMMANDS, reads === 'other' ? `Executing: ${source}` : `line ${line}: ${source}`);
  }

  leave({ kind, name, result }: Frame): void {
    if (kind !== 'function') return;
    const caller = callStack(this.editor).slice(-2, -1);
    const shown = isNumber(result) ? `#${result}` : toSource(result);
    this.trace(FUNCTIONS, this.editor.errors.isAborting ? `${name} aborted` : `${name} returning ${shown}`);
    if (caller.length > 0) this.trace(FUNCTIONS, `continuing in ${describeStack(caller).replace(/^function /, '')}`);
  }

  exception(stage: string, value: Bytes): void {
    this.trace(EXCEPTIONS, `Exception ${stage}: ${value}`);
  }

  private trace(level: number, text: Bytes): void {
    if (this.editor.options.verbose >= level) this.editor.messages.trace(text);
  }
}
