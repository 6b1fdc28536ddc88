// Key notation: <Esc>, <CR>, <C-w> and the like are keys, <lt> is "<", and all else is itself.
const TMUX_NAMES = {
  Esc: 'Escape',
  CR: 'Enter',
  NL: 'C-j',
  Tab: 'Tab',
  'S-Tab': 'BTab',
  BS: 'BSpace',
  Del: 'DC',
  Insert: 'IC',
  Space: 'Space',
  PageUp: 'PPage',
  PageDown: 'NPage',
  Home: 'Home',
  End: 'End',
};
const NAMED =
  /(<(?:lt|Shot|Wait|C-\S|(?:[CS]-)?(?:Up|Down|Left|Right|Home|End)|F\d\d?|Esc|CR|NL|Tab|S-Tab|BS|Del|Insert|Space|PageUp|PageDown)>)/;

/** Splits notation into `{ text }` and `{ key }` parts. Line breaks are only layout. */
export function parseKeys(notation) {
  return notation
    .replaceAll('\n', '')
    .split(NAMED)
    .flatMap((part, i) => {
      if (i % 2 === 0) return part ? [{ text: part }] : [];
      return part === '<lt>' ? [{ text: '<' }] : [{ key: part.slice(1, -1) }];
    });
}

export function toVimString(notation) {
  const parts = parseKeys(notation).map(({ text, key }) => (key ? `\\<${key}>` : text.replace(/["\\]/g, '\\$&')));
  return `"${parts.join('')}"`;
}

export const toTmuxName = (key) => TMUX_NAMES[key] ?? key;
