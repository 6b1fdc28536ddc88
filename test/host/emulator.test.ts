import { expect, test } from 'vitest';
import { Emulator } from '../../src/host/emulator.ts';

/** All rows of a 10×3 terminal, those that scrolled off too, with a report after each part. */
async function rowsAfter(parts) {
  const emulator = new Emulator({ rows: 3, columns: 10, scrollback: 100 }, () => {});
  const scrolled = [];
  let screen;
  for (const part of parts) {
    await new Promise((resolve) => emulator.write(Buffer.from(part), resolve));
    scrolled.push(...(screen = emulator.takeScreen()).scrolled);
  }
  return [...scrolled, ...screen.rows].map((row) => row.text).join('|');
}

const SCROLL = '1\r\n2\r\n3\r\n';

test.each([
  ['the last column', [`${SCROLL}0123456789`, 'a'], '1|2|3|0123456789|a'],
  ['a scroll region', ['\x1b[3Hend\x1b[1;2ra\r\nb\r\nc', '\r\nd'], 'a|b|c|d|end'],
  ['origin mode', [`${SCROLL}\x1b[2;3r\x1b[?6h`, '\x1b[Hx'], '1|2|x|'],
  ['the saved cursor', [`\x1b[2;5H\x1b7\x1b[H${SCROLL}`, '\x1b8x'], '1|2|3   x|'],
  ['tab stops', [`\x1b[3g\x1b[4G\x1bH\r${SCROLL}`, '\tx'], '1|2|3|   x'],
  ['the cursor behind the alternate screen', [`${SCROLL}4\x1b[?1049h`, 'alt\x1b[?1049lx'], '1|2|3|4x'],
  ['a code that is cut in two', [`${SCROLL}\x1b[`, '3Cx'], '1|2|3|   x'],
])('%s outlasts rows that scroll off', async (_, parts, rows) => {
  expect([await rowsAfter(parts), await rowsAfter([parts.join('')])]).toEqual([rows, rows]);
});
