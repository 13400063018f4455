import * as k from '../../../src/index.js';
import { run } from '../../support/run.js';

test.each([
  ['[{level:<5}] {msg}', '[ERROR] disk full', { level: 'ERROR', msg: 'disk full' }],
  ['[{level:<}] {msg}', '[INFO ] up', { level: 'INFO', msg: 'up' }],
  // As in Python, the width is the least that the text takes, padding included.
  ['[{level:<5}] {msg}', '[INFO ] up', { level: 'INFO ', msg: 'up' }],
  ['[{level:<5l}] {msg}', '[INFO ] up', { level: 'INFO', msg: 'up' }],
  ['|{a:^}|{b:*^}|{c:<4d}|', '|a|*b|1234|', { a: 'a', b: 'b', c: 1234 }],
  ['{a:?},{b:?},{c:?}', ',,', { a: '', b: '', c: '' }],
  ['{a:?},{b:d?},{c:w?}', 'x,7,y', { a: 'x', b: 7, c: 'y' }],
  [
    '{a:d?},{b:w?},{c:ti?},{d:%Y?},{e:%?}',
    ',,,,',
    { a: undefined, b: undefined, c: undefined, d: undefined, e: undefined },
  ],
  ['{a:d?},{b:%Y?},{c:%?}', '0,2024,50%', { a: 0, b: new Date('2024-01-01'), c: 0.5 }],
  ['|{a:4d?}|{b:3?}|', '|    |   |', { a: undefined, b: '' }],
  ['{a:?<}|{b:?>?}|{c:%>d}', 'x??|??|%%5', { a: 'x', b: '', c: 5 }],
  ['{a:,d} {b:_d} {c:,.2f} {d:_x}', '-1,234,567 5_000 1,234.50 ff_ff', { a: -1234567, b: 5000, c: 1234.5, d: 65535 }],
  ['{a:,d},{b:d}', '1,234,5', { a: 1234, b: 5 }],
  ['{a:+d} {b:-3d} {c: 05d} {d:>+6.1f}', '+7  -8  0009   +1.5', { a: 7, b: -8, c: 9, d: 1.5 }],
  ['{a:.=8f} {b:.=8f} {c:.=8f} {d:.=,f}', '...1.5 -..12.5 ....5 ..1,234.5', { a: 1.5, b: -12.5, c: 0.5, d: 1234.5 }],
  ['{a:.=8g} {b:.=8e} {c:.=8%} {d:.=8d}', '...15 .1.5e3 ..50% -..7', { a: 15, b: 1500, c: 0.5, d: -7 }],
  ['{price:F} {loss:.2F}', '1.50 -0.25', { price: 1.5, loss: -0.25 }],
  ['{user-id} {user_id}', 'a b', { 'user-id': 'a', user_id: 'b' }],
  ['{{{a}}} }} }', '{x} } }', { a: 'x' }],
])('%s reads %j', (template, line, fields) => expect(run([line], k.parse(template))).toStrictEqual([fields]));

test.each([
  ['{a},{b}', 'x,'],
  ['{a:d?}', '-'],
  ['{a:d}', '1,234'],
  ['{a:,d}', '1_234'],
  ['{a:,d}', ','],
  ['{a:%Y %m}', '202403'],
])('%s does not match %j', (template, line) => expect(run([line], k.parse(template))).toEqual([]));

test.each([
  [['{at:%Y %Q}'], SyntaxError, 'the unknown date directive "%Q" at position 0'],
  [['{at:%Y%}'], SyntaxError, 'the unknown date directive "%"'],
  [['{at:%H:%m %m}'], SyntaxError, 'the repeated date directive "%m"'],
  [['{a:??}'], SyntaxError, 'the unknown type "?"'],
  [[['{a}', '{b']], SyntaxError, '"{b" has an open brace'],
  [[[]], RangeError, 'templates must be one or more'],
  [[['{a}', 1]], TypeError, 'template 1 must be a string'],
  [['{a}', { year: 2024.5 }], RangeError, 'year must be a whole number'],
  [['{a}', { year: '2024' }], TypeError, 'year must be'],
  [['{a}', { unmatched: 'ignore' }], RangeError, 'unmatched must be "skip" or "error" or a function'],
])('parse refuses %j', (args, Kind, message) => {
  expect(() => k.parse(...args)).toThrow(Kind);
  expect(() => k.parse(...args)).toThrow(message);
});

