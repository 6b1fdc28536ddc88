import fs from 'node:fs';
import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

const SAMPLES = new URL('samples', import.meta.url).pathname;

test('English is included, and the likeliest suggestion comes first', () => {
  const vim = open('It is a beautifull day.');
  vim.keys(':set spell<CR>]s1z=');
  expect(vim.text()).toBe('It is a beautiful day.');
  expect(vim.echo("spellsuggest('Teh', 1) + spellbadword('Done. next')")).toBe("['The', 'next', 'caps']");
});

test('the words of the dictionaries complete, with the capitals that were typed', () => {
  const vim = open();
  vim.keys(':set spell complete=kspell<CR>ibeautifu<C-X><C-K> Beautifu<C-N><C-N> BEAUTIFU<C-N><Esc>');
  expect(vim.text()).toBe('beautiful Beautifully BEAUTIFUL');
});

test('CTRL-X s goes back to the last wrong word, and typing goes on there', () => {
  const vim = open();
  vim.keys(':set spell<CR>iA beautifull day, I say<C-X>s!<Esc>');
  expect(vim.text()).toBe('A beautiful! day, I say');
});

test('zg, zw and zug keep the word list in the form that Vim reads', () => {
  const vim = open('frobnitz the');
  vim.ex(`set runtimepath=${SAMPLES} spelllang=v1 spell spellfile=words.add spellcapcheck=`);
  vim.keys('zgwzw');
  expect(vim.echo("spellbadword('frobnitz the')")).toBe("['the', 'bad']");
  vim.keys('0zug');
  expect(fs.readFileSync(`${vim.folder}/words.add`, 'utf8')).toBe('#robnitz\nthe/!\n');
});

test('a spell file of version 1 opens, with its word list and its Hunspell dictionary', () => {
  const vim = open();
  vim.ex(`set runtimepath=${SAMPLES} spelllang=v1 spellcapcheck=`);
  expect(vim.echo("spellbadword('The café pears plum') + spellbadword('fig')")).toBe("['plum', 'bad', 'fig', 'rare']");
});

test.each([
  ['tvim spell 2\n[]', 'E772'],
  ['tvim spell 1\n[{"words":', 'E759'],
])('the spell file %j is refused', (content, error) => {
  expect(open('', { files: { 'x.spl': content } }).ex('set spelllang=x.spl spell')).toContain(error);
});

test('a Hunspell dictionary is read in the encoding that it names', () => {
  const files = { 'spell/xx.aff': 'SET ISO8859-1\n', 'spell/xx.dic': Buffer.from('1\nüber\n', 'latin1') };
  const vim = open('', { files });
  vim.ex('set runtimepath=. spelllang=xx');
  expect(vim.echo("spellbadword('über uber')")).toBe("['uber', 'bad']");
});

test(':spelldump lists every form of every word in a new window', () => {
  const files = { 'spell/xx.aff': 'SFX S Y 1\nSFX S 0 s .\n', 'spell/xx.dic': '2\npear/S\nfig\n' };
  const vim = open('', { files });
  vim.ex('set runtimepath=. spelllang=xx spell\nspellrare! plum\nspelldump');
  expect(vim.text()).toBe('# file: xx\nfig\npear\npears\nplum/?');
  expect(vim.echo("winnr('$')")).toBe('2');
});

test('SpellFileMissing can supply the language, even one without affixes', () => {
  const vim = open('', { files: { 'spell/yy.aff': '' } });
  vim.ex(`autocmd SpellFileMissing * call writefile(['1', 'fig'], 'spell/' . expand('<amatch>') . '.dic')`);
  expect(vim.ex('set runtimepath=. spelllang=yy spell')).toBe('');
  expect(vim.echo("spellbadword('fig pig')")).toBe("['pig', 'bad']");
});

test("'spellsuggest' is checked, and a file's wrong suggestion is dropped", () => {
  const vim = open('', { files: { pairs: 'fob/fig\nfob/fjg\n' } });
  expect(vim.ex('set spellsuggest=timeout:soon')).toContain('E474');
  vim.ex('set spell spellsuggest=file:pairs');
  expect(vim.echo("spellsuggest('fob')")).toBe("['fig']");
});

test('compounds and flags beyond ASCII follow the affix file', () => {
  const latin1 = (text) => Buffer.from(text, 'latin1');
  const aff = latin1('SET ISO8859-1\nCOMPOUNDFLAG c\nSFX ä Y 1\nSFX ä 0 en .\nSFX ö Y 1\nSFX ö 0 s .\n');
  const vim = open('', { files: { 'spell/xx.aff': aff, 'spell/xx.dic': latin1('2\nhaus/c\ntür/cä\n') } });
  vim.ex('set runtimepath=. spelllang=xx');
  expect(vim.echo("spellbadword('haustür türen türs')")).toBe("['türs', 'bad']");
});

test('a missing region is named, with the dictionary that stands in', () => {
  const vim = open('', { files: { 'spell/xx_AA.aff': '', 'spell/xx_AA.dic': '1\nfig\n' } });
  expect(vim.ex('set runtimepath=. spelllang=xx_aa,en_us spell')).toBe('');
  expect(vim.ex('set spelllang=xx_bb')).toBe('Warning: region bb not supported; using xx_AA for xx_bb');
});
