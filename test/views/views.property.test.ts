// Random chains on buffers whose values come, go and are replaced, held to a fresh run of the same operators.
import fc from 'fast-check';
import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { watchFreshRuns } from '../support/fresh-runs.js';
import { even, holds, numbers, record, seeded } from '../support/run.js';

const fail = (n) => {
  throw new Error(`no ${n}`);
};
const mod = (m) => (n) => n % m;
const pairs = k.map(([key, result]) => key * 1000 + Number(result));
const rounded = k.map((n) => Math.round(n * 1000 + 0.123));

/** Each takes whole numbers and gives whole numbers, so that any may follow any. */
const OPERATORS = {
  map: k.map((n) => (n * 7) % 23),
  filter: k.filter((n) => n % 3 > 0),
  block: k.binarySwitch(even, (n) => n / 2, 5),
  indexed: k.map((n, index = 0) => n + index),
  indexedFilter: k.filter((...args) => args[1] % 2 === 0),
  throwing: k.map((n) => (n === 13 ? fail(n) : n)),
  badThing: rx.pipe(
    k.map((n) => (n === 17 ? 'x' : n)),
    k.max(),
    k.map((n) => Number(n) || 0),
  ),
  sort: k.sort(),
  sortByKey: k.sort(mod(5), { reverse: true }),
  sortMissing: k.sort((n) => (n % 4 === 0 ? null : [n % 2, n % 3])),
  sortCompare: k.sort(mod(7), { compare: (a, b) => b - a }),
  reverse: k.reverse(),
  first: k.first(5),
  none: k.first(0),
  last: k.last(40),
  slice: k.slice(2, 70),
  stepped: k.slice(0, 90, 2),
  rest: k.rest(),
  at: k.at(3, -1),
  atEnd: k.at(-2, -1),
  append: k.append(4, 9),
  prepend: k.prepend(8),
  unique: k.unique(mod(11)),
  uniqueByValue: k.unique((n) => [n % 2, new Date(n % 5)], { byValue: true }),
  group: rx.pipe(
    k.group(mod(4)),
    k.map(({ key, values }) => key + values.length * 10 + values[0] * 100 + values.at(-1)),
  ),
  sumPerKey: rx.pipe(k.perKey(mod(6), k.sum()), pairs),
  anyPerKey: rx.pipe(k.perKey(mod(5), k.any(even)), pairs),
  firstsPerKey: rx.pipe(k.perKey(mod(3), rx.pipe(k.filter(even), k.unique(), k.first(2), k.max())), pairs),
  latestPerKey: rx.pipe(k.perKey(mod(4), rx.pipe(k.last(2), k.all(even))), pairs),
  atPerKey: rx.pipe(k.perKey(mod(7), k.at(1, 0)), pairs),
  indexedPerKey: rx.pipe(
    k.perKey(
      mod(3),
      rx.pipe(
        k.map((n, i) => n * i),
        k.sum(),
      ),
    ),
    pairs,
  ),
  paddedPerKey: rx.pipe(k.perKey(mod(3), rx.pipe(k.prepend(1), k.first(3), k.sum())), pairs),
  verdictsPerKey: rx.pipe(
    k.perKey(mod(3), k.summary({ some: k.any(even), every: k.all((n) => n < 20) })),
    k.map(([key, { some, every }]) => key * 4 + some * 2 + every),
  ),
  nestedPerKey: rx.pipe(k.perKey(mod(2), rx.pipe(k.perKey(mod(5), k.size()), pairs, k.min())), pairs),
  runningPerKey: rx.pipe(k.perKey(mod(3), k.running(k.sum())), pairs),
  sum: k.sum({ start: 3 }),
  size: k.size(even),
  average: rx.pipe(k.average(), rounded),
  stdev: rx.pipe(k.stdev(), rounded),
  variance: rx.pipe(k.variance(mod(9), { population: true }), rounded),
  median: rx.pipe(k.median(), rounded),
  quantile: rx.pipe(k.quantile(0.9), rounded),
  approxQuantile: rx.pipe(k.approxQuantile(0.3), rounded),
  approxDistinct: k.approxDistinct(),
  range: k.range(),
  largest: rx.pipe(
    k.largest(3, (n) => (n % 7 === 0 ? null : n % 5), { ties: true }),
    k.merge(),
  ),
  smallest: rx.pipe(
    k.smallest(20, (n) => [n % 2, n % 3]),
    k.merge(),
  ),
  collect: rx.pipe(k.collect(mod(13)), k.merge()),
  where: k.where(even, k.sum()),
  firstEvenPerKey: rx.pipe(k.perKey(mod(3), k.where(even, k.first())), pairs),
  candlePerKey: rx.pipe(
    k.perKey(mod(3), k.summary({ open: k.first(), close: k.last() })),
    k.map(([key, { open, close }]) => key + open * 3 + close * 100),
  ),
  min: k.min(mod(5)),
  max: k.max((n) => (n === 9 ? NaN : n % 5)),
  minmax: rx.pipe(k.minmax(mod(6)), k.attrs('min', 'max'), k.merge()),
  count: rx.pipe(
    k.count(mod(4)),
    k.map(({ overall }) => overall),
    k.flatten(),
  ),
  any: rx.pipe(
    k.any((n) => n === 3),
    k.map(Number),
  ),
  summary: rx.pipe(
    k.summary({ n: k.size(), inner: k.summary({ top: k.max() }), total: k.sum() }),
    k.map(({ n, inner, total }) => n + (inner.top ?? 0) * 100 + total),
  ),
  fold: k.fold({ initial: () => 1, add: (state, n) => (state * 3 + n) % 101, merge: (a, b) => a + b }),
  moving: k.moving(2, k.sum()),
  histogram: rx.pipe(k.histogram([0, 4, 9, 20]), k.merge()),
  tags: rx.pipe(
    k.map((n) => [n, [n % 3]].slice(n % 3)),
    k.flatten(),
  ),
  topPerKey: rx.pipe(k.perKey(mod(3), rx.pipe(k.sort(mod(5)), k.first(2))), pairs),
  reduce: k.reduce((a, b) => (a * 3 + b) % 101, 1),
  scan: rx.scan((a, b) => (a + b) % 19),
  rescue: rx.catchError(() => rx.of(-1)),
};

