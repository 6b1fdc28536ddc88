import { describe, expect, test } from 'vitest';
import { afterKeys, open } from '../../support/editor.ts';

const ON = 'let g:loaded_tvim_defaults = 1';

/** Each row is the text, the keys and the text afterwards. */
function check(rows, setup = '') {
  test.each(rows)('%j %s', (before, keys, after) => expect(afterKeys(before, keys, `${ON}\n${setup}`)).toBe(after));
}

describe('comments', () => {
  check(
    [
      ['a\n\n  b', 'gcG', '# a\n#\n#   b'],
      ['  a\n\n    b', 'gcGgcG', '  a\n\n    b'],
      ['# a\nb', 'gcj', '# # a\n# b'],
      ['a\nb\nc', '2gccG.', '# a\n# b\nc'],
      ['a\nb', 'Vjgcu', 'a\nb'],
      ['a\n# b\n#c\nd', 'jgcgc', 'a\nb\nc\nd'],
      ['a\n# b\n# c\nd', 'jdgc', 'a\nd'],
      ['a\n# b\n\nd', 'jcgcx<Esc>', 'a\nx\n\nd'],
      ['a\nb', ':%Commentary<CR>', '# a\n# b'],
    ],
    'set commentstring=#%s',
  );
  check([
    ['a', 'gcc', '/* a */'],
    ['/*a*/', 'gcc', 'a'],
  ]);
});

describe('surroundings', () => {
  check([
    ['a b', 'ysw(', '( a ) b'],
    ['  a b', 'yssB', '  {a b}'],
    ['a b', 'ysiwfcall<CR>$.', 'call(a) call(b)'],
    ['é', 'ysiw<lt>p id="x">', '<p id="x">é</p>'],
    ['a\nb', 'ysj}', '{\na\nb\n}'],
    ['ab\ncd', '<C-v>jS*', '*a*b\n*c*d'],
    ['a b', 'vS"$.', '"a" "b"'],
    ['( a )', 'ds(', 'a'],
    ['( a )', 'dsb', ' a '],
    ['((a))', 'fa2cs)]', '[(a)]'],
    ['{\n  a\n}', 'jdsB', '  a'],
    ['"a" "b"', 'cs"\'$.', "'a' 'b'"],
    ['<p id="x">a</p>', 'cstti<CR>', '<i id="x">a</i>'],
    ['<p id="x">a</p>', 'dst', 'a'],
    ['*a*', 'lds*', 'a'],
    ['a', 'csw]u<C-r>', '[a]'],
    ['a', 'ds(ysiw<Esc>', 'a'],
  ]);
});

describe('pairs', () => {
  check([
    ['a\nb\nc', ']e.', 'b\nc\na'],
    ['a\nb\nc', 'G9[e', 'c\na\nb'],
    ['a\nb\nc\nd', 'Vj]e]e<Esc>', 'c\nd\na\nb'],
    ['a', '[<Space>.]<Space>x', '\n\n\n'],
  ]);

  test('yo switches an option, and ]q walks the quickfix list', () => {
    const vim = open('a\nb\nc');
    vim.ex(`${ON}\ncall setqflist(map([1, 2, 3], '{"bufnr": 1, "lnum": v:val}'))`);
    vim.keys('yowyob2]q[q');
    expect([vim.echo('[&wrap, &background]'), vim.cursor()]).toEqual(["[0, 'dark']", [2, 1]]);
  });
});

describe('word forms', () => {
  check([
    ['parseHTMLText', 'crs', 'parse_html_text'],
    ['_max_line x_y', 'crc$.', '_maxLine xY'],
    ['étéChaud', 'crt', 'Été Chaud'],
    ['a_b', 'cr.', 'a.b'],
    ['Box boxes BOX', ':S/box{,es}/bag{,s}/g<CR>', 'Bag bags BAG'],
    ['old_name OldName', ':S/old_name/new_title/g<CR>', 'new_title NewTitle'],
    ['cat cats Cat', ':S/cat/a\\/b/gwI<CR>', 'a/b cats Cat'],
    ['a\nCAT', ':S/cat<CR>x', 'a\nAT'],
  ]);
});

describe('% over keywords', () => {
  const text = 'if a\n  if (b)\n  fi\nelse\nfi';
  check(
    [
      [text, '%rX', text.replace('else', 'Xlse')],
      [text, '%%%rX', `X${text.slice(1)}`],
      [text, 'g%rX', `${text.slice(0, -2)}Xi`],
      [text, 'jf(%rX', text.replace(')', 'X')],
      ['x if a fi y', 'wd%', 'x  y'],
      ['x if a fi y', 'fffid%', 'x  y'],
      ['<a><b></b><a></a></a>', '%rX', '<a><b></b><a></a>X/a>'],
      ['<a><b></b></a>', '$%rX', 'Xa><b></b></a>'],
    ],
    String.raw`let b:match_words = '\<if\>:\<else\>:\<fi\>,<\(\w\+\)>:</\1>'`,
  );
});

describe('searching for the selection', () => {
  check([
    ['a/\\ b a/\\', 'vll*rX', 'a/\\ b X/\\'],
    ['a\nb a\nb', 'vj*rX', 'a\nb X\nb'],
    ['a? b a?', '$vh#rX', 'X? b a?'],
  ]);
});

test('a switch turns one part off, a mapping wins, and none is on without the defaults', () => {
  expect(afterKeys('(a)', 'dsx', `${ON}\nlet g:tvim_surround = 0`)).toBe('a)');
  expect(afterKeys('ab', 'gcc', `${ON}\nnnoremap gcc x`)).toBe('b');
  expect(afterKeys('ab', 'crx')).toBe('b');
});
