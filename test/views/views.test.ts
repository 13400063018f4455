// A view that fails gives way to a fresh run, with the same result. So only a count of callbacks shows that it works.
import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { readsIndex } from '../../src/algorithms/reads-index.js';
import { counted } from '../support/counted.js';
import { numbers, record, run } from '../support/run.js';

const SIZE = 200;
const EVENTS = 50;
const row = (id, n = (id * 37) % 101) => ({ id, n });

const byShop = ({ id }) => id % 7;

/** Each chain calls `n` once for a thing that enters it. */
const CHAINS = {
  map: (n) => [k.map(n)],
  filter: (n) => [k.filter(n)],
  binarySwitch: (n) => [k.binarySwitch(n, 1, 0)],
  switchCase: (n) => [k.switchCase(n, { 1: 'one' }, 'other')],
  switchBlock: (n) => [k.switchBlock(n).case(1, 'one')],
  oneach: (n) => [k.oneach(n)],
  'attrs, then map': (n) => [k.attrs('id', 'n'), k.items(0), k.map((id) => n(row(id)))],
  'parse, then map': (n) => [k.map(({ id }) => `#${id}`), k.pattern('#'), k.parse('#{id:d}'), k.map(n)],
  ...Object.fromEntries(
    ['sum', 'average', 'median', 'variance', 'stdev', 'min', 'max', 'minmax', 'range', 'count', 'any', 'all']
      .concat('size', 'approxDistinct', 'sort', 'unique', 'group')
      .map((name) => [name, (n) => [k[name](n)]]),
  ),
  quantile: (n) => [k.quantile(0.9, n)],
  approxQuantile: (n) => [k.approxQuantile(0.9, n)],
  summary: (n) => [k.summary({ count: k.size(), inner: k.summary({ total: k.sum(n) }) })],
  'perKey by its key': (n) => [k.perKey(n, k.size())],
  'perKey by its chain': (n) => [k.perKey(byShop, rx.pipe(k.map(n), k.median()))],
  histogram: (n) => [k.histogram([0, 50, 100], n)],
  'merge, then map': (n) => [k.map((thing) => [thing]), k.merge(), k.map(n)],
  'flatten, then map': (n) => [k.map((thing) => [[thing], []]), k.flatten(), k.map(n)],
  'perKey by its sort': (n) => [k.perKey(byShop, rx.pipe(k.sort(n), k.first(3)))],
  'reverse, then map': (n) => [k.reverse(), k.map(n)],
  'last, then map': (n) => [k.last(SIZE), k.map(n)],
  'append and prepend, then map': (n) => [k.append(row(-1)), k.prepend(row(-2)), k.map(n)],
  "sort and first, before RxJS's toArray": (n) => [k.sort(n), k.first(10), rx.toArray()],
};

const BUFFERS = {
  'one in, one out': [{ bufferSize: SIZE }, (event) => row(SIZE + event)],
  'an update by key': [{ key: ({ id }) => id }, (event) => row((event * 13) % SIZE, event)],
};

describe.each(Object.entries(BUFFERS))('%s', (_, [options, event]) => {
  describe.each(Object.entries(CHAINS))('%s', (_, chain) => {
    test.each([
      ['select', (subject, operators) => subject.select(...operators)],
      ['a step', (subject, operators) => subject.step(...operators).snapshots$.pipe(rx.map(({ length }) => length))],
    ])('as %s, calls back once for each thing that comes', (_, watch) => {
      const subject = new k.KnifeSubject({ ...options, initial: numbers(SIZE).map((id) => row(id)) });
      const n = counted((thing) => thing.n);
      const shown = record(watch(subject, chain(n)));
      n.calls = 0;
      for (const index of numbers(EVENTS)) subject.next(event(index));
      expect([n.calls, shown.values.length, shown.ending]).toEqual([EVENTS, EVENTS + 1, undefined]);
    });
  });
});

