// `func {pattern}` and `file {pattern}`, which choose the code to stop in or to profile.
import type { Editor } from '../../editor/editor.ts';
import { expandEnv, fullPath } from '../../editor/files/paths.ts';
import { patternFor } from '../../editor/patterns.ts';
import type { CallStackEntry } from '../../editor/scripts.ts';
import { globToPattern } from '../../pattern/glob.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';

export interface Selector {
  readonly kind: 'func' | 'file';
  readonly name: Bytes;
  /** 0 when none was given. */
  readonly line: number;
}

export function parseSelector(editor: Editor, arg: Bytes): Selector {
  if (arg === 'here') {
    return { kind: 'file', name: editor.buffer.path || fail(E.noFileName), line: editor.window.cursor.line };
  }
  const [, kind, digits = '0', name] = /^(func|file)[ \t]*(\d+)?[ \t]*([^ \t\d].*)$/.exec(arg) ?? [];
  if (!name || (kind === 'func' && name.includes('()'))) fail(E.badArgument(arg));
  const line = Number(digits);
  if (kind === 'func') return { kind, name: name.replace(/^g:/, ''), line };
  return { kind: 'file', name: name[0] === '*' ? name : fullPath(editor, expandEnv(editor, name)), line };
}

/** A script's own function can be named without its `<SNR>` prefix. */
export function selects(
  editor: Editor,
  selector: Selector,
  { kind, name }: Pick<CallStackEntry, 'kind' | 'name'>,
): boolean {
  if (kind !== (selector.kind === 'func' ? 'function' : 'script')) return false;
  const pattern = patternFor(editor, globToPattern(selector.name));
  return pattern.test(name) || pattern.test(name.replace(/^<SNR>\d+_/, ''));
}
