import fc from 'fast-check';
import { concat, NEVER } from 'rxjs';
import * as k from '../../../src/index.js';
import { holds, record, run } from '../../support/run.js';

const LF = { separator: '\n' };

test.each([
  [['pull 10%\rpull 60%\r', 'failed\r', '\r\nnext\n'], LF, ['pull 10%\rpull 60%\rfailed', 'next']],
  [['{"a":\r1}\r\n\r\n'], LF, ['{"a":\r1}', '']],
  [['last\r'], LF, ['last\r']],
  [['\ufeffa\0\ufeffb\r\0'], { separator: '\0' }, ['a', '\ufeffb\r']],
  [['a\nb\r', '\nc\r'], { separator: '\r\n' }, ['a\nb', 'c\r']],
  [['abc\r', '\r\r\r', '\nd'], { ...LF, maxLength: 3 }, ['abc', 'd']],
  [['abc-', '-d'], { separator: '--', maxLength: 3 }, ['abc', 'd']],
  [[Uint8Array.of(0x61, 0xc2), Uint8Array.of(0xb6, 0x62)], { separator: '¶' }, ['a', 'b']],
])('%j with %j', (chunks, options, expected) => expect(run(chunks, k.lines(options))).toEqual(expected));

test('a line is emitted as soon as its separator is whole', () => {
  expect(record(concat(['a-', '-b-'], NEVER).pipe(k.lines({ separator: '--' }))).values).toEqual(['a']);
});

test('bad input is named', () => {
  expect(() => k.lines({ separator: '' })).toThrow('lines: separator must be one character or more, got ""');
  expect(() => k.lines({ separator: /\n/ })).toThrow('lines: separator must be a string, got RegExp');
  expect(() => run(['a\nb\r\r\r', 'c'], k.lines({ ...LF, maxLength: 3 }))).toThrow('line 2 is longer than maxLength');
});

test('wherever the chunks are cut, the lines are those of split', () => {
  const chunk = fc.string({ unit: fc.constantFrom('a', 'a', 'b', '\r', '\n'), maxLength: 6 });
  const options = fc.record({
    separator: fc.constantFrom('\n', '\n', '\r', '\r\n', 'aa', 'aba', 'aab'),
    maxLength: fc.constantFrom(2, 5, Infinity),
    overlong: fc.constantFrom('skip', 'truncate'),
  });
  holds(fc.array(chunk, { maxLength: 12, size: 'max' }), options, (chunks, options) => {
    const { separator, maxLength, overlong } = options;
    const whole = chunks.join('').split(separator === '\n' ? /\r*\n/ : separator);
    if (whole.at(-1) === '') whole.pop();
    const kept = whole.filter((line) => overlong === 'truncate' || line.length <= maxLength);
    expect(run(chunks, k.lines(options))).toEqual(kept.map((line) => line.slice(0, maxLength)));
  });
});