test("another's operator runs afresh on its own input alone", () => {
  const subject = new k.KnifeSubject({ bufferSize: SIZE, initial: numbers(SIZE) });
  const seen = counted(rx.identity);
  record(subject.select(k.sort(), k.first(3), rx.map(seen)));
  subject.next(-1);
  expect(seen.calls).toBe(6);
});

test('a reducer runs once for each thing that is added at the end', () => {
  const add = jest.fn((total, n) => total + n);
  const subject = new k.KnifeSubject();
  const totals = record(subject.select(k.reduce(add, 0)));
  for (const n of numbers(EVENTS)) subject.next(n);
  expect([totals.values.at(-1), add.mock.calls.length]).toEqual([1225, EVENTS]);
  subject.undo();
  expect(totals.values.at(-1)).toBe(1176);
});

test('no work is done between reads, nor ever for values that came and left', () => {
  const key = counted(rx.identity);
  const subject = new k.KnifeSubject({ rewind: 'steps', bufferSize: 10 }).step(k.sort(key));
  for (const n of numbers(1000)) subject.next(n);
  expect([key.calls, subject.length, key.calls]).toEqual([0, 10, 10]);
});

describe('a callback that may read the index', () => {
  const INDEXED = {
    'a second parameter': (x, i) => [x, i],
    'a default': (x, i = 0) => [x, i],
    'a rest parameter': (...args) => args,
    'a rest after the thing': (x, ...rest) => [x, ...rest],
    'a bound function': ((x, i = 0) => [x, i]).bind(undefined),
    arguments() {
      // eslint-disable-next-line prefer-rest-params
      return [...arguments];
    },
  };

  test.each(Object.entries(INDEXED))('gets the right one through %s', (_, callback) => {
    const subject = new k.KnifeSubject({ bufferSize: 2, initial: 'ab' });
    const lists = record(subject.selectAll(k.map(callback)));
    subject.next('c');
    expect(lists.values.at(-1)).toEqual(run('bc', rx.map(callback)));
  });

  test('is not run again while things are only added at the end', () => {
    const indices = [];
    const subject = new k.KnifeSubject();
    record(subject.select(k.map((_, index) => indices.push(index))));
    for (const n of numbers(5)) subject.next(n);
    expect(indices).toEqual(numbers(5));
  });

  test.each([
    (x) => [x, x],
    ({ a, b }) => a + b,
    ([a, b]) => a + b,
    ({ a = ',' }) => a,
    function named(x) {
      return x;
    },
    Math.abs,
    Boolean,
  ])('is not %s', (callback) => expect(readsIndex(callback)).toBe(false));
});

test('a snapshot that has been read, and undo, give the very same things', () => {
  const subject = new k.KnifeSubject({ bufferSize: 3, initial: [3, 1, 2] }).step(k.map(row), k.sort(byShop));
  const before = subject.current;
  const things = before.toArray();
  subject.next(5);
  expect(subject.toArray().filter((thing) => things.includes(thing)).length).toBeLessThan(3);
  for (const again of [before.toArray(), subject.undo().toArray()]) {
    expect(again.map((thing, index) => thing === things[index])).toEqual([true, true, true]);
  }
});

describe('a throw', () => {
  test('fails a read, at the index of a fresh run, only while its thing is buffered', () => {
    const subject = new k.KnifeSubject({ bufferSize: 2 }).step(k.sum());
    const reads = [1, 'x', 2, 3].map((value) => {
      subject.next(value);
      const { values, ending } = record(subject.current.replay());
      return values[0] ?? ending.error.message;
    });
    expect(reads).toEqual([1, ...[1, 0].map((index) => `sum: expected a number at index ${index}, got "x"`), 5]);
  });

  test('that a fresh run would not reach fails nothing', () => {
    const subject = new k.KnifeSubject({ bufferSize: 3, initial: ['a', 'b', null] });
    const lists = record(
      subject.selectAll(
        k.map((text) => text.length),
        k.first(2),
      ),
    );
    expect([lists.values, lists.ending]).toEqual([[[1, 1]], undefined]);
    subject.next('c');
    expect(lists.ending.error.message).toMatch(/null/);
  });
});

