import fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { createFileSystem } from '../../src/host/file-system.ts';
import { using } from '../../src/platform/file-system.ts';

afterEach(() => vi.restoreAllMocks());

/** Makes `method` report the inode number that `inodeOf` gives for its first argument. */
function fakeInodes(method, inodeOf) {
  const real = fs[method];
  vi.spyOn(fs, method).mockImplementation((subject, options) => {
    const ino = inodeOf(subject);
    return Object.assign(real(subject, options), { ino: options?.bigint ? BigInt.asIntN(64, ino) : Number(ino) });
  });
}

test('inode numbers that round to one double are told apart', () => {
  const inodes = { '/': 2n ** 63n + 1n, '/.': 2n ** 63n + 2n };
  const files = createFileSystem(() => '/');
  fakeInodes('statSync', (path) => inodes[path]);
  fakeInodes('lstatSync', (path) => inodes[path]);
  fakeInodes('fstatSync', () => inodes['/']);
  expect(files.info('/').identity).toMatch(/:9223372036854775809$/);
  expect(files.linkInfo('/.').identity).toMatch(/:9223372036854775810$/);
  expect(using(files.open('/', 'read'), (file) => file.info().identity)).toBe(files.info('/').identity);
});
