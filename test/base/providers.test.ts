import { expect, test } from 'vitest';
import { Providers } from '../../src/base/providers.ts';

test('providers stand by priority, once each, until they are taken away', () => {
  const providers = new Providers();
  const removeHigh = providers.add('high', 5);
  for (const name of ['first', 'second', 'first']) providers.add(name);
  expect(providers.all).toEqual(['first', 'second', 'high']);
  expect(providers.ask((name) => (name === 'high' ? undefined : name))).toBe('second');
  removeHigh();
  expect(providers.all).toEqual(['first', 'second']);
});