describe.each([
  ['moving', k.moving({ time: 100 }, k.sum())],
  ['perWindow', k.perWindow({ time: 100 }, k.sum())],
  ['perSession with idle', k.perSession({ gap: 5, timestamp: rx.identity, idle: 100 }, k.sum())],
  ['moving inside perKey', k.perKey(rx.identity, k.moving({ time: 100 }, k.sum()))],
  ['moving inside route', k.binaryRoute(Boolean, rx.identity, k.moving({ time: 100 }, k.sum()))],
  ["moving before one of RxJS's", rx.pipe(k.moving({ time: 100 }, k.sum()), rx.map(String))],
])('the clock of %s', (_, operator) => {
  const refusal = /cannot be replayed.*windowTime.*subject\.pipe/;

  test('is refused by selects and controls', () => {
    const subject = new k.KnifeSubject();
    expect(() => subject.select(operator)).toThrow(refusal);
    expect(() => subject.selectAll(operator)).toThrow(refusal);
    expect(() => subject.control('recent', () => operator).set(true)).toThrow(refusal);
    expect(subject.canUndo).toBe(false);
  });

  test('is taken as a step, through which the live things cannot be read', () => {
    const subject = new k.KnifeSubject().step(operator);
    expect(() => subject.toArray()).toThrow(refusal);
    expect(subject.undo().toArray()).toEqual([]);
  });
});

describe('a step that reads its own subject', () => {
  test('as it is added, sees the things before it', () => {
    const subject = new k.KnifeSubject({ initial: [1, 2] });
    expect(subject.step(k.map((n) => n * subject.length)).toArray()).toEqual([2, 4]);
  });

  test.each([
    ['ours', k.map],
    ["RxJS's", rx.map],
  ])('for a later value, is an error in %s map, and loses nothing', (_, map) => {
    const subject = new k.KnifeSubject({ rewind: 'steps' });
    subject.step(map((n) => (subject.length, n))).next(1);
    expect(() => subject.toArray()).toThrow('a step reads its own subject');
    expect(subject.undo().toArray()).toEqual([1]);
  });
});

describe('an operator that is a function of its source', () => {
  const runningTotal = (source) => {
    let total = 0;
    return source.pipe(k.map((n) => (total += n)));
  };

  test.each([
    ['alone', runningTotal],
    ["in RxJS's pipe", rx.pipe(runningTotal, k.map(rx.identity))],
    ['inside another', (source) => source.pipe(runningTotal)],
    ['for each key', rx.pipe(k.perKey(Boolean, rx.pipe(runningTotal, k.max())), k.items(1))],
  ])('has new state for each run, %s', (_, operator) => {
    const subject = new k.KnifeSubject({ initial: [1] });
    const totals = record(subject.select(operator));
    subject.next(2);
    subject.undo().next(5);
    expect(totals.values).toEqual([1, 3, 1, 6]);
  });

  test("stays current if it is RxJS's pipe of ours", () => {
    const key = counted(rx.identity);
    const subject = new k.KnifeSubject({ bufferSize: SIZE, initial: numbers(SIZE) });
    record(subject.select(rx.pipe(k.sort(key), k.first(3))));
    subject.next(-1);
    expect(key.calls).toBe(SIZE + 1);
  });

  test('goes on with its state while things are only added at the end', () => {
    const value = counted(rx.identity);
    const subject = new k.KnifeSubject();
    const totals = record(subject.select(rx.pipe(runningTotal, k.sum(value))));
    for (const n of [1, 2, 3]) subject.next(n);
    expect([totals.values, value.calls]).toEqual([[0, 1, 4, 10], 3]);
  });
});

