import { expect, test } from 'vitest';
import { diskWith } from '../../support/disk.ts';

const opened = (modeline) => diskWith({ a: `text\n# vim: ${modeline}\n` }).start(['-n', '--cmd', 'set modeline', 'a']);

test('a modeline sets the layout', () => {
  expect(opened('set sw=3 noai fdm=marker:').value('[&sw, &ai, &fdm, &g:sw]')).toBe("[3, 0, 'marker', 8]");
});

test.each([
  ['foldexpr=1', 'E992'],
  ['statusline=%{1}', 'E992'],
  ['shell=x', 'E520'],
  ['invexrc', 'E520'],
  ['omnifunc=X', 'E520'],
  ['filetype=../x', 'E474'],
  ['all&', 'E518'],
])('it refuses %s', (setting, error) => {
  expect(opened(setting).messages()).toContain(error);
});

test('a bar in it starts no command', () => {
  expect(opened('sw=2|let\\ g\\:ran=1').value("exists('g:ran')")).toBe('0');
});
