import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { even, record } from '../support/run.js';
import { NOT_OPERATORS, ROWS, STREAM_ROWS } from './rows.js';

const { identity, pipe } = rx;
const ALL_ROWS = { ...ROWS, ...STREAM_ROWS };
const boom = new Error('boom');

const SETTINGS = {
  alone: identity,
  fused: (operator) =>
    pipe(
      k.map(identity),
      operator,
      k.filter(() => true),
    ),
  'among those of RxJS': (operator) =>
    pipe(k.map(identity), rx.map(identity), operator, rx.map(identity), k.map(identity)),
};

test('every exported operator has a row', () => {
  const covered = new Set([...Object.keys(ALL_ROWS), ...NOT_OPERATORS].map((name) => k[name]));
  expect(Object.keys(k).filter((name) => !covered.has(k[name]))).toEqual([]);
});

test('each clash-free name is the operator itself', () => {
  const clashing = [k.count, k.range, k.min, k.max, k.merge, k.zip, k.repeat, k.sample];
  expect([k.frequencies, k.span, k.minBy, k.maxBy, k.flattenOnce, k.transpose, k.replicate, k.sampleSize]).toEqual(
    clashing,
  );
});

describe.each(Object.entries(ALL_ROWS))(
  '%s',
  (_, { make, thing = identity, gives, empty = [], atOnce = [], waits, takes, readsClock }) => {
    describe.each(Object.entries(SETTINGS))('%s', (_, set) => {
      const operator = set(make(identity));
      const things = () => [1, 2, 3].map((n) => thing(n));
      const whole = { values: gives, ending: 'complete' };

      /** A source of the things that never ends, and that counts its subscriptions. */
      const open = (count = 1) => {
        const tally = { opened: 0, closed: 0 };
        const source = new rx.Observable((subscriber) => {
          tally.opened++;
          things()
            .slice(0, count)
            .forEach((one) => subscriber.next(one));
          return () => tally.closed++;
        });
        return { source, tally };
      };

      test('empty', () => {
        expect(record(rx.EMPTY.pipe(operator))).toEqual({ values: empty, ending: 'complete' });
      });

      test('never', () => {
        expect(record(rx.NEVER.pipe(operator))).toEqual({ values: atOnce, ending: undefined });
      });

      test('source error', () => {
        const { values, ending } = record(
          rx
            .concat(
              rx.of(thing(1)),
              rx.throwError(() => boom),
            )
            .pipe(operator),
        );
        expect(ending).toEqual({ error: boom });
        expect(values).toEqual(waits ? [] : gives.slice(0, values.length));
      });

      test('early unsubscribe', () => {
        const { source, tally } = open();
        const log = record(source.pipe(operator));
        expect(tally).toEqual({ opened: 1, closed: 0 });
        log.stop();
        expect([tally, log.ending]).toEqual([{ opened: 1, closed: 1 }, undefined]);
      });

      test('synchronous endless source', () => {
        const stop = new rx.Subject();
        let drawn = 0;
        const endless = new rx.Observable((subscriber) => {
          while (!subscriber.closed && drawn < 1000) {
            subscriber.next(thing(++drawn));
            if (drawn === 5) stop.next(true);
          }
        });
        record(endless.pipe(operator, rx.takeUntil(stop)));
        expect(drawn).toBe(takes ?? 5);
      });

      test('nothing is worked out for a subscriber that has left', () => {
        const after = jest.fn(identity);
        expect(record(rx.from(things()).pipe(operator, k.oneach(after), rx.take(1))).values).toEqual([gives[0]]);
        expect(after).toHaveBeenCalledTimes(1);
      });

      if (make.length > 0) {
        test('throwing callback', () => {
          const source = new rx.Subject();
          const log = record(
            source.pipe(
              set(
                make(() => () => {
                  throw boom;
                }),
              ),
            ),
          );
          things().forEach((one) => source.next(one));
          const observed = source.observed;
          source.complete();
          expect(log).toEqual({ values: [], ending: { error: boom } });
          // These two call back only on completion.
          expect(observed).toBe([ROWS.shuffle, ROWS.repeat, ROWS.wrap].some((row) => row.make === make));
        });
      }

      test('a throw further on becomes an error too', () => {
        const throwing = k.map(() => {
          throw boom;
        });
        expect(record(rx.from(things()).pipe(operator, throwing))).toEqual({ values: [], ending: { error: boom } });
      });

      test('re-entrant source', () => {
        const source = new rx.Subject();
        const waiting = things();
        const push = () => (waiting.length > 0 ? source.next(waiting.shift()) : source.complete());
        let listening = false;
        const spy =
          (fn) =>
          (...args) => {
            push();
            return fn(...args);
          };
        const log = record(
          source.pipe(
            set(make(spy)),
            rx.tap(() => listening && push()),
          ),
        );
        listening = true;
        while (!log.ending) push();
        expect(log).toEqual(whole);
      });

      test('two subscribers', () => {
        const source = new rx.Subject();
        const piped = source.pipe(operator);
        const logs = [record(piped), record(piped)];
        things().forEach((one) => source.next(one));
        source.complete();
        expect(logs).toEqual([whole, whole]);
      });

      test('resubscription', () => {
        const { values } = record(rx.defer(things).pipe(operator, rx.repeat(2)));
        expect(values).toEqual([...gives, ...gives]);
      });

      if (takes) {
        test('leaves the source, then emits, then completes', () => {
          const source = new rx.Subject();
          const observed = [];
          const log = record(
            source.pipe(
              operator,
              rx.tap(() => observed.push(source.observed)),
            ),
          );
          things().forEach((one) => source.next(one));
          expect([observed.at(-1), log]).toEqual([false, whole]);
        });
      }

      if (readsClock) {
        test('is refused wherever a subject would replay it', () => {
          const subject = new k.KnifeSubject();
          const refusal = /windowTime.*subject\.pipe/;
          for (const holder of [operator, k.perKey(even, operator), k.binaryRoute(even, identity, operator)]) {
            expect(() => subject.select(holder)).toThrow(refusal);
            expect(() => subject.selectAll(holder)).toThrow(refusal);
          }
          expect(() => subject.control('timed', () => operator).set(1)).toThrow(refusal);
          expect(() => subject.step(operator).toArray()).toThrow(refusal);
        });

        test('works as a step for a subscriber', () => {
          const subject = new k.KnifeSubject().step(operator);
          const log = record(subject);
          things().forEach((one) => subject.next(one));
          subject.complete();
          expect(log).toEqual(whole);
        });
      } else {
        test('as a step of a live subject', () => {
          const subject = new k.KnifeSubject().step(operator);
          const reads = things().map((one) => (subject.next(one), subject.toArray()));
          expect(reads).toEqual([1, 2, 3].map((n) => record(rx.from(things().slice(0, n)).pipe(operator)).values));
        });
      }
    });
  },
);
