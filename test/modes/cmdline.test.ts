import { expect, test } from 'vitest';
import { picturesOf } from '../support/screen-case.ts';

test('an error while typing stays above the command line', async () => {
  const [picture] = Object.values(await picturesOf({ source: '', files: {}, screen: ':ab<C-r>#' }));
  expect(picture).toMatch(/E23[^\n]*\n:ab\b/);
});
