import { expect, test } from 'vitest';
import { LayoutProviders } from '../../src/layout/providers.ts';
import { open } from '../support/editor.ts';

test('two sources of virtual text both show, in the order of their columns', () => {
  const vim = open('one two');
  const hint = { place: 'inline', col: 0, text: '[hint]', group: undefined, padding: 0, wraps: false };
  vim.ex("call prop_type_add('note', {}) | call prop_add(1, 5, {'type': 'note', 'text': '[note]'})");
  vim.editor.state.get(LayoutProviders).virtualText.add(() => [hint]);
  vim.ex('redraw');
  expect(vim.echo("range(1, 19)->map('screenstring(1, v:val)')->join('')")).toBe('[hint]one [note]two');
});
