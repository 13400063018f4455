import fc from 'fast-check';
import { Subject, take, tap } from 'rxjs';
import * as k from '../../../src/index.js';
import { HandClock } from '../../support/clock.js';
import { expectEqual, holds, numbers, record, run } from '../../support/run.js';
import { joined, reordered, scanned, TICK, timeline } from './models.js';

const upTo = (max) => fc.nat({ max });

/** Things whose times mostly rise, some held up, with runs of ticks between them. `roll` decides what callbacks do. */
const stepsOf = fc
  .array(
    fc.record({
      rise: upTo(3),
      delay: fc.constantFrom(0, 0, 1, 4, 9),
      ticks: fc.constantFrom(0, 0, 1, 7),
      key: upTo(3),
      roll: upTo(99),
    }),
    { maxLength: 25, size: 'max' },
  )
  .map((drafts) => {
    let time = -5;
    return drafts.flatMap(({ rise, delay, ticks, key, roll }, serial) => [
      { at: (time += rise) - delay, key, roll, serial },
      ...numbers(ticks).map(() => TICK),
    ]);
  });

const paces = fc.record({
  stamped: fc.constantFrom(true, true, false),
  grace: fc.constantFrom(0, 2, 5, 20, Infinity),
  idle: fc.constantFrom(undefined, 0, 3),
});

const keyOf = ({ key }) => [null, 'a', 'b', [1, 'c']][key];

const next = (state, { roll, serial }, time) =>
  roll < 5
    ? undefined
    : {
        state: roll % 2 ? [...state, serial] : undefined,
        until: [undefined, time + 4, time - 2, new Date(time + 9), Infinity, time + 1, time + 4][roll % 7],
        emit: numbers(roll % 3).map((n) => ({ n, state, time })),
        done: roll > 90,
      };

const expire = (state, until, ended) => ({
  emit: numbers((state.length + 1) % 3).map((n) => ({ n, state, until, ended })),
  ...[{}, { until: until + 3 }, { state: [] }, { state: [until], until: until + 1 }, { done: true }][
    Math.abs(until) % 5
  ],
});

const OPERATORS = {
  reorder: fc.constant({ needsTimestamp: true, make: k.reorder, model: reordered }),
  scanByKey: fc.constantFrom(expire, expire, undefined).map((expire) => {
    const calls = { initial: () => [], next, expire };
    return {
      make: (options) => k.scanByKey({ ...options, key: keyOf }, calls),
      model: (line, completed) => scanned(line, completed, keyOf, calls),
    };
  }),
  joinWithin: fc.record({ after: upTo(12), before: upTo(6) }).map((spans) => {
    const rules = { ...spans, left: ({ roll }) => roll % 2 === 0, right: ({ roll }) => roll % 5 > 0, key: keyOf };
    return {
      make: (options) => k.joinWithin({ ...options, ...rules }),
      model: (line, completed) => joined(line, completed, rules),
      canBeLate: (thing) => rules.left(thing) || rules.right(thing),
    };
  }),
};

/** An operator that a test feeds step by step, from a moment of the clock on. */
function start(make, { stamped, grace, idle }, { checkpoint, now = 0, after = tap() } = {}) {
  const [source, scheduler, late] = [new Subject(), new HandClock(), []];
  scheduler.frame = now;
  const timestamp = stamped ? (thing) => thing.at : undefined;
  const operator = make({ timestamp, grace, idle, scheduler, checkpoint, onLate: (thing) => late.push(thing) });
  const { values } = record(source.pipe(operator, after));
  const step = (one) => (one === TICK ? scheduler.pass(1) : source.next(one));
  const finish = (steps) => (steps.forEach(step), source.complete(), values);
  return { source, scheduler, values, late, step, finish };
}