describe('several templates', () => {
  test('the first that matches is used, however it matches', () => {
    const templates = ['{app} {pid:d}', '{} {}'];
    expect(run(['a b 7', 'a b', 'a'], k.parse(templates))).toEqual([
      { app: 'a b', pid: 7 },
      { 0: 'a', 1: 'b' },
    ]);
  });

  test("another template's field is undefined, whatever its name", () => {
    const [record] = run(['x'], k.parse(['{constructor} {__proto__} {pid}', '{app}']));
    expect([record.constructor, record.__proto__, record.pid]).toEqual([undefined, undefined, undefined]);
  });

  test('an impossible value is not passed on to the next', () =>
    expect(() => run(['2023-02-30'], k.parse(['{:ti}', '{}']))).toThrow('is not a real date'));

  test('the error for a line that matches none names them all', () =>
    expect(() => run(['x'], k.parse(['{:d}', '{:f}'], { unmatched: 'error' }))).toThrow(
      'parse: expected a line that matches "{:d}" or "{:f}" at index 0, got "x"',
    ));
});

describe('an unmatched function', () => {
  test('gets each line that does not match or has an impossible value', () => {
    const unmatched = jest.fn();
    const lines = ['2024-02-30 1', '2024-02-29 2', 'soon', '2024-02-29 9007199254740993'];
    expect(run(lines, k.parse('{:ti} {n:d}', { unmatched }), k.attrs('n'))).toEqual([2]);
    expect(unmatched.mock.calls).toEqual([0, 2, 3].map((index) => [lines[index], index]));
  });

  test('does not get what is no text, nor an error from downstream', () => {
    const unmatched = jest.fn();
    expect(() => run([1], k.parse('{}', { unmatched }))).toThrow('parse: expected a string at index 0, got 1');
    expect(() => run(['a'], k.parse('{}', { unmatched }), k.sum())).toThrow('sum: expected a number');
    expect(unmatched).not.toHaveBeenCalled();
  });

  function lastThree(unmatched) {
    const subject = new k.KnifeSubject({ bufferSize: 3 });
    const totals = [];
    subject
      .select(
        k.parse('{n:d}', { unmatched }),
        k.sum((record) => record.n),
      )
      .subscribe((total) => totals.push(total));
    for (const line of ['1', '2', '3', '4', 'x', '5']) subject.next(line);
    expect(totals.at(-1)).toBe(9);
  }

  test('in a view, hears of a line once', () => {
    const heard = [];
    lastThree((line) => heard.push(line));
    expect(heard).toEqual(['x']);
  });

  test('in a view, gets the index among the buffered lines', () => {
    const heard = [];
    lastThree((line, index) => heard.push(index));
    expect(heard).toEqual([2, 1]);
  });
});

// Each would take minutes in quadratic time. The lines have every literal, so only matching can rule them out.
test.each([
  ['{} {} {} {} {:d}!', '', 'a ', '!'],
  ['{:?}ab{:?}ab{:?}ab{:d}!', '', 'aab', '!'],
  ['{:^}{:<?}{:>5}{:d}!', '', ' ', '!'],
  ['{:=d}{:0=f}!', '', '0', '!'],
  ['{:,d}{:,g},{:l}!', '', '1,', '!'],
  ['{:%s%f}{:l}!', '', '1', '!'],
  ['{:%Y \t \t %e}!', '2024', '\t', '!'],
  ['{:tg}{:ts?}{:d}!', '1/1/2020 1:1', ' ', '!'],
])('%j rules out a hostile line', (template, start, unit, end) => {
  for (const length of [99_000, 200_000]) {
    const line = start + unit.repeat(length / unit.length) + end;
    expect(run([line], k.parse(template))).toEqual([]);
    expect(run([line], k.pattern(template))).toEqual([]);
  }
});

test('a very long line, and a very long template, match', () => {
  const text = 'a"'.repeat(1_000_000);
  expect(run([`"${text}" 7`], k.parse('"{text}" {n:d}'))).toEqual([{ text, n: 7 }]);
  const fields = Array.from({ length: 5000 }, (_, n) => n);
  expect(run([fields.join()], k.parse(fields.map(() => '{:d}').join()))).toEqual([{ ...fields }]);
});
