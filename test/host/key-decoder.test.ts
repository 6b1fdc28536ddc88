import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { KeyDecoder } from '../../src/host/key-decoder.ts';
import { toBytes } from '../../src/base/bytes.ts';
import { parseKeys } from '../../src/base/keys.ts';

const RULES = { timeoutMs: 50, decodes: true, codes: new Map() };
const LATER = 1e6;

function drain(decoder, now = LATER, rules = RULES) {
  const events = [];
  for (let event; (event = decoder.next(rules, now));) events.push(event);
  return events;
}

const keysOf = (events) => events.map((event) => event.keys ?? event.key).join('');

function decode(bytes, rules = RULES) {
  const decoder = new KeyDecoder();
  decoder.feed(bytes, 0);
  return drain(decoder, LATER, rules);
}

test.each(['\x1b]11;rgb:00/00/00\x07', '\x1b]11;rgb:ffff/ffff/ffff\x1b\\', '\x1b[>41;300;0c'])(
  'the answer %j is no key, however it is cut',
  (code) => {
    for (let cut = 1; cut < code.length; cut++) {
      const decoder = new KeyDecoder();
      decoder.feed(code.slice(0, cut), 0);
      decoder.feed(`${code.slice(cut)}x`, 1);
      expect(drain(decoder)).toEqual([
        { kind: 'answer', code },
        { kind: 'keys', keys: 'x' },
      ]);
    }
  },
);

describe('keys', () => {
  test.each([
    ['\x1b[A\x1bOB', '<Up><Down>'],
    ['\x1b[1;5C\x1b[1;2D\x1b[1;3A', '<C-Right><S-Left><M-Up>'],
    ['\x1bOP\x1b[15;2~\x1b[24~', '<F1><S-F5><F12>'],
    ['\x7f\x1b[3~\x1b[Z\0', '<BS><Del><S-Tab><Nul>'],
    ['\x1b[97;5u\x1b[27;5;13~\x1b[27;2;33~', '<C-a><C-CR>!'],
    ['\x1b[27;5;54~\x1b[57400;129u\x1b[57414u\x1b[27u', '<C-^><k1><kEnter><Esc>'],
    ['a\x1bj', 'a<Esc>j'],
    ['\x1b[p\x1b[P\x1bOx', '<Esc>[p<Esc>[P<Esc>Ox'],
  ])('%j is %s', (bytes, keys) => expect(keysOf(decode(bytes))).toBe(parseKeys(keys)));

  test.each([
    ['\x1b[P\x1b[Q\x1b[13~\x1b[S\x1b[1;2P', '<F1><F2><F3><F4><S-F1>'],
    ['\x1b[57376u\x1b[57377;2u\x1b[57398;129u', '<F13><S-F14><F35>'],
    ['\x1b[57404u\x1b[57413u\x1b[57415u\x1b[57417;2u', '<k5><kPlus>=<S-Left>'],
    ['\x1b[E\x1b[57427~\x1b[57358u\x1b[57428u\x1b[57441;2u\x1b[97;1:3u', ''],
    ['\x1b[?0u\x1b[P', '<Esc>[P'],
  ])('under the kitty protocol, %j is %j', (bytes, keys) =>
    expect(keysOf(decode(`\x1b[?1u${bytes}`))).toBe(parseKeys(keys)),
  );

  test('a code that the user gave a key wins', () => {
    expect(keysOf(decode('x\x1b[A', { ...RULES, codes: new Map([['\x1b[A', parseKeys('<F13>')]]) }))).toBe(
      parseKeys('x<F13>'),
    );
  });

  test('the mouse and focus are events of their own', () => {
    expect(decode('\x1b[<16;5;3M\x1b[<0;5;3m\x1b[<65;1;1M\x1b[O')).toEqual([
      { kind: 'mouse', key: parseKeys('<C-LeftMouse>'), row: 2, column: 4 },
      { kind: 'mouse', key: parseKeys('<LeftRelease>'), row: 2, column: 4 },
      { kind: 'mouse', key: parseKeys('<ScrollWheelDown>'), row: 0, column: 0 },
      { kind: 'focus', isFocused: false },
    ]);
  });
});

describe('time', () => {
  test('a lone Esc waits for the timeout', () => {
    const decoder = new KeyDecoder();
    decoder.feed('\x1b', 100);
    expect(drain(decoder, 120)).toEqual([]);
    expect(keysOf(drain(decoder, decoder.deadline))).toBe('\x1b');
  });

  test('Esc and a later OA are three keys, even when they are read together', () => {
    const decoder = new KeyDecoder();
    decoder.feed('\x1b', 0);
    decoder.feed('OA', 300);
    expect(keysOf(drain(decoder))).toBe('\x1bOA');
  });

  test('where the reads are cut makes no difference', () => {
    const part = fc.constantFrom(
      'a',
      toBytes('漢'),
      toBytes('À'),
      '\x1b[A',
      '\x1b[1;5D',
      '\x1b[200~x\x1b[Ay\x1b[201~',
      '\x7f',
      '\r',
    );
    const property = fc.property(fc.array(part), fc.integer({ min: 1, max: 7 }), (parts, size) => {
      const [bytes, decoder, events] = [parts.join(''), new KeyDecoder(), []];
      for (let at = 0; at < bytes.length; at += size) {
        decoder.feed(bytes.slice(at, at + size), 0);
        events.push(...drain(decoder, 0));
      }
      expect(keysOf(events)).toBe(keysOf(decode(bytes)));
    });
    fc.assert(property, { seed: 1 });
  });
});

test('any bytes at all are used up, and none makes the decoder fail', () => {
  const part = fc.oneof(
    fc.constantFrom(
      '\x1b',
      '\x1b[',
      '\x1b[<',
      '\x1b[M',
      '\x1bO',
      '\x1b[200~',
      '\x1b[201~',
      ';',
      '27',
      '99999999',
      'u',
      '~',
      'M',
      'm',
    ),
    fc.nat(255).map((code) => String.fromCharCode(code)),
  );
  const property = fc.property(fc.array(fc.array(part, { size: 'medium' })), (reads) => {
    const decoder = new KeyDecoder();
    for (const read of reads) decoder.feed(read.join(''), 0);
    expect(keysOf(drain(decoder))).not.toContain('undefined');
    decoder.feed('z', LATER);
    expect(keysOf(drain(decoder, LATER))).toBe('z');
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

describe('CTRL-C', () => {
  test('drops what was typed before it, and keeps the rest', () => {
    const decoder = new KeyDecoder();
    decoder.feed('dd\x03:w', 0);
    expect([decoder.takeInterrupt(), decoder.takeInterrupt(), keysOf(drain(decoder))]).toEqual([true, false, ':w']);
  });

  test('is only text in a paste', () => {
    const decoder = new KeyDecoder();
    decoder.feed('\x1b[200~a\x03\x1b[201~', 0);
    expect([decoder.takeInterrupt(), keysOf(drain(decoder))]).toEqual([
      false,
      parseKeys('<PasteStart>a<C-c><PasteEnd>'),
    ]);
  });
});
