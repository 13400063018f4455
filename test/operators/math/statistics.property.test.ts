import fc from 'fast-check';
import { Subject } from 'rxjs';
import * as k from '../../../src/index.js';
import { inVirtualTime } from '../../support/marbles.js';
import { holds, numbers, run } from '../../support/run.js';

const small = fc.integer({ min: -9, max: 9 });
const awkward = fc.oneof({ weight: 6, arbitrary: small }, fc.constantFrom(NaN, Infinity, -Infinity, 1e17, -1e17, 0.5));
const lists = (value) =>
  fc.oneof(
    fc.array(value, { maxLength: 40, size: 'max' }),
    fc.array(value, { maxLength: 40, size: 'max' }).map((list) => list.sort((a, b) => a - b)),
    fc.tuple(value, fc.nat(20)).map(([constant, length]) => Array(length).fill(constant)),
  );

const total = (list) => list.reduce((a, b) => a + b, 0);
const mean = (list) => total(list) / list.length;
const squares = (list) => total(list.map((n) => (n - mean(list)) ** 2));
const quantileOf = (p) => (list) => {
  const sorted = list.toSorted((a, b) => a - b);
  const position = p * (list.length - 1);
  return sorted[Math.floor(position)] + (sorted[Math.ceil(position)] - sorted[Math.floor(position)]) * (position % 1);
};

function expectNear(actual, expected) {
  const isNear = (value, wanted) =>
    Number.isFinite(wanted) && Math.abs(value - wanted) <= 1e-12 * Math.max(1, Math.abs(wanted));
  expect(actual.map((value, i) => (isNear(value, expected[i]) ? expected[i] : value))).toEqual(expected);
}

describe('against the textbook formula', () => {
  test.each([
    ['sum', k.sum(), total, 0],
    ['average', k.average(), mean, 1],
    ['median', k.median(), quantileOf(0.5), 1],
    ['quantile', k.quantile(0.9), quantileOf(0.9), 1],
    ['variance', k.variance(), (list) => squares(list) / (list.length - 1), 2],
    ['stdev', k.stdev({ population: true }), (list) => Math.sqrt(squares(list) / list.length), 1],
    ['min', k.min(), (list) => Math.min(...list), 1],
    ['max', k.max(), (list) => Math.max(...list), 1],
    ['minmax', k.minmax(), (list) => ({ min: Math.min(...list), max: Math.max(...list) }), 1],
    ['range', k.range(), (list) => Math.max(...list) - Math.min(...list), 1],
    ['all', k.all(), (list) => list.every(Boolean), 0],
    ['any', k.any((n) => n > 7), (list) => list.some((n) => n > 7), 0],
  ])('%s', (_, operator, model, needs) =>
    holds(lists(small), (list) => {
      const plain = run(list, operator).map((result) => (typeof result === 'object' ? { ...result } : result));
      expectNear(plain, list.length < needs ? [] : [model(list)]);
    }),
  );

  test('count', () =>
    holds(lists(awkward), (list) => {
      const counts = [...new Set(list)].map((key) => [key, list.filter((n) => Object.is(n, key)).length]);
      const overall = counts.sort((a, b) => b[1] - a[1]);
      expect([...run(list, k.count())[0]]).toEqual([overall.at(-1)?.[0], overall[0]?.[0], overall]);
    }));

  test('sum with precision is the exact total, rounded once', () =>
    holds(fc.array(fc.tuple(fc.integer(), fc.nat(120))), (terms) => {
      const list = terms.map(([figures, power]) => figures * 2 ** power);
      expect(run(list, k.sum({ precision: true }))).toEqual([Number(list.reduce((a, b) => a + BigInt(b), 0n))]);
    }));

  test.each(['sum', 'average', 'median', 'variance', 'stdev', 'min', 'max', 'range'])('%s and missing values', (name) =>
    holds(fc.array(fc.oneof(small, fc.constantFrom(NaN, null, undefined))), (list) => {
      expect(run(list, k[name]({ skipMissing: true }))).toEqual(run(list.filter(Number.isFinite), k[name]()));
      expect(run([1, ...list.filter(Number.isFinite), NaN, 2], k[name]())).toEqual([NaN]);
      expect(() => run([1, null], k[name]())).toThrow(new RegExp(`^${name}: .* at index 1, got null`));
    }),
  );
});

test("NIST's NumAcc4, whole and as a window", () => {
  const values = [10000000.2, ...numbers(500).flatMap(() => [10000000.1, 10000000.3])];
  expect(run(values, k.average())).toEqual([10000000.2]);
  expect(run(values, k.stdev())[0]).toBeCloseTo(0.1, 8);
  expect(run([1e17, NaN, ...values], k.moving(1001, k.stdev())).at(-1)).toBeCloseTo(0.1, 8);
});

test('the mean of equal values is that value', () =>
  holds(fc.double({ min: 1e-200, max: 1e200, noNaN: true }), fc.integer({ min: 1, max: 99 }), (value, count) =>
    expect(run(Array(count).fill(value), k.average())).toEqual([value]),
  ));

