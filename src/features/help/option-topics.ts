import { ALL_OPTIONS, type Option } from '../../editor/options/catalog.ts';

/** An option goes under the first topic whose pattern fits its name. */
const TOPICS: readonly (readonly [topic: string, names: RegExp])[] = [
  ['Folds', /^fold/],
  ['Diff mode', /^diff|^patchexpr/],
  ['Spelling', /^spell/],
  ['Printing', /^print/],
  ['Tags and includes', /^tag|fulltag|^include|^define|^path|suffixesadd/],
  ['Make and grep', /^make|^grep|^error(file|format)|^quickfix/],
  ['The shell', /^shell|prg$|^warn|^termwin|autoshelldir/],
  ['Completion', /^complete|^pum|^wild|^dictionary|^thesaurus|omnifunc|infercase|^suffixes/],
  ['Searching', /search$|(ignore|smart)case|^magic|wrapscan|gdefault|edcompatible/],
  ['Indenting', /^(auto|c|copy|preserve|smart)indent|^cin|^indent|^lisp|^shift|tabstop$|^(expand|smart)tab/],
  ['Formatting', /^format|^comment|textwidth|wrapmargin|joinspaces/],
  ['Saving and recovery', /backup|write|^undo|^swap|^update|^directory|fsync|patchmode|^viminfo|^key$|^crypt|autoread/],
  ['Files and encodings', /^file|encoding|^bomb|^binary|endof|charconvert|^modeline|^cd|autochdir|readonly|^modifi/],
  [
    'Windows, tabs and buffers',
    /^win|^split|^buf|^equalalways|^eadirection|^preview|^hidden|^switchbuf|^tabpage|bind$|scrollopt|^help|^session|^view/,
  ],
  [
    'Keys and the mouse',
    /mouse|timeout|^lang|^key|^im|^paste|remap|mapdepth|esckeys|digraph|^cedit|insertmode|^balloon/,
  ],
  [
    'Messages and status lines',
    /^status|status$|tabline|^ruler|^show(cmd|mode)|^shortmess|^terse|^more|bell|^verbose|^report|^cmd|^confirm|^title|^icon|^prompt|^debug/,
  ],
  [
    'Showing text',
    /scroll|number|^list|break|^wrap|^cursor|^color|^conceal|^sign|^syn|^highlight|^fillchars|^display|redraw|^ambiwidth|^emoji|^isprint|combine$|^background/,
  ],
  ['The terminal', /^term|^columns|^lines|^guicursor/],
  [
    'Editing',
    /^backspace|^whichwrap|^select|^clipboard|^virtualedit|^is|^match|^showmatch|^nrformats|^tildeop|^startofline|^paragraphs|^sections|^quoteescape|^operatorfunc/,
  ],
  ['Scripts and start-up', /./],
];
const INERT = 'Stored, with no effect';

export function optionsByTopic(): [topic: string, options: Option[]][] {
  const topicOf = ({ name, home }: Option): string | undefined =>
    home === 'inert' ? INERT : TOPICS.find(([, names]) => names.test(name))?.[0];
  const topics = [...TOPICS.map(([topic]) => topic).sort(), INERT];
  return topics.map((topic) => [topic, ALL_OPTIONS.filter((option) => topicOf(option) === topic)]);
}
