import { inspect } from 'node:util';
import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { numbers, record } from '../support/run.js';

const boom = new Error('boom');
const explode = () => {
  throw boom;
};

const WATCHED = [
  ['subscribe', (subject) => subject],
  ['snapshots$', (subject) => subject.snapshots$],
  ['select', (subject) => subject.select(k.sum())],
  ['selectAll', (subject) => subject.selectAll()],
];

describe.each(WATCHED)('a subscriber of %s', (_, watch) => {
  test('whose teardown throws as it leaves costs the others nothing', () => {
    const subject = new k.KnifeSubject();
    const leaving = new rx.Subscription(explode);
    leaving.add(watch(subject).subscribe(() => subject.length === 1 && leaving.unsubscribe()));
    const other = record(subject);
    jest.useFakeTimers();
    subject.next(1);
    subject.next(2);
    expect(jest.runAllTimers).toThrow('boom');
    jest.useRealTimers();
    expect(other.values).toEqual([1, 2]);
  });

  test("has its error thrown to the caller under RxJS's deprecated synchronous error handling", () => {
    const subject = new k.KnifeSubject();
    rx.config.useDeprecatedSynchronousErrorHandling = true;
    try {
      watch(subject).subscribe(() => subject.length === 1 && explode());
      expect(() => subject.next(1)).toThrow(boom);
    } finally {
      rx.config.useDeprecatedSynchronousErrorHandling = false;
    }
    subject.next(2);
    expect(subject.toArray()).toEqual([1, 2]);
  });
});

test.each([
  ['next', (subject) => subject.next(1)],
  ['a batch', (subject) => subject.batch(() => subject.next(1))],
])('a teardown that throws when a select fails in %s goes to the caller, and no value is lost', (_, emit) => {
  const subject = new k.KnifeSubject();
  const failing = subject.select(k.map(explode));
  failing.subscribe({ error: () => {} }).add(explode);
  const other = record(subject.select(k.sum()));
  expect(() => emit(subject)).toThrow('boom');
  subject.next(2);
  expect(other.values).toEqual([0, 1, 3]);
});

test.each([
  ['complete', (subject) => subject.complete()],
  ['error', (subject) => subject.error('down')],
])('a teardown that throws at %s goes to the caller, once all have heard', (_, end) => {
  const subject = new k.KnifeSubject();
  subject.subscribe({ error: () => {} }).add(explode);
  const other = record(subject);
  expect(() => end(subject)).toThrow('boom');
  expect(other.ending).toBeDefined();
});

test.each(['unsubscribe', 'complete'])('a value after %s inside a subscriber is not buffered', (end) => {
  const subject = new k.KnifeSubject();
  subject.subscribe(() => {
    subject[end]();
    subject.next(2);
  });
  subject.next(1);
  expect(subject.toArray()).toEqual([1]);
});

describe('console.log shows the first few things', () => {
  test.each([
    ['KnifeSubject', () => k.KnifeSubject.from(numbers(25))],
    ['Knife', () => k.knife(...numbers(25))],
    ['Snapshot', () => k.KnifeSubject.from(numbers(25)).current],
  ])('of a %s', (name, make) => {
    expect(inspect(make()).replace(/\s+/g, ' ')).toBe(
      `${name}(25) [ 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, ... 15 more items ]`,
    );
  });

  test('or why they cannot be read', () => {
    expect(inspect(k.__(1).map(explode))).toBe('Knife <Error: boom>');
  });
});

test("a restore that changes nothing does not restart a subscriber's run of the steps", () => {
  const table = new k.KnifeSubject({ rewind: 'steps', key: () => 0, initial: [1] });
  table.control('reverse', () => k.reverse()).set(true);
  const heard = record(table);
  table.next(2);
  table.restore(table.save({ values: false })).complete();
  expect(heard.values).toEqual([2, 1]);
});
