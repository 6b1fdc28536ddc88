import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';

const SIGNS: Readonly<Record<string, Bytes>> = { '*': '.*', '.': '\\.', '~': '\\~', '?': '.' };

/** The pattern for a wildcard of an autocommand or of 'wildignore', as `glob2regpat()` gives it. `*` also matches "/". */
export function globToPattern(glob: Bytes): Bytes {
  if (glob === '') return '^$';
  const inner = glob.replace(/^\*+(?=[^])/, '').replace(/(?<=[^\\])\*+$/, '');
  let depth = 0;
  const body = inner.replace(/\\\\\\\{|\\[^]?|\*+|[.~?{},]/g, (token) => {
    if (token === '\\\\\\{') return '\\{';
    if (token[0] === '\\') return token.length === 1 || /[?,%# \t{}]/.test(token[1]) ? token.slice(1) : token;
    if (token === ',') return depth > 0 ? '\\|' : token;
    if (token !== '{' && token !== '}') return SIGNS[token[0]];
    depth += token === '{' ? 1 : -1;
    return token === '{' ? '\\(' : '\\)';
  });
  if (depth !== 0) fail(depth < 0 ? E.missingOpenBrace : E.missingCloseBrace);
  return (glob.startsWith('*') ? '' : '^') + body + (glob.endsWith('*') ? '' : '$');
}