test('sums that pass the largest double on the way', () => {
  expect(run([1e308, 1e308, -1e308], k.sum({ precision: true }))).toEqual([1e308]);
  expect(run([1e308, 1e308], k.average())).toEqual([1e308]);
  expect(run([-1e308, 1e308], k.median())).toEqual([0]);
});

describe.each(
  Object.entries({
    sum: k.sum({ precision: true, start: 3 }),
    'plain sum': k.sum((n) => (Math.abs(n) === 1e17 ? 0 : n)),
    'bigint sum': k.sum((n) => BigInt(Number.isInteger(n) ? n : 0), { start: 0n }),
    average: k.average(),
    'average, skipping': k.average({ skipMissing: true }),
    median: k.median(),
    'median, skipping': k.median({ skipMissing: true }),
    quantile: k.quantile(0.95),
    'quantile 0': k.quantile(0),
    variance: k.variance(),
    stdev: k.stdev({ population: true }),
    min: k.min(Math.abs),
    max: k.max(Math.abs, { skipMissing: true }),
    minmax: k.minmax(),
    range: k.range(),
    count: k.count(),
    all: k.all(),
    any: k.any((n) => n > 7),
  }),
)('%s, against each window afresh', (_, aggregate) => {
  const afresh = (list, keeps) =>
    list.flatMap((_, i) =>
      run(
        list.filter((_, j) => j <= i && keeps(j, i)),
        aggregate,
      ),
    );

  test('running', () =>
    holds(lists(awkward), (list) =>
      expectNear(
        run(list, k.running(aggregate)),
        afresh(list, () => true),
      ),
    ));

  test('moving by count', () =>
    holds(lists(awkward), fc.integer({ min: 1, max: 12 }), (list, n) =>
      expectNear(
        run(list, k.moving(n, aggregate)),
        afresh(list, (j, i) => i - j < n),
      ),
    ));

  test('moving by timestamp', () =>
    holds(fc.array(fc.tuple(awkward, fc.integer({ min: -3, max: 6 })), { size: 'medium', maxLength: 30 }), (pairs) => {
      const list = pairs.map(([value]) => value);
      const times = pairs.map((_, i) => total(pairs.slice(0, i + 1).map(([, gap]) => gap)));
      const latest = times.map((_, i) => Math.max(...times.slice(0, i + 1)));
      const moving = k.moving({ time: 7, timestamp: () => times.shift() }, aggregate);
      expectNear(
        run(list, moving),
        afresh(list, (j, i) => latest[i] - latest[j] < 7),
      );
    }));

  test('perKey and perList', () =>
    holds(lists(awkward), (list) => {
      const keys = [...new Set(list.map(Math.sign))];
      const groups = keys.map((key) => list.filter((n) => Object.is(Math.sign(n), key)));
      const results = groups.map((group) => run(group, aggregate));
      expect(run(groups, k.perList(aggregate))).toEqual(results.map(([result]) => result));
      // As maps, since `all` and `any` answer early, out of the keys' order.
      expect(new Map(run(list, k.perKey(Math.sign, aggregate)))).toEqual(
        new Map(results.flatMap((result, i) => result.map((one) => [keys[i], one]))),
      );
    }));
});

test('moving by the clock, against each moment afresh', () =>
  holds(fc.uniqueArray(fc.nat(40)), fc.integer({ min: 1, max: 9 }), (arrivals, time) =>
    inVirtualTime(({ cold, expectObservable }) => {
      const frames = numbers(60);
      const sums = frames.map((now) =>
        total(arrivals.filter((at) => at <= now && now - at < time).map((at) => at + 1)),
      );
      const mark = (now) => String.fromCharCode(0x100 + now);
      const draw = (shows) => frames.map((now) => (shows(now) ? mark(now) : '-')).join('') + '|';
      const byMark = (values) => Object.fromEntries(values.map((value, now) => [mark(now), value]));
      const source = cold(
        draw((now) => arrivals.includes(now)),
        byMark(frames.map((now) => now + 1)),
      );
      const expected = draw((now) => arrivals.includes(now) || arrivals.includes(now - time));
      expectObservable(source.pipe(k.moving({ time }, k.sum()))).toBe(expected, byMark(sums));
    }),
  ));

describe('the timer of a clock window', () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  test.each(['complete', 'error', 'unsubscribe'])('is the only one, and is gone after %s', (ending) => {
    const source = new Subject();
    const subscription = source.pipe(k.moving({ time: 100 }, k.sum())).subscribe({ error: () => {} });
    for (const n of numbers(9)) {
      source.next(n);
      jest.advanceTimersByTime(30);
      expect(jest.getTimerCount()).toBe(1);
    }
    (ending === 'unsubscribe' ? subscription : source)[ending]();
    expect(jest.getTimerCount()).toBe(0);
  });

  test('waits out a window longer than a platform timer can', () => {
    const source = new Subject();
    const sums = [];
    source.pipe(k.moving({ time: 2 ** 32 }, k.sum())).subscribe((sum) => sums.push(sum));
    source.next(1);
    jest.advanceTimersByTime(2 ** 32 - 1);
    expect(sums).toEqual([1]);
    jest.advanceTimersByTime(1);
    expect(sums).toEqual([1, 0]);
  });
});
