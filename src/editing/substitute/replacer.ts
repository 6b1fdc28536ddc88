// What takes the place of a match: a template, or the value of an expression or a function.
import type { Editor } from '../../editor/editor.ts';
import type { Groups } from '../../pattern/pattern.ts';
import { Template } from '../../pattern/template.ts';
import { toText } from '../../vimscript/convert.ts';
import { toEcho } from '../../vimscript/show.ts';
import { FIXED, type Funcref, listOf, type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail, VimError } from '../../base/errors.ts';
import { Memo } from '../../base/memo.ts';
import { withTextLocked } from '../../editor/context.ts';

export interface Replacer {
  /** The result, when it is the same for every match. */
  readonly constant?: Bytes | undefined;
  expand(groups: Groups): Bytes;
}

const MAX_DEPTH = 4;

/** The match that `submatch()` reads. */
export class Submatches {
  groups: Groups | undefined = undefined;
  /** In a buffer's text, "\n" is a line break. */
  isInBuffer = false;
  depth = 0;
}

class Templates {
  readonly forStrings = new Memo((source) => new Template(source, true, 'string'));
  readonly forBuffers = new Memo((source) => new Template(source, true, 'buffer'));
}

export const isExpression = (replacement: Bytes): boolean => replacement.startsWith('\\=');

/** Each item of a List becomes a line. */
const textOf = (value: Value): Bytes =>
  value instanceof VimList ? value.items.map((item) => `${toEcho(item)}\n`).join('') : toText(value);

/** An error is reported, and leaves the replacement empty. */
class Computed implements Replacer {
  private readonly submatches: Submatches;

  constructor(
    private readonly editor: Editor,
    private readonly isInBuffer: boolean,
    private readonly compute: (groups: Groups) => Bytes,
  ) {
    this.submatches = editor.state.get(Submatches);
  }

  expand(groups: Groups): Bytes {
    const { submatches } = this;
    const { groups: outerGroups, isInBuffer: wasInBuffer } = submatches;
    submatches.groups = groups;
    submatches.isInBuffer = this.isInBuffer;
    try {
      return ++submatches.depth > MAX_DEPTH ? fail(E.substituteNestingTooDeep) : this.compute(groups);
    } catch (thrown) {
      if (!(thrown instanceof VimError)) throw thrown;
      this.editor.error(thrown.message);
      return '';
    } finally {
      submatches.depth--;
      submatches.groups = outerGroups;
      submatches.isInBuffer = wasInBuffer;
    }
  }
}

/** For `:substitute`: "\n" in a result breaks the line. */
export function bufferReplacer(editor: Editor, replacement: Bytes, magic: boolean): Replacer {
  if (!isExpression(replacement))
    return magic ? editor.state.get(Templates).forBuffers.get(replacement) : new Template(replacement, false, 'buffer');
  const expression = replacement.slice(2);
  const evaluate = (): Value => editor.evaluate(expression);
  return new Computed(editor, true, () => {
    const value = editor.context.textLock ? evaluate() : withTextLocked(editor, evaluate);
    return typeof value === 'number' ? String(value) : textOf(value).replaceAll('\r', '\n');
  });
}

export function stringReplacer(editor: Editor, replacement: Bytes): Replacer {
  if (isExpression(replacement))
    return new Computed(editor, false, () => textOf(editor.evaluate(replacement.slice(2))));
  return editor.state.get(Templates).forStrings.get(replacement);
}

/** The ten Strings that `matchlist()` gives. */
export const groupList = (groups: Groups): VimList =>
  listOf(Array.from({ length: 10 }, (_, index) => groups[index] ?? ''));

/** `takesGroups` is false for a function without parameters, which is called without the List. */
export const functionReplacer = (editor: Editor, callee: Funcref, takesGroups: boolean): Replacer =>
  new Computed(editor, false, (groups) =>
    toText(editor.call(callee, takesGroups ? [Object.assign(groupList(groups), { lock: FIXED })] : [])),
  );
