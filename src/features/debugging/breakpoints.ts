// `:breakadd`, `:breakdel` and `:breaklist`.
import type { Editor } from '../../editor/editor.ts';
import { withTilde } from '../../editor/files/paths.ts';
import type { CallFrame } from '../../interpreter/script/interpreter.ts';
import { toSource } from '../../vimscript/show.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail, VimError } from '../../base/errors.ts';
import { parseSelector, type Selector, selects } from './selectors.ts';

/** Stops whenever its value changes. */
interface Watch {
  readonly kind: 'expr';
  readonly name: Bytes;
  shown: Bytes;
}

export class Breakpoints {
  readonly byNumber = new Map<number, Selector | Watch>();
  private lastNumber = 0;
  /** The line that each running function or script was last at. */
  private readonly lastLines = new WeakMap<CallFrame, number>();

  constructor(private readonly editor: Editor) {}

  add(arg: Bytes): void {
    const expression = /^expr[ \t]+(.+)/.exec(arg)?.[1];
    const added = expression
      ? { kind: 'expr' as const, name: expression, shown: this.show(expression) }
      : this.selector(arg);
    this.byNumber.set(++this.lastNumber, added);
  }

  remove(arg: Bytes): void {
    if (arg === '*') return this.byNumber.clear();
    if (!this.byNumber.delete(/^\d+$/.test(arg) ? Number(arg) : this.find(arg))) fail(E.breakpointNotFound(arg));
  }

  list(): void {
    const { editor, byNumber } = this;
    if (byNumber.size === 0) editor.messages.show('No breakpoints defined');
    for (const [number, point] of byNumber) {
      const where = point.kind === 'expr' ? point.name : `${withTilde(editor, point.name)}  line ${point.line}`;
      editor.messages.show(`${String(number).padStart(3)}  ${point.kind} ${where}`);
    }
  }

  /** What to tell the user if the line that is about to run is one to stop at; nothing if it is not. */
  hit(frame: CallFrame): Bytes[] {
    const line = this.editor.origin.line - frame.lineZero;
    const last = this.lastLines.get(frame) ?? 0;
    this.lastLines.set(frame, line);
    return [...this.byNumber.values()].flatMap((point) => {
      if (point.kind === 'expr') return this.changeOf(point);
      // A breakpoint in a line that does not run counts for the next one that does.
      const isReached = point.line === line ? line !== last : point.line > last && point.line < line;
      return isReached && selects(this.editor, point, frame)
        ? [`Breakpoint in "${frame.name}" line ${point.line}`]
        : [];
    });
  }

  private selector(arg: Bytes): Selector {
    const selector = parseSelector(this.editor, arg);
    return { ...selector, line: selector.line || 1 };
  }

  private find(arg: Bytes): number {
    const { kind, name, line } = parseSelector(this.editor, arg);
    for (const [number, point] of this.byNumber) {
      if (point.kind === kind && point.name === name && (line === 0 || point.line === line)) return number;
    }
    return 0;
  }

  private changeOf(watch: Watch): Bytes[] {
    const old = watch.shown;
    watch.shown = this.show(watch.name);
    return watch.shown === old ? [] : [`Oldval = "${old}"`, `Newval = "${watch.shown}"`];
  }

  private show(expression: Bytes): Bytes {
    try {
      return toSource(this.editor.evaluate(expression));
    } catch (thrown) {
      if (thrown instanceof VimError) return '(does not exist)';
      throw thrown;
    }
  }
}
