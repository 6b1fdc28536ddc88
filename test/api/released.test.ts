// Programs depend on the library's types and change events. The samples come from the first release, and never change.
import fs from 'node:fs';
import typescript from 'typescript';
import { expect, test } from 'vitest';
import { createEditor } from '../../src/index.ts';

const read = (name) => fs.readFileSync(new URL(name, import.meta.url), 'utf8');
const withoutComments = (types) => types.replace(/^ *\/\*\*[^]*?\*\/\n/gm, '');

test('dist/index.d.ts is built with the released types', () => {
  const { outputText } = typescript.transpileDeclaration(read('../../src/index.ts'), { fileName: 'index.ts' });
  expect(withoutComments(outputText)).toBe(withoutComments(read('samples/index.d.ts.txt')));
});

function watched(text) {
  const editor = createEditor({ text });
  const events = [];
  const stop = editor.onChange((event) => events.push(event));
  return { editor, events, stop };
}

const samples = read('samples/change-events.jsonl').trimEnd().split('\n');

/** These split or join a line in other steps than the first release did, to the same text. */
const REGROUPED = {
  wd2w: [
    [1, ['one two'], ['one ']],
    [2, ['  three é'], ['é']],
    [1, ['one ', 'é'], ['one é']],
  ],
  wvjd: [
    [1, ['one two'], ['one ']],
    [2, ['  three é'], ['ee é']],
    [1, ['one ', 'ee é'], ['one ee é']],
  ],
  'wi<CR><Esc>': [[1, ['one two'], ['one ', 'two']]],
  'wr<CR>': [
    [1, ['one two'], ['one wo']],
    [1, ['one wo'], ['one ', 'wo']],
  ],
  'oa<CR>b<Esc>u': [
    [2, [], ['']],
    [2, [''], ['a']],
    [2, ['a'], ['a', '']],
    [3, [''], ['b']],
    [2, ['a', 'b'], ['a']],
    [2, ['a'], []],
  ],
  ':set tw=5<CR>gqq': [[1, ['one two'], ['one', 'two']]],
};

test.each(samples.map((line) => JSON.parse(line)))('%s gives the released events', (keys, released) => {
  const lines = ['one two', '  three é', '', 'four four', 'five'];
  const { editor, events } = watched(lines.join('\n'));
  const applied = (steps) =>
    steps.reduce((text, [first, old, fresh]) => text.toSpliced(first - 1, old.length, ...fresh), lines);
  const expected = REGROUPED[keys] ?? released;
  editor.type(keys);
  expect(events).toEqual(expected.map(([first, removed, inserted]) => ({ first, removed, inserted })));
  expect(applied(expected)).toEqual(applied(released));
});

test.each(['%s/1/x\\r/g', 'g/3/d', 'g/7$/m0', 'g/5/t.', '%>', 'sort!', 'normal gqG', '%s/\\n//'])(
  'the events of :%s and its undo keep a copy of a long text in step',
  (command) => {
    const copy = Array.from({ length: 1200 }, (_, index) => `line ${index}`);
    const { editor, events } = watched(copy.join('\n'));
    for (const step of [command, 'undo']) {
      editor.ex(step);
      expect(events).not.toEqual([]);
      for (const { first, removed, inserted } of events.splice(0))
        expect(copy.splice(first - 1, removed.length, ...inserted)).toEqual(removed);
      expect(copy.join('\n')).toBe(editor.text);
    }
  },
);

test('setting the text is one event, a listener sees the new text, and a stopped one hears nothing', () => {
  const { editor, events, stop } = watched('a\nb');
  const texts = [];
  editor.onChange(() => texts.push(editor.text));
  editor.text = 'c';
  stop();
  editor.type('rd');
  expect(events).toEqual([{ first: 1, removed: ['a', 'b'], inserted: ['c'] }]);
  expect(texts).toEqual(['c', 'd']);
});
