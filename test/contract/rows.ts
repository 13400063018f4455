import { identity, pipe } from 'rxjs';
import * as k from '../../src/index.js';
import { even } from '../support/run.js';

const U = undefined;
const pair = (n) => [n, n + 1];
const record = (n) => ({ n });
const text = (n) => `${n}\n`;
const utf8 = (n) => Uint8Array.of(48 + n);
const plus = (a, b) => a + b;
const partialSum = (total) => ({ format: 1, aggregate: 'sum()', state: { total } });
const values = (windows) => pipe(windows, k.attrs('value'));
const totals = (options, spy) =>
  pipe(
    k.scanByKey(
      { key: even, ...options },
      { initial: () => 0, next: spy((total, n) => ({ state: total + n, emit: [total + n] })) },
    ),
    k.items(1),
  );
const partners = (options, spy) =>
  pipe(
    k.joinWithin({ left: spy((n) => n === 1), key: () => 0, after: 1e9, ...options }),
    k.filter(({ kind }) => kind === 'pair'),
    k.attrs('right'),
  );
const zero = { random: () => 0 };

/**
 * A row for each operator, on the things 1, 2, 3.
 * - `make(spy)` builds it; `spy` wraps a callback so that the suite can make that throw.
 * - `thing(n)` gives the nth thing, where a number will not do.
 * - `gives` is its output, and `empty` its output for no things.
 * - `waits` says that it emits nothing before completion, and `takes` how many things it needs to end by itself.
 * - `readsClock` says that it cannot be replayed, so that a subject refuses it.
 */
