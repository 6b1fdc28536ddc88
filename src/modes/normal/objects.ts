// The keys of the text objects.
import { bracketedObject } from '../../editing/objects/bracketed.ts';
import type { ObjectFinder } from '../../editing/objects/object.ts';
import { paragraphObject } from '../../editing/objects/paragraph.ts';
import { quotedObject } from '../../editing/objects/quoted.ts';
import { sentenceObject } from '../../editing/objects/sentence.ts';
import { tagObject } from '../../editing/objects/tag.ts';
import { wordObject } from '../../editing/objects/word.ts';
import { lastCluster } from '../../base/utf8.ts';
import type { KeyCall, Motion, MotionTarget } from './table.ts';

const OBJECTS: readonly (readonly [letters: string[], name: string, find: ObjectFinder])[] = [
  [['w'], 'word', (request) => wordObject(request, false)],
  [['W'], 'WORD', (request) => wordObject(request, true)],
  [['s'], 'sentence', sentenceObject],
  [['p'], 'paragraph', paragraphObject],
  [['b', '(', ')'], '() block', (request) => bracketedObject(request, '()')],
  [['B', '{', '}'], '{} block', (request) => bracketedObject(request, '{}')],
  [['[', ']'], '[] block', (request) => bracketedObject(request, '[]')],
  [['<lt>', '>'], '<> block', (request) => bracketedObject(request, '<>')],
  [['t'], 'pair of tags', tagObject],
  [['"'], 'string in double quotes', (request) => quotedObject(request, '"')],
  [["'"], 'string in single quotes', (request) => quotedObject(request, "'")],
  [['`'], 'string in backticks', (request) => quotedObject(request, '`')],
];

function select({ editor, window, keys, count1, operator }: KeyCall, find: ObjectFinder): MotionTarget {
  const anchor = operator ? undefined : editor.selection?.anchor;
  const isExclusive = anchor !== undefined && editor.options.selection === 'exclusive';
  const request = { window, count: count1, isAround: keys[0] === 'a', anchor, isExclusive };
  const object = find(request) ?? { to: window.cursor, failed: true };
  const { line, col } = object.to;
  const text = window.buffer.line(line);
  const mayRestAtEnd = anchor && editor.options.selection !== 'old';
  return col < text.length || mayRestAtEnd ? object : { ...object, to: { ...object.to, col: lastCluster(text) } };
}

export const TEXT_OBJECTS: readonly Motion[] = OBJECTS.flatMap(([letters, name, find]) =>
  ['i', 'a'].map((kind) => ({
    keys: letters.map((letter) => kind + letter).join(' '),
    help: kind === 'i' ? `the inner ${name}` : `a ${name}, with what surrounds it`,
    modes: 'xo',
    move: (call: KeyCall) => select(call, find),
  })),
);
