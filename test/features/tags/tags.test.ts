import { expect, test } from 'vitest';
import { diskWith } from '../../support/disk.ts';

test.each(['1|!touch ran', "call mkdir('ran')", '/x/|!touch ran', '!touch ran|;"'])(
  'the address %s does not run',
  (address) => {
    const disk = diskWith({ a: 'x\n', tags: `word\ta\t${address}\n` });
    expect(disk.start(['-n', '-c', 'tag word']).messages()).toContain('E12');
    expect(disk.exists('ran')).toBe(false);
  },
);

test('a file name in a tags file is no command', () => {
  const disk = diskWith({ '`touch ran`': 'x\n', tags: 'word\t`touch ran`\t1\n' });
  expect([disk.start(['-n', '-c', 'tag word']).text(), disk.exists('ran')]).toEqual(['x', false]);
});

test('a tags file saved with a byte order mark and DOS line ends reads like a clean one', () => {
  const disk = diskWith({ a: 'x\nint word;\n', tags: '\ufeffword\ta\t/^int word;$/\r\n' });
  expect(disk.start(['-n', '-c', 'tag word']).value("line('.')")).toBe('2');
});