export const ROWS = {
  binarySwitch: { make: (spy) => k.binarySwitch(even, 0, spy(identity)), gives: [1, 0, 3] },
  switchBlock: { make: (spy) => k.switchBlock(spy(even)).case(true, 0), gives: [U, 0, U] },
  fmap: { make: (spy) => k.fmap(spy((n) => -n)), gives: [-1, -2, -3] },
  switchCase: { make: (spy) => k.switchCase(spy(even), { true: 1 }, 0), gives: [0, 1, 0] },
  route: { make: (spy) => k.route(spy(even), { true: k.sum() }, identity), gives: [1, 3, 2], empty: [0] },
  binaryRoute: { make: (spy) => k.binaryRoute(even, k.last(), k.map(spy(identity))), gives: [1, 3, 2] },

  sum: { make: (spy) => k.sum(spy(identity)), gives: [6], empty: [0], waits: true },
  average: { make: (spy) => k.average(spy(identity)), gives: [2], waits: true },
  median: { make: (spy) => k.median(spy(identity)), gives: [2], waits: true },
  quantile: { make: (spy) => k.quantile(0.75, spy(identity)), gives: [2.5], waits: true },
  variance: { make: (spy) => k.variance(spy(identity)), gives: [1], waits: true },
  stdev: { make: (spy) => k.stdev(spy(identity)), gives: [1], waits: true },
  min: { make: (spy) => k.min(spy(identity)), gives: [1], waits: true },
  max: { make: (spy) => k.max(spy(identity)), gives: [3], waits: true },
  minmax: { make: (spy) => pipe(k.minmax(spy(identity)), k.merge()), gives: [1, 3], waits: true },
  largest: { make: (spy) => k.largest(2, spy(identity)), gives: [[3, 2]], empty: [[]], waits: true },
  smallest: { make: (spy) => k.smallest(1, spy(even), { ties: true }), gives: [[1, 3]], empty: [[]], waits: true },
  collect: { make: (spy) => k.collect(spy(identity)), gives: [[1, 2, 3]], empty: [[]], waits: true },
  where: { make: (spy) => k.where(spy(even), k.sum()), gives: [2], empty: [0], waits: true },
  'where, around first()': { make: (spy) => k.where(spy(even), k.first()), gives: [2], takes: 2 },
  range: { make: (spy) => k.range(spy(identity)), gives: [2], waits: true },
  count: { make: (spy) => pipe(k.count(spy(even)), k.attrs('most')), gives: [false], empty: [U], waits: true },
  all: { make: (spy) => k.all(spy((n) => n < 3)), gives: [false], empty: [true], takes: 3 },
  any: { make: (spy) => k.any(spy(even)), gives: [true], empty: [false], takes: 2 },

  running: { make: (spy) => k.running(k.sum(spy(identity))), gives: [1, 3, 6] },
  moving: { make: (spy) => k.moving(2, k.sum(spy(identity))), gives: [1, 3, 5] },
  'moving by the clock': {
    make: (spy) => k.moving({ time: 1e9 }, k.sum(spy(identity))),
    gives: [1, 3, 6],
    readsClock: true,
  },
  'moving by timestamp': { make: (spy) => k.moving({ time: 2, timestamp: spy(identity) }, k.sum()), gives: [1, 3, 5] },
  perKey: {
    make: (spy) => k.perKey(spy(even), k.running(k.sum())),
    gives: [
      [false, 1],
      [true, 2],
      [false, 4],
    ],
  },
  'perKey with idle': {
    make: (spy) => pipe(k.perKey(spy(even), k.sum(), { idle: 1e9 }), k.items(1)),
    gives: [4, 2],
    waits: true,
    readsClock: true,
  },
  perList: { make: (spy) => k.perList(k.sum(spy(identity))), thing: pair, gives: [3, 5, 7] },

  map: { make: (spy) => k.map(spy((n, index) => n + index)), gives: [1, 3, 5] },
  argmap: { make: (spy) => k.argmap(spy((x, y) => x * y)), thing: pair, gives: [2, 6, 12] },
  kwargmap: { make: (spy) => k.kwargmap(spy((x, { n }) => x * n)), thing: (n) => [[n], { n }], gives: [1, 4, 9] },
  invoke: { make: (spy) => k.invoke('find', spy(even)), thing: pair, gives: [2, 2, 4] },
  mapping: { make: (spy) => k.mapping(spy((key, n) => key + n)), thing: record, gives: ['n1', 'n2', 'n3'] },

  filter: { make: (spy) => k.filter(spy(even), { invert: true }), gives: [1, 3] },
  duality: { make: (spy) => pipe(k.duality(spy(even)), k.merge()), gives: [[2], [1, 3]], empty: [[], []], waits: true },
  attrs: { make: () => k.attrs('n'), thing: record, gives: [1, 2, 3] },
  items: { make: () => k.items(-1), thing: pair, gives: [2, 3, 4] },
  members: { make: (spy) => k.members(spy(([, n]) => n > 2)), thing: record, gives: [['n', 3]] },
  traverse: {
    make: (spy) => k.traverse(spy(Boolean)),
    thing: record,
    gives: [1, 2, 3].map((n) => [{ classname: 'Object', n }]),
  },

  unique: { make: (spy) => k.unique(spy((n) => n >> 1)), gives: [1, 2] },
  'unique by timestamp': {
    make: (spy) => k.unique(() => 0, { time: 2, timestamp: spy(identity) }),
    gives: [1, 3],
  },
  'unique by the clock': { make: (spy) => k.unique(spy(even), { time: 1e9 }), gives: [1, 2], readsClock: true },
  union: { make: (spy) => k.union(spy(identity)), thing: pair, gives: [1, 2, 3, 4] },
  intersection: { make: (spy) => k.intersection(spy(identity)), thing: (n) => [n, 0], gives: [0], waits: true },
  difference: { make: (spy) => k.difference(spy(identity)), thing: pair, gives: [1], waits: true },

  sort: { make: (spy) => k.sort(spy(even)), gives: [1, 3, 2], waits: true },
  group: { make: (spy) => k.group(spy(() => 0)), gives: [{ key: 0, values: [1, 2, 3] }], waits: true },
  reverse: { make: () => k.reverse(), gives: [3, 2, 1], waits: true },
  shuffle: { make: (spy) => k.shuffle({ random: spy(() => 0) }), gives: [2, 3, 1], waits: true },

  reduce: {
    make: (spy) =>
      k.reduce(
        spy((a, b) => a * b),
        2,
      ),
    gives: [12],
    empty: [2],
    waits: true,
  },
  flatten: { make: () => k.flatten(), thing: (n) => [[n], 0], gives: [1, 0, 2, 0, 3, 0] },
  merge: { make: () => k.merge(), thing: pair, gives: [1, 2, 2, 3, 3, 4] },
  zip: {
    make: () => k.zip(),
    thing: pair,
    gives: [
      [1, 2, 3],
      [2, 3, 4],
    ],
    waits: true,
  },

  combinate: {
    make: () => k.combinate(2),
    gives: [
      [1, 2],
      [1, 3],
      [2, 3],
    ],
  },
  permutate: {
    make: () => k.permutate(2),
    gives: [
      [1, 2],
      [1, 3],
      [2, 1],
      [2, 3],
      [3, 1],
      [3, 2],
    ],
  },
  repeat: {
    make: (spy) =>
      k.repeat(
        2,
        spy((...all) => all.length),
      ),
    gives: [3, 3],
    empty: [0, 0],
    waits: true,
  },
  copy: { make: () => k.copy(), thing: record, gives: [1, 2, 3].map(record) },

  first: { make: () => k.first(2), gives: [1, 2], takes: 2 },
  last: { make: () => k.last(2), gives: [2, 3], waits: true },
  initial: { make: () => k.initial(), gives: [1, 2] },
  rest: { make: () => k.rest(), gives: [2, 3] },
  at: { make: () => k.at(1, 0), gives: [2], empty: [0], takes: 2 },
  slice: { make: () => k.slice(0, 4, 2), gives: [1, 3], takes: 3 },
  dice: {
    make: () => k.dice(2),
    gives: [
      [1, 2],
      [3, U],
    ],
  },
  choice: { make: () => k.choice(zero), gives: [3], waits: true },
  sample: { make: (spy) => k.sample(2, { random: spy(() => 0) }), gives: [2, 3], waits: true },
  append: { make: () => k.append(4, 5), gives: [1, 2, 3, 4, 5], empty: [4, 5] },
  prepend: { make: () => k.prepend(0), gives: [0, 1, 2, 3], empty: [0], atOnce: [0] },

  wrap: { make: (spy) => k.wrap(spy(identity)), gives: [[1, 2, 3]], empty: [[]], waits: true },
  oneach: { make: (spy) => k.oneach(spy(String)), gives: ['1', '2', '3'] },

  pattern: { make: () => k.pattern('[!2]', { type: 'glob' }), thing: String, gives: ['1', '3'] },
  parse: { make: () => k.parse('{n:d}'), thing: String, gives: [1, 2, 3].map(record) },
  bytes: { make: () => pipe(k.bytes(), k.items(0)), gives: [49, 50, 51] },
  ascii: { make: () => k.ascii(), gives: [1, 2, 3].map(utf8) },
  unicode: { make: () => k.unicode(), thing: (n) => utf8(n % 10), gives: ['1', '2', '3'] },
  lines: { make: () => k.lines(), thing: text, gives: ['1', '2', '3'] },
};

