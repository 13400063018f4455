import fc from 'fast-check';
import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { holds, record } from '../support/run.js';

const { identity, pipe } = rx;
const boom = new Error('boom');
/** Keeps the operators on either side of it from fusing. */
const apart = rx.map(identity);
const expiring = (scheduler) => k.moving({ time: 10, scheduler }, k.sum());
const perParity = (operator) =>
  pipe(
    k.perKey((n: number) => n % 2, operator),
    k.items(1),
  );

/** Each emits a thing at once, and a 0 from a timer. */
const TIMED = {
  moving: expiring,
  'moving between stages': (scheduler) => pipe(k.map(identity), expiring(scheduler), k.map(identity)),
  'moving before an operator of RxJS': (scheduler) => pipe(expiring(scheduler), apart, k.map(identity)),
  'a branch of RxJS': (scheduler) => perParity(rx.mergeWith(rx.timer(10, scheduler))),
  'moving in a branch': (scheduler) => perParity(expiring(scheduler)),
  'moving in a mixed branch': (scheduler) => perParity(pipe(apart, expiring(scheduler), apart, k.map(identity))),
  'moving in a route': (scheduler) => k.binaryRoute(() => true, expiring(scheduler), identity),
  'moving in a branch of a branch': (scheduler) => perParity(perParity(expiring(scheduler))),
};

/** Sends a 1, and has the subscriber `react` to the first 0. */
function reacting(make, react) {
  const scheduler = new rx.VirtualTimeScheduler();
  const source = new rx.Subject();
  let reacted = false;
  const reactOnce = rx.tap((value) => {
    if (value !== 0 || reacted) return;
    reacted = true;
    react(source);
  });
  const log = record(source.pipe(make(scheduler), reactOnce));
  source.next(1);
  scheduler.flush();
  return log;
}

describe.each(Object.entries(TIMED))('from inside a subscriber of %s', (_, make) => {
  test('an error follows the values sent before it', () => {
    const log = reacting(make, (source) => {
      source.next(7);
      source.error(boom);
    });
    expect(log).toEqual({ values: [1, 0, 7], ending: { error: boom } });
  });

  test('so does the throw of an earlier stage, and nothing follows that', () => {
    const refusing = k.map((n) => {
      if (n === 9) throw boom;
      return n;
    });
    const log = reacting(
      (scheduler) => pipe(refusing, make(scheduler)),
      (source) => [7, 9, 11].forEach((n) => source.next(n)),
    );
    expect(log).toEqual({ values: [1, 0, 7], ending: { error: boom } });
  });

  test('an error with no value before it arrives', () => {
    expect(reacting(make, (source) => source.error(boom))).toEqual({ values: [1, 0], ending: { error: boom } });
  });
});

test('an error that waits for a branch arrives even if that branch ends', () => {
  const log = reacting(
    (scheduler) => perParity(pipe(expiring(scheduler), rx.take(3))),
    (source) => {
      [7, 9].forEach((n) => source.next(n));
      source.error(boom);
    },
  );
  expect(log).toEqual({ values: [1, 0, 7], ending: { error: boom } });
});

test('a branch cannot catch the error of the source', () => {
  const catching = rx.catchError(() => rx.of('caught'));
  const log = reacting(
    (scheduler) => perParity(pipe(expiring(scheduler), catching)),
    (source) => {
      source.next(7);
      source.error(boom);
    },
  );
  expect(log).toEqual({ values: [1, 0, 7], ending: { error: boom } });
});

test('fused and unfused pipelines agree, whatever a subscriber sends', () => {
  const stages = [...Object.values(TIMED), () => k.running(k.sum()), () => k.filter((n) => n !== 2), () => k.first(4)];
  const notification = fc.oneof(fc.integer({ min: 1, max: 4 }), fc.constantFrom('error', 'complete', 2, 3));
  holds(
    fc.array(fc.constantFrom(...stages), { minLength: 1, maxLength: 3 }),
    fc.array(fc.array(notification, { maxLength: 3 }), { maxLength: 4 }),
    (chain, replies) => {
      const [fused, unfused] = [identity, apart].map((between) => {
        const scheduler = new rx.VirtualTimeScheduler();
        const source = new rx.Subject();
        const send = (one) => (typeof one === 'number' ? source.next(one) : source[one](boom));
        // The first value gets no reply, so that replies often start from a timer.
        const reply = rx.map((value, index) => (replies[index - 1]?.forEach(send), value));
        const log = record(source.pipe(...(chain.flatMap((make) => [make(scheduler), between]) as []), reply));
        source.next(1);
        scheduler.flush();
        return log;
      });
      expect(fused).toEqual(unfused);
    },
  );
});

describe('a source that is started from inside a subscriber', () => {
  const flooding = (operator, count) => {
    const flood = rx.mergeMap((n) => (n === 1 ? rx.of(1) : rx.range(0, count).pipe(rx.map(() => 1))));
    return reacting(
      (scheduler) => pipe(flood, operator(scheduler), rx.take(3)),
      (source) => source.next('start'),
    );
  };

  test('may send 10,000,000 values', () => {
    expect(flooding(() => k.map((n, index) => (index ? n : 0)), 10_000_000)).toEqual({
      values: [0, 1, 1],
      ending: 'complete',
    });
  });

  test.each([
    ['map', () => k.map(() => 0)],
    ['a branch and further gates', (scheduler) => pipe(TIMED['a branch of RxJS'](scheduler), perParity(identity))],
  ])('is refused and released if it is endless, before %s', (_, operator) => {
    const { error } = flooding(operator, Infinity).ending;
    expect(error).toBeInstanceOf(RangeError);
    expect(String(error)).toBe('RangeError: more than 10000000 re-entrant values are waiting');
  });
});
