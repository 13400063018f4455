import { spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import * as k from '../../../src/index.js';
import { PACKED } from '../../support/packed.js';
import { holds, run } from '../../support/run.js';

const whole = (bytes) => [Uint8Array.from(bytes)];
const singly = (bytes) => Array.from(bytes, (byte) => Uint8Array.of(byte));
const read = (chunks, options) => run(chunks, k.unicode(options)).join('');

describe('names', () => {
  test.each(['cp819', 'IBM819', 'iso-ir-100', 'csISOLatin1', 'l1', 'ISO_8859-1:1987'])('%s is Latin-1', (encoding) => {
    expect(read(whole([0x80, 0xe9]), { encoding })).toBe('\x80é');
    expect(run(['\x80é'], k.bytes({ encoding }))).toEqual(whole([0x80, 0xe9]));
  });

  test.each(['ansi_x3.4-1968', 'US-ASCII', 'cp367', 'iso646-us'])('%s is ASCII', (encoding) =>
    expect(() => read(whole([0x61, 0x80]), { encoding })).toThrow('invalid ascii at byte position 1'),
  );

  test.each([
    ['cp932', [0x82, 0xa0, 0x87, 0x40], 'あ①'],
    ['CP-936', [0xd6, 0xd0], '中'],
    ['cp950', [0xa4, 0xa4], '中'],
    ['cp874', [0xa1], 'ก'],
  ])('%s is a Windows code page', (encoding, bytes, text) => expect(read(singly(bytes), { encoding })).toBe(text));
});

describe.each([
  ['UTF-32LE', [0xff, 0xfe, 0, 0, 0x61, 0, 0, 0], 'UTF-32 byte-order mark'],
  ['UTF-32BE', [0, 0, 0xfe, 0xff, 0, 0, 0, 0x61], 'UTF-32 byte-order mark'],
  ['gzip', gzipSync('a\n'), 'compressed with gzip; decompress it first'],
  ['bzip2', PACKED.bzip2, 'compressed with bzip2; decompress it first'],
  ['zip', PACKED.zip, 'a zip archive; extract its files first'],
  ['empty zip', PACKED.emptyZip, 'a zip archive'],
])('%s data', (_, bytes, cause) => {
  test.each([{}, { errors: 'replace' }, { encoding: 'utf-8', errors: 'ignore' }, { encoding: 'utf-16' }])(
    'is an error that says so under %j',
    (options) => {
      for (const chunks of [whole(bytes), singly(bytes)]) {
        expect(() => run(chunks, k.lines(options))).toThrow(cause);
        expect(() => run(chunks, k.unicode(options))).toThrow(cause);
      }
    },
  );

  test('is text in Latin-1', () => expect(read(whole(bytes), { encoding: 'latin1' })).toHaveLength(bytes.length));
});

test.each([
  ['xz', [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0]],
  ['zstd', [0x28, 0xb5, 0x2f, 0xfd, 0x04]],
  ['lz4', [0x04, 0x22, 0x4d, 0x18, 0x64]],
  ['bzip2', PACKED.emptyBzip2],
])('%s data is named too', (format, bytes) =>
  expect(() => run(whole(bytes), k.lines())).toThrow(`compressed with ${format}`),
);

test.each(['BZh9 is a name', 'PK is a key'])('%j is text', (text) =>
  expect(run(whole(Buffer.from(text)), k.lines())).toEqual([text]),
);

describe('bad bytes in a legacy encoding', () => {
  /** Sequences of each encoding, whole and broken. */
  const PIECES = {
    'euc-jp': [[0x8f], [0x8e], [0xfe], [0xa4, 0xa2], [0x8f, 0xb0, 0xa1], [0x8f, 0xfe]],
    gb18030: [
      [0x81],
      [0x81, 0x30],
      [0x84, 0x31, 0xa4, 0x37],
      [0x90, 0x30, 0x81, 0x30],
      [0xfe, 0x39, 0xfe],
      [0xd6, 0xd0],
    ],
    'iso-2022-jp': [[0x1b], [0x1b, 0x24], [0x1b, 0x24, 0x42], [0x1b, 0x28, 0x42], [0x1b, 0x24, 0x28], [0x24, 0x22]],
    gbk: [[0x81], [0x81, 0x30], [0xd6, 0xd0]],
    big5: [[0x81], [0xa4, 0xa4], [0x88, 0x62]],
    shift_jis: [[0x82], [0x82, 0xa0], [0xfc]],
    'euc-kr': [[0x81], [0xb0, 0xa1], [0xc9]],
  };

  test.each(Object.entries(PIECES))('%s reads the same wherever it is cut', (encoding, pieces) =>
    holds(fc.array(fc.constantFrom(...pieces, [0x30], [0x0a], [0x80], [0xff])), fc.nat(30), (chosen, cut) => {
      const bytes = chosen.flat();
      const inTwo = [...whole(bytes.slice(0, cut)), ...whole(bytes.slice(cut))];
      for (const errors of ['replace', 'ignore']) {
        const text = read(whole(bytes), { encoding, errors });
        expect([read(singly(bytes), { encoding, errors }), read(inTwo, { encoding, errors })]).toEqual([text, text]);
        if (errors === 'replace') expect(text).toBe(new TextDecoder(encoding).decode(Uint8Array.from(bytes)));
      }
    }),
  );

  test.each([
    ['euc-jp', [0x8f, 0xfe, 0x30], '0'],
    ['gb18030', [0x81, 0x30, 0x81, 0x20], '0 '],
    ['gb18030', [0x61, 0xff, 0x84, 0x31, 0xa4, 0x37, 0xff, 0x62], 'a\ufffdb'],
    ['gb18030', [0x81, 0x84, 0x31, 0xa4, 0x37, 0x0a], '亜17\n'],
    ['iso-2022-jp', [0x1b, 0x24, 0x28, 0x0a], '$(\n'],
  ])('%s ignores those of %j, and nothing else', (encoding, bytes, text) =>
    expect(read(singly(bytes), { encoding, errors: 'ignore' })).toBe(text),
  );
});

describe('lines', () => {
  test('decodes as unicode does, and names itself in the error', () => {
    const file = whole([0x35, 0x80, 0x0a, 0x62]);
    expect(run(file, k.lines({ encoding: 'cp1252' }))).toEqual(['5€', 'b']);
    expect(run(file, k.lines({ errors: 'replace' }))).toEqual(['5\ufffd', 'b']);
    expect(run(file, k.lines({ errors: 'ignore' }))).toEqual(['5', 'b']);
    expect(() => run(file, k.lines())).toThrow(/^lines: invalid utf-8 at byte position 1 .*lines\({ encoding/);
    expect(() => k.lines({ encoding: 'klingon' })).toThrow('lines: encoding must be');
    expect(() => k.lines({ overlong: 'cut' })).toThrow('lines: overlong must be "error" or "skip" or "truncate"');
  });

  test('skips or truncates overlong lines wherever the text is cut', () => {
    const chunks = fc.array(fc.string({ unit: fc.constantFrom('a', 'b', 'c', '\r', '\n'), maxLength: 6 }));
    holds(chunks, fc.integer({ min: 1, max: 4 }), (given, maxLength) => {
      const all = given.join('').split(/\r\n?|\n/);
      if (all.at(-1) === '') all.pop();
      expect(run(given, k.lines({ maxLength, overlong: 'skip' }))).toEqual(
        all.filter((line) => line.length <= maxLength),
      );
      expect(run(given, k.lines({ maxLength, overlong: 'truncate' }))).toEqual(
        all.map((line) => line.slice(0, maxLength)),
      );
    });
  });

  test('does not truncate inside a character', () =>
    expect(run(['a😀b\n😀bc'], k.lines({ maxLength: 2, overlong: 'truncate' }))).toEqual(['a', '😀']));

  test('a kept line or field lets go of its chunk', () => {
    const program = `
      const { from } = require('rxjs');
      const k = require('rxjs-knife');
      function* chunks() {
        for (let id = 1000; id < 2000; id++) yield Buffer.from('id=session-number-' + id + '\\n' + 'x'.repeat(65536) + '\\n');
      }
      from(chunks()).pipe(k.lines(), k.parse('id={id}'), k.count((r) => r.id)).subscribe((c) => console.log(c.overall.length));`;
    const { stdout } = spawnSync(process.execPath, ['--max-old-space-size=32', '-e', program], { encoding: 'utf8' });
    expect(stdout).toBe('1000\n');
  });
});
