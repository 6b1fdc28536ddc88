import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toBytes } from '../../src/base/bytes.ts';
import { lowerCode, swapCase, toLower, toUpper, upperCode } from '../../src/base/case.ts';
import { codeAt, encodeChar } from '../../src/base/utf8.ts';

const INVALID = '\xe9';
const chars = fc.array(fc.constantFrom(INVALID, ...[...'aZ @éÉßΣσςİıŉЖж漢𐐀𐐨'].map(toBytes)), { maxLength: 6 });

test('changing the case of a text is changing that of each char', () => {
  const each = (parts, change) =>
    parts.map((char) => (char === INVALID ? char : encodeChar(change(codeAt(char, 0))))).join('');
  const capital = (code) => (code === 0xdf ? 0x1e9e : upperCode(code));
  const swap = (code) => (capital(code) === code ? lowerCode(code) : capital(code));
  const property = fc.property(chars, (parts) => {
    const text = parts.join('');
    expect([toUpper(text), toLower(text), swapCase(text)]).toEqual(
      [upperCode, lowerCode, swap].map((change) => each(parts, change)),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
