import { expect, test } from 'vitest';
import { formatTime, parseTime } from '../../src/base/calendar.ts';

const FEBRUARY_10 = 86_400 * 40;

test('writes a time as the C library does', () => {
  expect(formatTime('%c|%x|%r|%-d|%_H|%U%W%V%G|%Q|%^a', FEBRUARY_10, 'UTC')).toBe(
    'Tue Feb 10 00:00:00 1970|02/10/70|12:00:00 AM|10| 0|0606071970|%Q|TUE',
  );
});

test.each([
  ['Asia/Kolkata', '05:30 +0530'],
  ['XYZ+2', '22:00 -0200'],
])('follows TZ=%s', (zone, expected) => {
  expect(formatTime('%R %z', FEBRUARY_10, zone)).toBe(expected);
});

test('reads back what it wrote, and refuses other text', () => {
  expect(parseTime('%c', formatTime('%c', 1_600_000_000, 'Europe/Paris'), 'Europe/Paris')).toBe(1_600_000_000);
  expect(parseTime('%Y', 'x', 'UTC')).toBeUndefined();
});

test.each([
  ['Europe/Berlin', 'CEST'],
  ['Asia/Tokyo', 'JST'],
  ['America/New_York', 'EDT'],
  ['America/Sao_Paulo', '-03'],
  ['Asia/Kathmandu', '+0545'],
])('names the zone %s as the system does', (zone, name) => {
  expect(formatTime('%Z', 1_690_000_000, zone)).toBe(name);
});
