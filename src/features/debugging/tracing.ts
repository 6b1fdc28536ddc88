// What a high 'verbose' tells about functions, exceptions and commands.
import type { Editor } from '../../editor/editor.ts';
import { callStack, describeStack } from '../../editor/scripts.ts';
import {
  type ExceptionStage,
  type CallFrame,
  Interpreter,
  type Observer,
  type WaitingStage,
} from '../../interpreter/script/interpreter.ts';
import { toSource } from '../../vimscript/show.ts';
import { isNumber, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { splitClusters } from '../../base/utf8.ts';

const FUNCTIONS = 12;
const EXCEPTIONS = 13;
const WAITING = 14;
const COMMANDS = 15;

/** A long value loses its middle. */
function brief(value: Value): Bytes {
  const chars = splitClusters(toSource(value));
  return (chars.length < 80 ? chars : [...chars.slice(0, 38), '...', ...chars.slice(-39)]).join('');
}

export class Tracer implements Observer {
  constructor(private readonly editor: Editor) {}

  get isActive(): boolean {
    return this.editor.options.verbose >= FUNCTIONS;
  }

  enter({ kind, name, slots, extra }: CallFrame): void {
    if (kind !== 'function') return;
    const count = this.editor.state.get(Interpreter).functions.find(name)?.definition.parameters.length;
    const given = [...slots.slice(0, count), ...extra].filter((value) => value !== undefined);
    this.trace(FUNCTIONS, `calling ${name}(${given.map(brief).join(', ')})`);
  }

  command(source: Bytes, { reads, lineZero }: CallFrame): void {
    if (reads === 'keyboard') return;
    const line = this.editor.origin.line - lineZero;
    this.trace(COMMANDS, reads === 'other' ? `Executing: ${source}` : `line ${line}: ${source}`);
  }

  leave({ kind, name, result }: CallFrame): void {
    if (kind !== 'function') return;
    const caller = callStack(this.editor).slice(-2, -1);
    const shown = isNumber(result) ? `#${result}` : brief(result);
    this.trace(FUNCTIONS, this.editor.errors.isAborting ? `${name} aborted` : `${name} returning ${shown}`);
    if (caller.length > 0) this.trace(FUNCTIONS, `continuing in ${describeStack(caller).replace(/^function /, '')}`);
  }

  exception(stage: ExceptionStage, value: Bytes): void {
    this.trace(stage === 'made pending' || stage === 'resumed' ? WAITING : EXCEPTIONS, `Exception ${stage}: ${value}`);
  }

  jump(stage: WaitingStage, command: Bytes): void {
    this.trace(WAITING, `${command} ${stage}`);
  }

  private trace(level: number, text: Bytes): void {
    if (this.editor.options.verbose >= level) this.editor.messages.trace(text);
  }
}
