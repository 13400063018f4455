import fc from 'fast-check';
import { Subject } from 'rxjs';
import * as k from '../../../src/index.js';
import { AGGREGATES } from '../../support/aggregates.js';
import { HandClock } from '../../support/clock.js';
import { holds, numbers, record, run } from '../../support/run.js';

const timestamp = (event) => event.at;
const key = (event) => [event.key];
const onLate = () => {};

/** Timestamps that mostly rise. Each event comes `wait` ms after the one before. */
const events = (maxLength) =>
  fc
    .array(fc.tuple(fc.integer({ min: -6, max: 11 }), fc.nat(2), fc.nat(9), fc.nat(9)), { maxLength, size: 'max' })
    .map((steps) => {
      let at = -20;
      return steps.map(([step, key, wait, jump], id) => ({ id, at: (at += jump ? step : 40), key, wait }));
    });
const grid = fc
  .tuple(fc.integer({ min: 3, max: 14 }), fc.integer({ min: 2, max: 20 }), fc.nat(4))
  .map(([time, every, offset]) => ({ time, every: Math.min(time, every), offset }));
const common = fc
  .tuple(
    fc.constantFrom({ timestamp }, { timestamp, idle: 4 }, {}),
    fc.constantFrom({ key }, {}),
    fc.constantFrom(0, 0, 5, 15, Infinity),
  )
  .map(([pace, keyed, grace]) => ({ ...pace, ...keyed, grace, onLate }));
const extras = fc.record({ empty: fc.constantFrom(0, 1, 3, Infinity), early: fc.constantFrom(undefined, 0, 1, 6) });
const windowOptions = fc.tuple(grid, common, extras).map((parts) => Object.assign({}, ...parts));

/** The events as steps: each is a thing, or one millisecond passing. */
const stepsOf = (things) =>
  [...things, { wait: 30 }].flatMap((thing) => [...Array(thing.wait).fill('tick'), thing]).slice(0, -1);

describe('a run that goes on from any point gives the rest of the final results', () => {
  /** Plays the steps from one on, and calls `atPoint(next step, final results so far)` wherever one can save. */
  function play(steps, from, operatorOf, checkpoint, atPoint = () => {}) {
    const scheduler = new HandClock();
    scheduler.pass(steps.slice(0, from).filter((step) => step === 'tick').length);
    const source = new Subject();
    const finals = [];
    let next = from;
    let ending;
    source.pipe(operatorOf({ scheduler, checkpoint })).subscribe({
      next: (result) => {
        if (result.final !== false) finals.push(result);
        atPoint(next, finals.length);
      },
      error: (error) => (ending = error),
      complete: () => (ending = 'complete'),
    });
    while (next < steps.length) {
      const step = steps[next++];
      if (step === 'tick') scheduler.pass(1);
      else source.next(step);
      if (step !== 'tick' || next % 7 === 0) atPoint(next, finals.length);
    }
    source.complete();
    if (ending !== 'complete') throw ending;
    return finals;
  }

  function expectResumes(steps, operatorOf) {
    const kept = k.checkpoint();
    const points = [];
    const note = (next, emitted) => points.push({ next, emitted, text: JSON.stringify(kept.save()) });
    const unbroken = play(steps, 0, operatorOf, undefined);
    expect(play(steps, 0, operatorOf, kept, note)).toEqual(unbroken);
    // Comparing texts is quick, and holds the order of results and their last digits too.
    const textOf = (results) =>
      JSON.stringify(results, (_, value) => (typeof value === 'bigint' ? `${value}n` : value));
    const rests = points.map(({ next, text }) => textOf(play(steps, next, operatorOf, k.checkpoint(JSON.parse(text)))));
    expect(rests).toEqual(points.map(({ emitted }) => textOf(unbroken.slice(emitted))));
  }

  const figures = k.summary({ total: k.sum(({ id }) => 1 / (id + 3), { start: 0.1 }), top: k.max(({ id }) => id % 3) });

  test('perWindow', () =>
    holds(events(8), windowOptions, (things, options) =>
      expectResumes(stepsOf(things), (more) => k.perWindow({ ...options, ...more }, figures)),
    ));

  test('perSession', () =>
    holds(events(12), common, fc.nat(8), (things, options, gap) =>
      expectResumes(stepsOf(things), (more) => k.perSession({ ...options, ...more, gap }, figures)),
    ));

  test('calendar days', () => {
    const hours = [0, 5, 30, 20, 31, 170, 175].map((hour) => Date.UTC(2011, 11, 28, hour));
    const options = { calendar: 'day', timeZone: 'Pacific/Apia', empty: 2, grace: 4e7, timestamp: Number, onLate };
    expectResumes(hours, (more) => k.perWindow({ ...options, ...more }, k.size()));
  });

  test.each(Object.entries(AGGREGATES))('%s', (_, aggregate) => {
    const times = [1, 4, 2, 7, 11, 8, 13, 14, 17, 19, 22, 50];
    const options = { timestamp: Number, grace: 4 };
    for (const every of [12, 3]) {
      expectResumes(times, (more) => k.perWindow({ ...options, ...more, time: 12, every, empty: 1 }, aggregate));
    }
    expectResumes(times, (more) => k.perSession({ ...options, ...more, gap: 2 }, aggregate));
  });
});

