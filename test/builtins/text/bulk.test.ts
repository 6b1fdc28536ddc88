// Edits that are made in one batch must leave the editor as they do when each is flushed by itself.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

const words = (text) => fc.constantFrom(...text.trim().split(/\s+/));
const line = fc
  .array(fc.constantFrom('a', 'b', 'ab', ' ', '1', 'é', '漢', 'e\u0301'), { maxLength: 5 })
  .map((parts) => parts.join(''));
const texts = fc.array(line, { minLength: 3, maxLength: 8 }).map((lines) =>
  Array(Math.ceil(200 / lines.length))
    .fill(lines.join('\n'))
    .join('\n'),
);
const patterns = words(String.raw`a ab é ^ $ ^$ . .* a* \w\+ \<\w \w\> \(\w\)\(.\) a\zsb a\ze. \ca [^a] \d\|é b\=`);
const joining = words(String.raw`\n a\n \n\n\+ \n\s* b\_s\+ \(.\)\n\(.\) $\n. \_. a\|\n1 \_[ab]\{3} a\ze\n \>\n\< ^\n`);
const replacements = fc.oneof(
  fc.constant(''),
  words(String.raw`X [&] \u& \2\1 \r a\rb\r \=submatch(0).'x' \=line('.').col('.')`),
);

const SETUP = `20,22t 150 | 50ka | 81kb | $kc | 90mark A
  call sign_define('s', {'text': '>'}) | call sign_place(1, '', 's', 1, {'lnum': 55})
  call setqflist([{'bufnr': 1, 'lnum': 75}])
  call prop_type_add('t', {})
  for line in filter(range(1, 200, 7), 'getline(v:val) != ""') | call prop_add(line, 1, {'length': 1, 'type': 't', 'id': line}) | endfor
  call cursor(60, 1) | split | call cursor(1, 1)
  let &undolevels = &undolevels`;
const STATE =
  `[getcurpos(), map(split('a b c A [ ] .'), 'getpos("''" . v:val)'), map(split('" 1 2 9 - a /'), 'getreg(v:val)'),
  &modified, getqflist()[0].lnum, line('.', win_getid(2)), min([sign_getplaced(1)[0].signs[0].lnum, line('$')]),
  map(prop_list(1, {'end_lnum': -1}), '[v:val.id, v:val.lnum, v:val.col, v:val.length]')]`.replaceAll('\n', '');

/** What can be seen after the command, after undoing it and after redoing it. A listener makes each line a change. */
function outcome(text, command, isFlushed) {
  const vim = open(text);
  expect(vim.ex(SETUP)).toBe('3 more lines');
  if (isFlushed) vim.ex('call listener_add({-> 0})');
  const seen = [vim.ex(command), vim.text(), vim.echo(STATE)];
  vim.ex('undo');
  seen.push(vim.text(), vim.echo(`[line('.'), line("'a"), line("'b"), line("'c"), prop_list(1, {'end_lnum': -1})]`));
  vim.ex('redo');
  return [...seen, vim.text()];
}

const RUNS = { seed: 4, numRuns: 20 };

test(':substitute', () => {
  const commands = fc.tuple(words('% 2,$-1'), fc.oneof(patterns, joining), replacements, words('e ge gne'));
  const property = fc.property(texts, commands, (text, [range, pattern, replacement, flags]) => {
    const run = (prefix, isFlushed) =>
      outcome(text, `keeppatterns ${range}s/${prefix}\\%(${pattern}\\)/${replacement}/${flags}`, isFlushed);
    // A pattern that names a place is tried on the changed text.
    expect(run('', false)).toEqual(run('\\%>0l', true));
  });
  fc.assert(property, RUNS);
});

// With a range of its own, the command of :global runs once for each line.
test.each(['d', 'd _', 'delete a', 'd A', 'y A', 'yank', '>', '<<', 't.', 't $', 'copy 0', 'm0', 'move $'])(
  ':global with :%s',
  (command) => {
    const property = fc.property(texts, words('g v'), patterns, (text, name, pattern) => {
      expect(outcome(text, `${name}/${pattern}/${command}`)).toEqual(outcome(text, `${name}/${pattern}/.${command}`));
    });
    fc.assert(property, { ...RUNS, numRuns: 5 });
  },
);

test(':global with :substitute', () => {
  const commands = fc.tuple(patterns, fc.oneof(patterns, joining), replacements, words('e g'));
  const property = fc.property(texts, commands, (text, [selector, ...parts]) => {
    const command = `s/${parts.join('/')}`;
    expect(outcome(text, `g/${selector}/${command}`)).toEqual(outcome(text, `g/${selector}/.${command}`));
  });
  fc.assert(property, RUNS);
});

test.each(['%s/a/b/', 'g/a/s//b/', 'g/a/silent d', 'g/a/t.'])('%s makes no more changes for more lines', (command) => {
  const vim = open(Array(1000).fill('a\nb').join('\n'));
  let count = 0;
  vim.editor.onChange.listen(() => count++);
  vim.ex(command);
  expect(count).toBeLessThanOrEqual(2);
});

test('undo counts the lines that changed, and not those between them', () => {
  const vim = open('a\nb\nb\na');
  vim.ex('%s/a/x/');
  expect(vim.ex('undo')).toMatch(/^2 changes/);
});