describe.each(Object.entries(OPERATORS))('%s', (_, operators) => {
  const holdsFor = (check) =>
    holds(operators, stepsOf, paces, upTo(20), (operator, steps, given, n) => {
      const pace = { ...given, stamped: given.stamped || operator.needsTimestamp === true };
      check({ ...operator, steps, pace, n, all: operator.model(timeline(steps, pace), true) });
    });

  test('emits what arrays give, and as early', () =>
    holdsFor(({ make, model, canBeLate = () => true, steps, pace, all }) => {
      const { step, finish, values, late, scheduler } = start(make, pace);
      steps.forEach((one, index) => {
        step(one);
        expectEqual(values, model(timeline(steps.slice(0, index + 1), pace), false));
        expect(scheduler.actions.length).toBeLessThanOrEqual(1);
      });
      expectEqual(finish([]), all);
      const lateOnes = timeline(steps, pace).arrivals.filter(({ isLate, thing }) => isLate && canBeLate(thing));
      expectEqual(
        late,
        lateOnes.map(({ thing }) => thing),
      );
      expect(scheduler.actions).toEqual([]);
    }));

  test('goes on through JSON from between any two steps, and from the subscriber at any result', () =>
    holdsFor(({ make, steps, pace, all }) => {
      const checkpoint = k.checkpoint();
      const stops = [];
      let [fed, emitted] = [0, 0];
      const save = () =>
        stops.push({ fed, emitted, now: first.scheduler.frame, text: JSON.stringify(checkpoint.save()) });
      const first = start(make, pace, { checkpoint, after: tap(() => (emitted++, save())) });
      for (const one of steps) {
        save();
        fed++;
        first.step(one);
      }
      expectEqual(first.finish([]), all);
      save();
      for (const { fed, emitted, now, text } of stops) {
        const later = start(make, pace, { checkpoint: k.checkpoint(JSON.parse(text)), now });
        expectEqual(later.finish(steps.slice(fed)), all.slice(emitted));
      }
    }));

  test('stops when the subscriber leaves, and the next subscription gets the rest', () =>
    holdsFor(({ make, steps, pace, n, all }) => {
      const checkpoint = k.checkpoint();
      const first = start(make, pace, { checkpoint, after: take(n + 1) });
      let fed = 0;
      while (fed < steps.length && first.source.observed) first.step(steps[fed++]);
      first.source.complete();
      expectEqual(first.values, all.slice(0, n + 1));
      expect(first.scheduler.actions).toEqual([]);
      const later = start(make, pace, { checkpoint, now: first.scheduler.frame });
      expectEqual(later.finish(steps.slice(fed)), all.slice(n + 1));
    }));

  test('gives the same when the subscriber feeds it', () =>
    holdsFor(({ make, model, steps, pace }) => {
      const things = steps.filter((step) => step !== TICK);
      const waiting = [...things];
      const feed = () => (waiting.length > 0 ? source.next(waiting.shift()) : source.complete());
      const { source, values } = start(make, pace, { after: tap(feed) });
      while (source.observed) feed();
      expectEqual(values, model(timeline(things, pace), true));
    }));
});

test('after reorder, overlapping windows and sessions see things in order of time', () => {
  const cuts = fc.constantFrom(
    { time: 12, every: 4 },
    { time: 12, every: 5 },
    { time: 6, every: 2, early: 0 },
    { gap: 2 },
  );
  holds(stepsOf, cuts, (steps, cut) => {
    const things = steps.filter((step) => step !== TICK);
    const sorted = things.toSorted((a, b) => a.at - b.at);
    const timestamp = (thing) => thing.at;
    const ends = k.summary({ all: k.collect(), first: k.first(), last: k.last() });
    const windows = (cut.gap ? k.perSession : k.perWindow)({ ...cut, timestamp }, ends);
    for (const { start, end, value, final = true } of run(things, k.reorder({ timestamp, grace: 9 }), windows)) {
      const inside = sorted.filter(({ at }) => at >= start && (cut.gap ? at <= end : at < end));
      const all = final ? inside : inside.slice(0, value.all.length);
      expectEqual(value, { all, first: all[0], last: all.at(-1) });
    }
  });
});