describe('empty and early', () => {
  const ids = k.fold({
    initial: () => [],
    add: (list, { id }) => [...list, id],
    merge: (a, b) => [...a, ...b],
    result: (list) => [...list].sort((a, b) => a - b),
  });

  /** Every window of every key that has been seen, in one table that forgets nothing. */
  class Model {
    windows = new Map();
    keys = new Set();
    latest = -Infinity;
    streamTime = -Infinity;

    constructor(options) {
      this.options = options;
      const { every, offset } = options;
      this.starts = numbers(Math.ceil(1200 / every)).map((n) => offset + (n - Math.ceil(200 / every)) * every);
      this.closed = 0;
      if (options.timestamp || options.key) return;
      // Subscribing counts as a window with things, just before the first that closes.
      this.streamTime = 0;
      this.keys.add(undefined);
      this.closed = this.starts.findIndex((start) => start + options.time > 0);
      this.at(this.starts[this.closed - 1], undefined).ids.push('subscribed');
    }

    at(start, key) {
      const name = `${start} ${key}`;
      if (!this.windows.has(name)) this.windows.set(name, { start, key, ids: [], showAt: undefined });
      return this.windows.get(name);
    }

    add(thing, at, now) {
      const { time, grace, early } = this.options;
      this.latest = Math.max(this.latest, at);
      this.streamTime = Math.max(this.streamTime, at);
      const starts = this.starts.filter((start) => start <= at && at < start + time);
      if (starts[0] + time <= this.streamTime - grace) return;
      const key = this.options.key && thing.key;
      this.keys.add(key);
      for (const window of starts.map((start) => this.at(start, key))) {
        window.ids.push(thing.id);
        if (early !== undefined) window.showAt ??= now + early;
      }
    }

    /** The final results of the windows that pass a test, and then the early ones that are due. */
    take(isClosed, now) {
      const due = [];
      for (; isClosed(this.starts[this.closed]); this.closed++) {
        const recent = this.starts.slice(Math.max(0, this.closed - this.options.empty), this.closed + 1);
        for (const key of this.keys) {
          this.at(this.starts[this.closed], key).showAt = undefined;
          const hasThings = (start) => this.windows.get(`${start} ${key}`)?.ids.length > 0;
          if (recent.some(hasThings)) due.push(this.resultOf(this.at(this.starts[this.closed], key), true));
        }
      }
      for (const window of this.windows.values()) {
        if (!(window.showAt <= now)) continue;
        window.showAt = undefined;
        due.push(this.resultOf(window, false));
      }
      return due;
    }

    resultOf({ start, key, ids }, final) {
      const { time, key: keyOf, early } = this.options;
      return { start, end: start + time, ...(keyOf && { key: [key] }), value: [...ids], ...(early >= 0 && { final }) };
    }
  }

  test('agree with a table of all windows', () =>
    holds(events(14), windowOptions, fc.boolean(), (things, options, inSummary) => {
      const scheduler = new HandClock();
      const source = new Subject();
      const windows = k.perWindow({ ...options, scheduler }, inSummary ? k.summary({ ids }) : ids);
      const log = record(
        source.pipe(
          windows,
          k.map((result) => ({ ...result, value: result.value.ids ?? result.value })),
        ),
      );
      const model = new Model(options);
      const rank = ({ final, end }) => (final === false ? Infinity : end);
      const sorted = (results) => results.map((result) => JSON.stringify(result)).sort();
      const expectDue = (isClosed) => {
        const [emitted, due] = [log.values.splice(0), model.take(isClosed, scheduler.now())];
        if (emitted.length + due.length > 0)
          expect([emitted.map(rank), sorted(emitted)]).toEqual([due.map(rank), sorted(due)]);
      };

      let quiet = 0;
      for (const step of stepsOf(things)) {
        if (step === 'tick') {
          scheduler.pass(1);
          if (!options.timestamp) model.streamTime = scheduler.now();
          else if (++quiet >= options.idle) model.streamTime = Math.max(model.streamTime, model.latest + quiet);
        } else {
          quiet = 0;
          source.next(step);
          model.add(step, options.timestamp ? step.at : scheduler.now(), scheduler.now());
        }
        expectDue((start) => start + options.time <= model.streamTime - options.grace);
      }
      source.complete();
      expectDue((start) => start <= model.streamTime);
      expect([log.ending, scheduler.actions.length]).toEqual(['complete', 0]);
    }));
});

test('unique by time agrees with a list of the keys that it remembers', () =>
  holds(events(40), fc.integer({ min: 1, max: 30 }), fc.constantFrom(1, 2, Infinity), (things, time, limit) => {
    let remembered = [];
    let now = -Infinity;
    const expected = things.filter(({ at, key }) => {
      now = Math.max(now, at);
      remembered = remembered.filter(({ passed }) => now - passed < time);
      const known = remembered.find((entry) => entry.key === key);
      remembered = [...remembered.filter((entry) => entry !== known), known ?? { key, passed: now }].slice(-limit);
      return !known;
    });
    expect(run(things, k.unique(key, { time, limit, timestamp, byValue: true }))).toEqual(expected);
  }));

test('perKey with idle completes what sessions by the clock close', () =>
  holds(events(30), fc.integer({ min: 2, max: 15 }), (things, idle) => {
    const scheduler = new HandClock();
    const source = new Subject();
    const total = k.sum(({ id }) => 2 ** id);
    const timed = k.map((result) => JSON.stringify([scheduler.now(), result]));
    const keys = record(source.pipe(k.perKey(key, total, { idle, scheduler, byValue: true }), timed));
    const sessions = k.perSession({ gap: idle - 0.5, key, scheduler }, total);
    const expected = record(source.pipe(sessions, k.attrs('key', 'value'), timed));
    for (const step of stepsOf(things)) {
      if (step === 'tick') scheduler.pass(1);
      else source.next(step);
    }
    expect(keys.values.sort()).toEqual(expected.values.sort());
  }));