const freshRuns = watchFreshRuns();

/** Those that may give up although they have a stage, since a callback throws or a key cannot be compared. */
const RISKY = ['throwing', 'badThing'];

const chain = fc.array(fc.constantFrom(...Object.keys(OPERATORS)), { maxLength: 3 });
const event = fc.oneof(
  { weight: 8, arbitrary: fc.tuple(fc.constant('next'), fc.constantFrom(1, 1, 1, 2, 9, 60)) },
  { weight: 3, arbitrary: fc.tuple(fc.constant('delete'), fc.constantFrom(1, 5)) },
  { weight: 2, arbitrary: fc.tuple(fc.constantFrom('undo', 'redo')) },
  { weight: 1, arbitrary: fc.tuple(fc.constant('control'), fc.constantFrom(undefined, 2, 15)) },
);
const events = fc.array(event, { maxLength: 14, size: 'max' });

function freshly(values, operators) {
  const { values: things, ending } = record(rx.from(values).pipe(...operators));
  return ending.error ? ending.error.message : things;
}

function attempt(read) {
  try {
    return read();
  } catch (error) {
    return error.message;
  }
}

describe.each([
  ['3 values', 3, 30],
  ['more values than a node holds', 80, 30],
  ['three levels of nodes', 1100, 3000],
])('with %s', (_, bufferSize, range) => {
  test.each([
    ['bufferSize', false],
    ['bufferSize and key', true],
  ])('steps and selects under %s give what a fresh run gives', (_, keyed) =>
    holds(chain, chain, events, fc.boolean(), fc.integer({ min: 1, max: 1e6 }), (steps, selected, all, copy, seed) => {
      const random = seeded(seed);
      const below = (limit) => Math.floor(random() * limit);
      const row = () => ({ id: below(bufferSize * 2), n: below(range) });
      const options = { bufferSize, initial: numbers(bufferSize).map(row), key: keyed ? ({ id }) => id : undefined };
      // The twin has no steps, so it says which values there are.
      const [subject, twin] = [copy && bufferSize < 100, false].map(
        (copy) => new k.Knife({ ...options, copy, lazy: true, snapshots: 3 }),
      );
      const controls = [subject, twin].map((one) => one.control('least', (least) => k.filter(({ n }) => n >= least)));
      const stepped = [k.attrs('n'), ...steps.map((name) => OPERATORS[name])];
      const selecting = selected.map((name) => OPERATORS[name]);
      subject.step(...stepped);
      twin.step();
      for (let i = 0; i < 3; i++) for (const one of [subject, twin]) one.step();

      const lists = subject.selectAll(...selecting);
      const staysCurrent =
        k.findReruns(...stepped, ...selecting).length === 0 &&
        !RISKY.some((name) => [...steps, ...selected].includes(name));
      const check = () => {
        freshRuns.take();
        const things = freshly(twin.toArray(), stepped);
        const { values, ending, stop } = record(lists);
        stop();
        const expected = [things, typeof things === 'string' ? things : freshly(things, selecting)];
        const actual = [attempt(() => subject.toArray()), ending?.error.message ?? values[0]];
        if (JSON.stringify(actual) !== JSON.stringify(expected)) expect(actual).toEqual(expected);
        if (staysCurrent && !copy && freshRuns.take() > 0) throw new Error('the stages gave up');
      };
      check();
      for (const [name, argument] of all) {
        const rows = name === 'next' || name === 'delete' ? numbers(argument).map(row) : [];
        [subject, twin].forEach((one, index) => {
          if (name === 'next') rows.forEach((value) => one.next(value));
          else if (name === 'delete') rows.forEach(({ id }) => keyed && one.delete(id));
          else if (name === 'control') controls[index].set(argument);
          else one[name]();
        });
        check();
      }
    }),
  );
});

