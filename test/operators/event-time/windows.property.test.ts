import fc from 'fast-check';
import { identity, Subject } from 'rxjs';
import { Quantile } from '../../../src/algorithms/statistics/quantile.js';
import * as k from '../../../src/index.js';
import { AGGREGATES, like } from '../../support/aggregates.js';
import { HandClock } from '../../support/clock.js';
import { holds, numbers, record, run, seeded } from '../../support/run.js';

const timestamp = (event) => event.at;
const byPlace = (a, b) => a.end - b.end || a.key[0] - b.key[0];
const ids = k.fold({
  initial: () => [],
  add: (list, { id }) => [...list, id],
  merge: (a, b) => [...a, ...b],
  result: (list) => [...list].sort((a, b) => a - b),
});

/** Timestamps that mostly rise, from before 1970. Each event comes `wait` ms after the one before. */
const events = fc
  .array(fc.tuple(fc.integer({ min: -7, max: 12 }), fc.nat(2), fc.nat(9)), { maxLength: 40, size: 'max' })
  .map((steps) => {
    let at = -30;
    return steps.map(([step, key, wait], id) => ({ id, at: (at += step), key, wait }));
  });

/** The ways in which stream time can move. */
const PACES = {
  'by timestamp': fc.constant({ timestamp }),
  'by timestamp until idle': fc.nat(8).map((idle) => ({ timestamp, idle })),
  'by the clock': fc.constant({}),
};
const grace = fc.constantFrom(0, 1, 6, 15, Infinity);
const grid = fc
  .record({
    time: fc.integer({ min: 1, max: 20 }),
    every: fc.integer({ min: 1, max: 20 }),
    offset: fc.integer({ min: -30, max: 30 }),
  })
  .map(({ time, every, offset }) => ({ time, every: Math.min(time, every), offset }));

function startsOf(at, { time, every, offset }) {
  return numbers(time)
    .map((back) => at - back)
    .filter((start) => (start - offset) % every === 0);
}

/** Feeds an operator and a naive model in step, and expects the same of both at each thing, each ms and the end. */
function expectModel(things, make, options, { isLate, add, isClosed }) {
  const scheduler = new HandClock();
  const source = new Subject();
  const late = [];
  const onLate = ({ id }) => late.push(id);
  const log = record(source.pipe(make({ ...options, key: (event) => [event.key], onLate, scheduler }, ids)));

  const expectedLate = [];
  let open = [];
  let latest = -Infinity;
  let streamTime = -Infinity;
  const expectClosed = (watermark) => {
    const closed = open.filter((window) => isClosed(window, watermark));
    open = open.filter((window) => !closed.includes(window));
    const emitted = log.values.splice(0);
    if (emitted.length + closed.length === 0) return;
    expect(emitted.map(({ end }) => end)).toEqual(closed.sort(byPlace).map(({ end }) => end));
    expect(emitted.sort(byPlace)).toEqual(closed);
  };

  for (const thing of things) {
    for (let quiet = 1; quiet <= thing.wait; quiet++) {
      scheduler.pass(1);
      if (!options.timestamp) streamTime = scheduler.now();
      else if (quiet >= options.idle) streamTime = Math.max(streamTime, latest + quiet);
      expectClosed(streamTime - options.grace);
    }
    source.next(thing);
    const at = options.timestamp ? thing.at : scheduler.now();
    latest = Math.max(latest, at);
    streamTime = Math.max(streamTime, at);
    if (isLate(at, streamTime - options.grace)) expectedLate.push(thing.id);
    else open = add(open, { ...thing, at });
    expectClosed(streamTime - options.grace);
  }
  source.complete();
  expectClosed(Infinity);
  expect([late, log.ending]).toEqual([expectedLate, 'complete']);
}

