import fc from 'fast-check';
import { expect, test } from 'vitest';
import { replaceBytes } from '../../src/editor/edit.ts';
import { Geometry } from '../../src/layout/geometry.ts';
import { LineWalker } from '../../src/layout/walker.ts';
import { toBytes } from '../../src/base/bytes.ts';
import { clusterStart } from '../../src/base/utf8.ts';
import { open } from '../support/editor.ts';

const piece = fc.constantFrom('word ', 'x', '\t', '漢', 'e\u0301', '\x01', ' - ');
const setting = fc.constantFrom('wrap', 'nowrap', 'linebreak', 'breakindent showbreak=>>', 'number list');

test('a look-up in a long line agrees with stepping from its start, after edits too', () => {
  fc.assert(
    fc.property(
      fc.array(piece, { minLength: 5, maxLength: 20 }),
      setting,
      fc.array(fc.tuple(fc.nat(9000), piece), { maxLength: 4 }),
      (pieces, settings, edits) => {
        const { editor, ex } = open(pieces.join('').repeat(400));
        ex(`set ${settings}`);
        const walker = () => new LineWalker(new Geometry(editor.window), 1);
        for (const [at, text] of edits) {
          const line = editor.buffer.line(1);
          walker().seek(line.length);
          replaceBytes(editor.buffer, { line: 1, col: clusterStart(line, at % line.length) }, 0, toBytes(text));
          const stepped = walker().seek(0);
          while (stepped.col + stepped.length < line.length) stepped.next();
          expect(walker().seek(stepped.col).vcol).toBe(stepped.vcol);
          expect(walker().seek(Infinity, stepped.vcol).col).toBe(stepped.col);
        }
      },
    ),
    { seed: 1, numRuns: 30 },
  );
});