/** The same for the operators that knife never had, and that are no methods of a `Knife`. */
export const STREAM_ROWS = {
  histogram: { make: (spy) => k.histogram([0, 2, 4], spy(identity)), gives: [[1, 2]], empty: [[0, 0]], waits: true },
  inRange: { make: (spy) => k.inRange(spy(identity))({ min: 2 }), gives: [2, 3] },
  oneOf: { make: (spy) => k.oneOf(spy(identity))([1, 3]), gives: [1, 3] },
  size: { make: (spy) => k.size(spy(even)), gives: [1], empty: [0], waits: true },
  summary: {
    make: (spy) => k.summary({ n: k.size(), top: k.max(spy(identity)) }),
    gives: [{ n: 3, top: 3 }],
    empty: [{ n: 0, top: U }],
    waits: true,
  },
  fold: {
    make: (spy) => k.fold({ initial: () => '', add: spy(plus), merge: plus }),
    gives: ['123'],
    empty: [''],
    waits: true,
  },
  approxQuantile: {
    make: (spy) => pipe(k.approxQuantile(0.5, spy(identity)), k.map(Math.round)),
    gives: [2],
    waits: true,
  },
  approxDistinct: { make: (spy) => k.approxDistinct(spy(even)), gives: [2], empty: [0], waits: true },
  partial: {
    make: (spy) => k.partial(k.sum(spy(identity))),
    gives: [partialSum(6)],
    empty: [partialSum(null)],
    waits: true,
  },
  combine: { make: () => k.combine(k.sum()), thing: partialSum, gives: [6], empty: [0], waits: true },

  multiline: { make: (spy) => k.multiline(spy((line) => line !== '2')), thing: String, gives: ['1\n2', '3'] },
  'multiline with idle': {
    make: (spy) =>
      k.multiline(
        spy((line) => line !== '2'),
        { idle: 1e9 },
      ),
    thing: String,
    gives: ['1\n2', '3'],
    readsClock: true,
  },
  'parse with timeZone': {
    make: () =>
      pipe(
        k.parse('{:%H}', { timeZone: 'Etc/GMT-1' }),
        k.map((fields) => fields[0].getUTCHours()),
      ),
    thing: String,
    gives: [0, 1, 2],
  },

  perWindow: { make: (spy) => values(k.perWindow({ time: 2, timestamp: spy(identity) }, k.sum())), gives: [1, 5] },
  'perWindow with overlap': {
    make: (spy) => values(k.perWindow({ time: 2, every: 1, timestamp: identity }, k.sum(spy(identity)))),
    gives: [1, 3, 5, 3],
  },
  'perWindow by the clock': {
    make: (spy) => values(k.perWindow({ time: 1e15, key: spy(even) }, k.sum())),
    gives: [4, 2],
    waits: true,
    readsClock: true,
  },
  'perWindow with idle': {
    make: (spy) => values(k.perWindow({ time: 2, idle: 1e9, timestamp: spy(identity) }, k.sum())),
    gives: [1, 5],
    readsClock: true,
  },
  'perWindow by the calendar': {
    make: (spy) => values(k.perWindow({ calendar: 'day', timestamp: spy((n) => n * 43_200_000) }, k.sum())),
    gives: [1, 5],
  },
  'perWindow with empty': {
    make: (spy) => values(k.perWindow({ time: 1, empty: 1, timestamp: spy((n) => n * n) }, k.sum())),
    gives: [1, 0, 2, 0, 3],
  },
  'perWindow with early results at once': {
    make: (spy) => values(k.perWindow({ time: 2, early: 0, timestamp: identity }, k.sum(spy(identity)))),
    gives: [1, 1, 2, 5, 5],
  },
  'perWindow with early results by the clock': {
    make: (spy) => values(k.perWindow({ time: 2, early: 1e9, timestamp: spy(identity) }, k.sum())),
    gives: [1, 5],
    readsClock: true,
  },
  perSession: {
    make: (spy) => values(k.perSession({ gap: 0.5, timestamp: spy(identity) }, k.sum())),
    gives: [1, 2, 3],
  },
  'perSession with idle': {
    make: (spy) => values(k.perSession({ gap: 0.5, idle: 1e9, timestamp: spy(identity) }, k.sum())),
    gives: [1, 2, 3],
    readsClock: true,
  },
  'perSession by the clock': {
    make: (spy) => values(k.perSession({ gap: 1e9 }, k.sum(spy(identity)))),
    gives: [6],
    waits: true,
    readsClock: true,
  },
  reorder: { make: (spy) => k.reorder({ timestamp: spy(identity), grace: 1 }), gives: [1, 2, 3] },
  'reorder with idle': {
    make: (spy) => k.reorder({ timestamp: spy(identity), grace: 1, idle: 1e9 }),
    gives: [1, 2, 3],
    readsClock: true,
  },
  scanByKey: { make: (spy) => totals({ timestamp: identity }, spy), gives: [1, 2, 4] },
  'scanByKey by the clock': { make: (spy) => totals({}, spy), gives: [1, 2, 4], readsClock: true },
  joinWithin: { make: (spy) => partners({ timestamp: identity }, spy), gives: [2, 3] },
  'joinWithin by the clock': { make: (spy) => partners({}, spy), gives: [2, 3], readsClock: true },
};

export const NOT_OPERATORS = [
  ...['apply', 'applyKeys', 'applyValues', 'matcher', 'pull', 'checkpoint', 'UnmatchedError'],
  ...[
    'UndoSubject',
    'KnifeSubject',
    'Knife',
    'knife',
    '__',
    'active',
    'lazy',
    'leftJoin',
    'syncRows',
    'groupRows',
    'findReruns',
  ],
];