const windowModel = (grid) => ({
  isLate: (at, watermark) => startsOf(at, grid).some((start) => start + grid.time <= watermark),
  isClosed: ({ end }, watermark) => end <= watermark,
  add: (open, { id, at, key }) => {
    for (const start of startsOf(at, grid)) {
      const window = open.find((other) => other.start === start && other.key[0] === key);
      if (window) window.value.push(id);
      else open.push({ start, end: start + grid.time, key: [key], value: [id] });
    }
    return open;
  },
});

const sessionModel = (gap) => ({
  isLate: (at, watermark) => at < watermark,
  isClosed: ({ end }, watermark) => watermark > end + gap,
  add: (open, { id, at, key }) => {
    const near = open.filter((other) => other.key[0] === key && at >= other.start - gap && at <= other.end + gap);
    const joined = {
      start: Math.min(at, ...near.map(({ start }) => start)),
      end: Math.max(at, ...near.map(({ end }) => end)),
      key: [key],
      value: [id, ...near.flatMap(({ value }) => value)].sort((a, b) => a - b),
    };
    return [...open.filter((other) => !near.includes(other)), joined];
  },
});

describe.each(Object.entries(PACES))('on disordered streams, %s', (_, pace) => {
  test('perWindow agrees with a list of windows', () => {
    holds(events, grid, grace, pace, (things, grid, grace, pace) =>
      expectModel(things, k.perWindow, { ...grid, ...pace, grace }, windowModel(grid)),
    );
  });

  test('perSession agrees with a list of sessions', () => {
    holds(events, fc.nat(10), grace, pace, (things, gap, grace, pace) =>
      expectModel(things, k.perSession, { ...pace, gap, grace }, sessionModel(gap)),
    );
  });
});

describe.each(Object.entries(AGGREGATES))('%s', (name, aggregate) => {
  const random = seeded();
  const times = numbers(60)
    .map(() => Math.floor(random() * 120))
    .sort((a, b) => a - b);
  const resultOf = (things, start, end) =>
    run(things, aggregate).map((value) => ({ start, end, value: like(name, value) }));

  test.each([
    [10, 10],
    [12, 3],
    [10, 4],
  ])('in windows of %d every %d gives what one pass over each gives', (time, every) => {
    const starts = [...new Set(times.flatMap((at) => startsOf(at, { time, every, offset: 0 })))].sort((a, b) => a - b);
    const expected = starts.flatMap((start) =>
      resultOf(
        times.filter((at) => at >= start && at < start + time),
        start,
        start + time,
      ),
    );
    expect(run(times, k.perWindow({ time, every, timestamp: identity }, aggregate))).toEqual(expected);
  });

  test('on a subject that drops values gives what one pass over the rest gives, per key too', () => {
    const subject = new k.KnifeSubject({ bufferSize: 7 });
    const perParity = k.perKey((n) => [n % 2], aggregate, { byValue: true });
    const [whole, apart] = [aggregate, perParity].map((operator) => record(subject.selectAll(operator)).values);
    for (const value of run(times, k.shuffle({ random }))) {
      subject.next(value);
      const things = subject.toArray();
      expect(whole.at(-1)).toEqual(run(things, aggregate).map((result) => like(name, result)));
      expect(apart.at(-1)).toEqual(run(things, perParity).map(([key, result]) => [key, like(name, result)]));
    }
  });

  test('in joined sessions gives what one pass gives', () => {
    const sessions = k.perSession({ gap: 5, grace: 20, timestamp: identity }, aggregate);
    expect(run([1, 2, 11, 12, 7], sessions)).toEqual(resultOf([1, 2, 11, 12, 7], 1, 12));
  });
});

test('fractional windows leave no cracks and no overlaps', () => {
  const times = numbers(2000).map((n) => (n - 1000) / 10);
  const windows = run(
    times,
    k.perWindow({ time: 0.1, timestamp: identity }, k.summary({ n: k.size(), of: k.minmax() })),
  );
  expect(
    run(
      windows,
      k.sum(({ value }) => value.n),
    ),
  ).toEqual([2000]);
  expect(windows.filter(({ start, end, value }) => value.of.min < start || value.of.max >= end)).toEqual([]);
});

