import { expect, test } from 'vitest';
import { readRecords, writeRecord } from '../../src/files/records.ts';
import { storeRecords } from '../../src/files/store-records.ts';
import { diskWith } from '../support/disk.ts';

const FORMAT = { kind: 'test', version: 2 };

function stored() {
  const disk = diskWith();
  const { editor } = disk.start(['-n']);
  storeRecords(editor, disk.at('file'), FORMAT, (sink) => {
    writeRecord(editor, sink, { number: 1 }, ['one\n']);
    writeRecord(editor, sink, { number: 2 }, ['\xff\0']);
  });
  return { disk, read: (format = FORMAT) => readRecords(editor, disk.at('file'), format) };
}

test('records come back with their bytes, also in a later version', () => {
  const { records, isDamaged } = stored().read({ ...FORMAT, version: 3 });
  expect(records.map(({ head, body }) => [head.number, body.toString('latin1')])).toEqual([
    [1, 'one\n'],
    [2, '\xff\0'],
  ]);
  expect(isDamaged).toBe(false);
});

test('a file of another kind or of a later version is foreign', () => {
  const { read } = stored();
  expect([read({ ...FORMAT, kind: 'other' }), read({ ...FORMAT, version: 1 })]).toEqual(['foreign', 'foreign']);
});

test.each([
  ['cut short', (text) => text.slice(0, -3)],
  ['changed', (text) => text.replace('\xff', 'x')],
])('reading stops at a record that is %s', (_, damage) => {
  const { disk, read } = stored();
  disk.write('file', Buffer.from(damage(disk.read('file', 'latin1')), 'latin1'));
  expect(read()).toMatchObject({ records: [{ head: { number: 1 } }], isDamaged: true });
});
