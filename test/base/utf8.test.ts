import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toBytes, toUnicode } from '../../src/base/bytes.ts';
import { codeAt, encodeChar, previousCluster, splitChars, splitClusters } from '../../src/base/utf8.ts';

const anyBytes = fc.uint8Array().map((bytes) => Buffer.from(bytes).toString('latin1'));

test('chars are the code points of the text', () => {
  const property = fc.property(fc.string({ unit: 'binary' }), (text) => {
    const codes = splitChars(toBytes(text)).map((char) => codeAt(char, 0));
    expect(codes).toEqual([...text].map((char) => char.codePointAt(0)));
    expect(toUnicode(codes.map(encodeChar).join(''))).toBe(text);
  });
  fc.assert(property, { seed: 1 });
});

test('any bytes split into clusters alike from both ends', () => {
  const property = fc.property(anyBytes, (text) => {
    const backwards = [];
    for (let end = text.length; end > 0; end = previousCluster(text, end))
      backwards.unshift(text.slice(previousCluster(text, end), end));
    expect(backwards).toEqual(splitClusters(text));
  });
  fc.assert(property, { seed: 1 });
});

test('a composing char stays with its base', () => {
  expect(splitClusters(toBytes('e\u0301x')).map(toUnicode)).toEqual(['e\u0301', 'x']);
});