describe('a total on a bounded buffer', () => {
  const awkward = fc.oneof(
    { weight: 6, arbitrary: fc.double({ noNaN: true, noDefaultInfinity: true }) },
    { weight: 6, arbitrary: fc.double({ min: -100, max: 100, noNaN: true }) },
    { weight: 1, arbitrary: fc.constantFrom(NaN, Infinity, -Infinity, Number.MAX_VALUE, 0.1, -0) },
  );
  const figures = k.summary({
    sum: k.sum(),
    average: k.average(),
    variance: k.variance(),
    stdev: k.stdev({ population: true }),
  });

  test('depends on the present values alone, in whatever order', () =>
    holds(fc.array(awkward, { maxLength: 20 }), (values) => {
      const subject = new k.KnifeSubject({ bufferSize: 4 });
      const log = record(subject.select(figures));
      for (const value of values) subject.next(value);
      const present = values.slice(-4);
      const other = k.KnifeSubject.from([...present].reverse(), { bufferSize: 4 });
      expect(log.values.at(-1)).toEqual(other.step(figures).toArray()[0]);
      expect(log.values.at(-1).sum).toBe(freshly(present, [k.sum({ precision: true })])[0]);
    }));

  test('is exact but for rounding at the end', () =>
    holds(fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 2, maxLength: 9 }), (small) => {
      // Whole numbers this small leave the textbook formulas one division to round; an offset changes no spread.
      const n = small.length;
      const total = small.reduce((a, b) => a + b);
      const spread = n * small.reduce((a, b) => a + b * b, 0) - total * total;
      const read = (values) => k.KnifeSubject.from(values, { bufferSize: 9 }).step(figures).toArray()[0];
      expect(read(small.map((x) => x / 8)).average).toBe(total / 8 / n);
      expect(read(small.map((x) => x / 8 + 2 ** 45))).toMatchObject({
        variance: spread / 64 / (n * (n - 1)),
        stdev: Math.sqrt(spread / 64 / (n * n)),
      });
    }));
});
