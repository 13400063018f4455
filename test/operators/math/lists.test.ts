import * as rx from 'rxjs';
import * as k from '../../../src/index.js';
import { even, numbers, record, run } from '../../support/run.js';

const plus = (a, b) => a + b;
const partialOf = (things, aggregate) => run(things, k.partial(aggregate))[0];

describe('bad input', () => {
  test.each([
    [() => k.largest(-1), 'largest: n must be a whole number from 0 or Infinity, got -1'],
    [() => k.smallest((n) => n), 'smallest: n must be a whole number from 0 or Infinity, got a function'],
    [() => k.largest(2, { tie: true }), 'largest: unknown option "tie"; it takes ties'],
    [() => k.collect('id'), 'collect: value must be a function, got "id"'],
    [() => k.where(true, k.sum()), 'where: test must be a function, got true'],
    [() => k.where(even, k.sort()), 'where: the operator must be an aggregate'],
    [() => k.running(k.first(1)), 'running: the operator must be an aggregate'],
    [() => run([1, null, 'a'], k.largest(1)), 'largest: expected a number at index 2, got "a"'],
    [
      () =>
        run(
          [1, 3, 2, 'x'],
          k.where(
            (n) => n !== 1,
            k.where((n) => n !== 3, k.sum()),
          ),
        ),
      'at index 3, got "x"',
    ],
  ])('%#', (act, message) => expect(act).toThrow(message));

  test('partials with keys of two kinds, or of another aggregate, are refused', () => {
    const top = k.largest(2);
    const combined = (...partials) => run(partials, k.combine(top));
    expect(() => combined(partialOf([1], top), partialOf(['a'], top))).toThrow('is a string against a number');
    expect(() => combined(partialOf([1], top), partialOf([new Date(2)], top))).toThrow('is a date against a number');
    expect(() => combined(partialOf([1], k.largest(3)))).toThrow('is of largest(n=3), not of largest(n=2)');
    expect(() => combined(partialOf([1], k.where(even, top)))).toThrow('is of where(largest(n=2)), not of');
  });

  test.each([
    [k.largest(1), { leaders: [{ thing: 1, key: {} }] }, 'key'],
    [k.largest(1), { leaders: {} }, 'leaders'],
    [k.first(), { values: [1, 2] }, 'values'],
    [k.collect(), {}, 'values'],
  ])('a damaged state is refused: %#', (aggregate, state, name) => {
    expect(() => run([{ ...partialOf([], aggregate), state }], k.combine(aggregate))).toThrow(`"${name}" is missing`);
  });
});

test('perList gives arrays for first() and last(), and one result for what is made of them', () => {
  const lists = [[1, 2], []];
  expect(run(lists, k.perList(k.first()))).toEqual([[1], []]);
  expect(run(lists, k.perList(k.last()))).toEqual([[2], []]);
  expect(run(lists, k.perList(k.where(even, k.first())))).toEqual([2, undefined]);
});

test('undefined is a thing like any other', () => {
  for (const end of [k.first(), k.last()]) {
    expect(run([partialOf([], end), partialOf([undefined], end)], k.combine(end))).toEqual([undefined]);
    expect(run([partialOf([], end)], k.combine(end))).toEqual([]);
  }
});

test('largest holds only what it would give', () => {
  const held = (things, options) => partialOf(things, k.largest(2, options)).state.leaders.length;
  expect(held(numbers(1000))).toBe(2);
  expect(held([1, 1, 1, 1])).toBe(2);
  expect(held([1, 1, 1, 1, 2], { ties: true })).toBe(5);
  expect(held([1, 1, 1, 1, 2, 3], { ties: true })).toBe(2);
});

describe('in a subject', () => {
  test('they stay current, unless the aggregate inside where does not', () => {
    const current = [k.largest(3, { ties: true }), k.smallest(3), k.collect(), k.where(even, k.sum())];
    expect(k.findReruns(...current, k.summary({ open: k.first(), close: k.last() }))).toEqual([]);
    const own = k.where(even, k.fold({ initial: () => 0, add: plus, merge: plus }));
    expect(k.findReruns(own)).toEqual([{ index: 0, reason: 'it cannot take a thing back' }]);
  });

  test('each callback runs once for a row', () => {
    const [key, value, test] = [jest.fn(rx.identity), jest.fn(rx.identity), jest.fn(even)];
    const rows = new k.KnifeSubject({ bufferSize: 5 });
    record(rows.select(k.summary({ a: k.largest(2, key), b: k.collect(value), c: k.where(test, k.sum()) })));
    for (const n of numbers(20)) rows.next(n);
    expect([key, value, test].map(({ mock }) => mock.calls.length)).toEqual([20, 20, 20]);
  });

  test('a change below the leaders leaves their array as it is', () => {
    const rows = new k.KnifeSubject({ initial: [9, 8, 7] });
    const { values } = record(rows.select(k.largest(2)));
    rows.next(1);
    expect(values.at(-1)).toBe(values[0]);
  });

  test('a total inside where is exact where rows leave, as verify expects', () => {
    const rows = new k.KnifeSubject({ bufferSize: 4, verify: true, initial: [1e100, 1, 3, -1e100] });
    const total = k.where((n) => n !== 3, k.sum());
    expect(record(rows.select(total)).values).toEqual([1]);
    expect(record(rows.select(k.summary({ total }))).values).toEqual([{ total: 1 }]);
  });

  test('keys whose aggregate ends early come in the order of a pipe', () => {
    const things = [1, 11, 12, 21, 2, 13, 4];
    const rows = new k.KnifeSubject({ initial: things });
    for (const aggregate of [k.where(even, k.first()), k.summary({ a: k.first(), b: k.where(even, k.first()) })]) {
      const perTen = k.perKey((n) => Math.floor(n / 10), aggregate);
      expect(record(rows.selectAll(perTen)).values).toEqual([run(things, perTen)]);
    }
  });
});
