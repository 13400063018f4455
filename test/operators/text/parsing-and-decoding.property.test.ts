import fc from 'fast-check';
import { from } from 'rxjs';
import * as k from '../../../src/index.js';
import { holds, record, run } from '../../support/run.js';

const made = (...pieces) => fc.array(fc.constantFrom(...pieces)).map((chosen) => chosen.join(''));
const cuts = fc.array(fc.nat(4));

/** Cuts bytes or text into chunks of the given sizes, then into single units. */
function chunked(whole, sizes) {
  const chunks = [];
  for (let at = 0, i = 0; at < whole.length; i++) chunks.push(whole.slice(at, (at += sizes[i] ?? 1)));
  return chunks;
}

describe('any string compiles or is a SyntaxError', () => {
  const syntax = fc.oneof(
    fc.string({ unit: 'binary' }),
    made(...'{}{}:.<>=^019[]!-*?\\ adxé😀', '{:', '{a', 'ti', '\ud83d', '9999999999'),
  );
  test.each(['parse', 'glob', 'regex'])('%s', (type) =>
    holds(syntax, syntax, (pattern, text) => {
      let matches;
      try {
        matches = k.matcher(pattern, { type });
      } catch (error) {
        return expect([error.name, error.message.split(':')[0]]).toEqual(['SyntaxError', 'matcher']);
      }
      expect(typeof matches(text)).toBe('boolean');
    }),
  );
});

describe('against a regular expression', () => {
  const GLOB = { '*': '.*', '?': '.', a: 'a', b: 'b', '[a-b]': '[ab]', '[!a]': '[^a]', '[]]': '\\]', '😀': '😀' };
  const TEMPLATE = {
    '{}': '(.+?)',
    '{:w}': '(\\w+)',
    '{:S}': '(\\S+)',
    '{:2}': ' *(.{2,}?)',
    '{:.3}': '(.{1,3}?)',
    '{:<}': '(.+?) *',
    '{:b^2.4}': 'b*(.{2,4}?)b*',
    a: 'a',
    ' ': ' ',
    '{{': '\\{',
  };
  const tokens = (table) => fc.array(fc.constantFrom(...Object.keys(table)), { maxLength: 6 });
  const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aaabbA  ]{\n😀'), maxLength: 16, size: 'max' }), {
    minLength: 20,
  });

  test('globs', () =>
    holds(tokens(GLOB), texts, (glob, lines) => {
      const regex = new RegExp(`^${glob.map((token) => GLOB[token]).join('')}$`, 'su');
      expect(run(lines, k.pattern(glob.join(''), { type: 'glob' }))).toEqual(lines.filter((line) => regex.test(line)));
    }));

  test('templates', () =>
    holds(tokens(TEMPLATE), texts, fc.boolean(), (template, lines, search) => {
      const source = template.map((token) => TEMPLATE[token]).join('');
      const regex = new RegExp(search ? source : `^${source}$`, 'isu');
      const expected = lines.flatMap((line) => (regex.test(line) ? [{ ...regex.exec(line).slice(1) }] : []));
      expect(run(lines, k.parse(template.join(''), { search }))).toEqual(expected);
    }));
});

test('numbers and dates are read back as they were written', () =>
  holds(
    fc.maxSafeInteger(),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }),
    (n, x, at) => {
      const line = [n, n.toString(16), n.toString(8), n.toString(2), n.toLocaleString('en'), x, at.toISOString()].join(
        '|',
      );
      expect(run([line], k.parse('{:d}|{:x}|{:o}|{:b}|{:n}|{:g}|{:ti}'))).toEqual([{ ...[n, n, n, n, n, x + 0, at] }]);
    },
  ));

describe('files as people save them', () => {
  const SAVE = {
    text: (text) => text,
    'UTF-8': (text) => Buffer.from(text),
    'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
    'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  };
  const lines = fc.array(made('a', ' ', 'é', '€', '😀', '\ufffd', '\u2028', 'ਊ'));

  test.each(Object.entries(SAVE))('%s, cut anywhere', (_, save) =>
    holds(lines, fc.constantFrom('\n', '\r\n', '\r'), fc.boolean(), cuts, (given, end, ended, sizes) => {
      const text = given.map((line, i) => (i < given.length - 1 || ended || !line ? line + end : line)).join('');
      expect(run(chunked(save(text), sizes), k.lines())).toEqual(given);
    }),
  );

  test('a source may reuse its buffer', () => {
    function* reusing(bytes) {
      const buffer = Buffer.alloc(1);
      for (const byte of bytes) yield buffer.fill(byte);
    }
    expect(run(reusing(Buffer.from('€\n😀')), k.lines())).toEqual(['€', '😀']);
  });

  test('a legacy code page reads right when named, and otherwise says where and what to do', () => {
    const file = [Buffer.from('ok\ncaf\xe9 \x80\n', 'latin1')];
    expect(run(file, k.unicode({ encoding: 'Windows_1252' }), k.lines())).toEqual(['ok', 'café €']);
    const { values, ending } = record(from(file).pipe(k.lines()));
    expect(values).toEqual(['ok']);
    expect(ending.error.message).toMatch(/^lines: invalid utf-8 at byte position 6 .*encoding/);
  });

  test.each(['shift_jis', 'ShiftJIS', 'shift-jis'])('%s', (encoding) => {
    const chunks = [Uint8Array.of(97, 0x82), Uint8Array.of(0xa0), Uint8Array.of(98, 0xff)];
    expect(run(chunks.slice(0, 2), k.unicode({ encoding }))).toEqual(['a', 'あ']);
    expect(() => run(chunks, k.unicode({ encoding }))).toThrow('invalid shift_jis at byte position 4');
  });
});

describe.each(['utf-8', 'utf-16le', 'utf-16be'])('%s', (encoding) => {
  const noise = fc.array(
    fc.constantFrom(97, 0, 0x80, 0xbf, 0xbd, 0xc3, 0xd8, 0xdc, 0xe2, 0xef, 0xf0, 0x9f, 0xfd, 0xff),
  );
  const read = (chunks, errors) => {
    const { values, ending } = record(from(chunks).pipe(k.unicode({ encoding, errors })));
    return [values.join(''), ending.error?.message.match(/position \d+/)[0]];
  };

  test('any bytes read the same wherever they are cut', () =>
    holds(
      noise.map((bytes) => Uint8Array.from(bytes)),
      cuts,
      (bytes, sizes) => {
        for (const errors of ['strict', 'ignore', 'replace']) {
          expect(read(chunked(bytes, sizes), errors)).toEqual(read([bytes], errors));
        }
      },
    ));

  test('unicode undoes bytes', () =>
    holds(fc.string({ unit: 'binary' }), (text) =>
      expect(run([`a${text}`], k.bytes({ encoding }), k.unicode({ encoding }))).toEqual([`a${text}`]),
    ));
});
