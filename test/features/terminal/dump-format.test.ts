import { expect, test } from 'vitest';
import { readDump, writeDump } from '../../../src/features/terminal/dump-format.ts';
import { toBytes } from '../../../src/base/bytes.ts';

// What Vim's term_dumpwrite() gave for a screen with every kind of cell.
const DUMP =
  toBytes(`|a+0&#ffffff0@3| |b+2&&| +0&&|r+0#e000002&|g+0#40ff4011&|b+8&#0000e05|x+0#ff00d7255#ffffff0|R+1#0000000&|日*0&&|本|é+&|@||| @2
@2| +0&#e000002@21
|x+0&#ffffff0@1> @21
@24
`);

test("Vim's dump is read, and written back the same", () => {
  const dump = readDump(DUMP.trimEnd().split('\n'));
  expect(dump.rows[0].map((cell) => cell.chars).join('')).toBe(toBytes('aaaa b rgbxR日本é@|   '));
  expect(dump.cursor).toEqual({ row: 2, index: 2 });
  expect(writeDump(dump)).toBe(DUMP);
});