test('a thing is read and added once, however many windows overlap', () => {
  const add = jest.fn((n) => n + 1);
  const counting = k.fold({ initial: () => 0, add, merge: (a, b) => a + b });
  const windows = run([0, 1, 2], k.perWindow({ time: 100_000, every: 1, timestamp: identity }, counting));
  expect([windows.length, windows[50_000].value, add.mock.calls.length]).toEqual([100_002, 3, 3]);
});

test('on a subject that drops values, each member of a summary reads a thing once', () => {
  const read = jest.fn(identity);
  const sketches = k.summary({ middle: k.approxQuantile(0.5, read), keys: k.approxDistinct(read) });
  const subject = new k.KnifeSubject({ bufferSize: 20 });
  const log = record(subject.select(k.summary({ n: k.size(read), sketches })));
  numbers(100).forEach((n) => subject.next(n));
  expect([log.values.at(-1).sketches.keys, read.mock.calls.length]).toEqual([20, 300]);
});

test('many sessions of one key join into one, from the last to the first', () => {
  const islands = numbers(3000).map((n) => 2 * n);
  const bridges = islands
    .slice(1)
    .map((at) => at - 1)
    .reverse();
  const sessions = k.perSession({ gap: 1, grace: Infinity, timestamp: identity }, k.median());
  expect(run([...islands, ...bridges], sessions)).toEqual([{ start: 0, end: 5998, value: 2999 }]);
});

test('a key that is changed after it was seen still closes', () => {
  const reused = [0];
  const key = (at) => Object.assign(reused, [at % 2]);
  for (const operator of [
    k.perWindow({ time: 20, every: 10, timestamp: identity, key }, k.sum()),
    k.perSession({ gap: 5, timestamp: identity, key }, k.sum()),
  ]) {
    expect(run([1, 2, 3], operator, k.attrs('value'), k.unique(), k.sort())).toEqual([2, 4]);
  }
});

test('timestamps in nanoseconds work where numbers can tell the windows apart', () => {
  const at = 1.7e18;
  expect(run([at, at, at + 1024], k.perWindow({ time: 1e9, timestamp: identity }, k.size()))).toEqual([
    { start: at, end: at + 1e9, value: 3 },
  ]);
  expect(run([at, at, at + 1024], k.perSession({ gap: 100, timestamp: identity }, k.size()), k.attrs('value'))).toEqual(
    [2, 1],
  );
  expect(run([at, at, at + 256], k.moving({ time: 100, timestamp: identity }, k.size()))).toEqual([1, 2, 1]);
  expect(run([at, at + 256, at + 512], k.moving({ time: 300, timestamp: identity }, k.size()))).toEqual([1, 2, 2]);
});

test.each([
  [200, [2, 1, 1]],
  [256, [4]],
])('a session with a gap of %d joins timestamps 256 apart only if that is within it', (gap, sizes) => {
  for (const at of [1.7e18, -1.7e18]) {
    const sessions = k.perSession({ gap, grace: 1024, timestamp: identity }, k.size());
    expect(run([at, at + 512, at, at + 256], sessions, k.attrs('value'))).toEqual(sizes);
  }
});

test('overlapping windows of partials give what those of their things do, and hold each value once', () => {
  const figures = k.summary({ middle: k.median(), total: k.sum({ start: 5 }), counts: k.count((n) => n % 3) });
  const window = { time: 100, every: 1 };
  const partials = numbers(300).map((at) => ({ ...run([at], k.partial(figures))[0], at }));
  const expected = run(numbers(300), k.perWindow({ ...window, timestamp: identity }, figures));

  const add = jest.spyOn(Quantile.prototype, 'add');
  expect(run(partials, k.perWindow({ ...window, timestamp }, k.combine(figures)))).toEqual(expected);
  // Once as its partial is read, and once into its pane.
  expect(add).toHaveBeenCalledTimes(2 * partials.length);
  add.mockRestore();
});