test("a thing that RxJS's filter lets by again has not changed", () => {
  const subject = new k.KnifeSubject({ initial: [1, 2] }).step(rx.filter((n) => n > 0));
  const { values: lists } = record(subject.selectAll(k.map((n) => ({ n }))));
  subject.next(-1);
  subject.next(3);
  expect(lists.map(({ length }) => length)).toEqual([2, 3]);
  expect(lists[1][0]).toBe(lists[0][0]);
});

test('an aggregate of a completed knife stops where its answer is known', () => {
  const test = counted(Boolean);
  expect([k.knife(1, 2, 3).any(test).get(), test.calls]).toEqual([true, 1]);
});

test.each(['all', 'steps'])('undo gives back the things that a control made, under %s', (rewind) => {
  const subject = new k.KnifeSubject({ rewind, initial: [1, 2] });
  const least = subject.control('least', (least) => k.filter((n) => n >= least));
  subject.control('boxed', () => k.map((n) => ({ n }))).set(true);
  least.set(1);
  const [first] = subject;
  least.set(2);
  expect(subject.undo().current.at(0)).toBe(first);
});

test.each([
  ['merge', k.merge()],
  ["RxJS's mergeAll", rx.mergeAll()],
])('an iterator that one operator makes for %s is never read twice', (_, flatten) => {
  const subject = new k.KnifeSubject({ bufferSize: 2 });
  const iterate = k.map((list) => list.values());
  const totals = record(subject.select(iterate, flatten, k.sum()));
  for (const list of [[1, 2], [3], [4]]) subject.next(list);
  expect(totals.values).toEqual([0, 3, 6, 7]);
});

test.each([
  ['ours', k.map],
  ["RxJS's", rx.map],
])('a select sees what a new step of %s map has changed in place', (_, map) => {
  const subject = new k.KnifeSubject({ initial: [row(1, 1), row(2, 2)] });
  const totals = record(subject.select(k.sum(({ n }) => n)));
  subject.step(map((thing) => Object.assign(thing, { n: thing.n * 10 })));
  expect(totals.values).toEqual([3, 30]);
});

describe('with copy, what a step has made itself', () => {
  class Secret {
    #n;
    constructor(n) {
      this.#n = n;
    }
    get n() {
      return this.#n;
    }
  }
  const nOf = ({ n }) => n;
  const merging = k.reduce((first, { n }) => Object.assign(first, { n: first.n + n }));

  test.each([
    ['keeps its private fields for an aggregate', [k.map((n) => new Secret(n)), k.sum(nOf)]],
    ['keeps them for a later map', [k.map((n) => new Secret(n)), k.sort(nOf), k.map(nOf), k.sum()]],
    ['can be changed by a later operator', [k.map((n) => ({ n })), merging, k.map(nOf)]],
  ])('%s', (_, operators) => {
    const subject = new k.KnifeSubject({ copy: true, initial: [1] });
    const totals = record(subject.select(...operators));
    subject.next(2);
    subject.next(4);
    expect(totals.values).toEqual([1, 3, 7]);
  });
});

test('a total becomes exact when a control is set, even one that lets all by', () => {
  const subject = new k.KnifeSubject({ rewind: 'steps', initial: [0.1, 0.2, 0.3] });
  const totals = record(subject.select(k.sum()));
  subject.control('all', () => k.filter(() => true)).set(true);
  subject.undo();
  expect(totals.values).toEqual([0.1 + 0.2 + 0.3, 0.6, 0.1 + 0.2 + 0.3]);
});

test('undo gives back the things of a step that came after a control had been read', () => {
  const subject = new k.KnifeSubject({ rewind: 'steps', initial: [1, 2] });
  const least = subject.control('least', (least) => k.filter((n) => n >= least));
  least.set(1);
  const [first] = subject.step(k.map((n) => ({ n })));
  least.set(2);
  expect(subject.undo().current.at(0)).toBe(first);
});
