// What the model-based test cannot see: identity, how often steps run, and the life of the subscriptions.
import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { even, numbers, record } from '../support/run.js';

const fail = () => {
  throw new Error('failed');
};

describe('reading', () => {
  test('twice gives the same things, and so does undo, even after shuffle', () => {
    const subject = k.KnifeSubject.from(numbers(50)).step(k.shuffle());
    const seen = subject.toArray();
    expect([subject.toArray(), record(subject).values, subject.step(k.sort()).undo().toArray()]).toEqual([
      seen,
      seen,
      seen,
    ]);
  });

  test('cannot change the subject', () => {
    const subject = k.KnifeSubject.from([2, 1]).step(k.sort());
    subject.toArray().pop();
    expect([subject.toArray(), Object.isFrozen(subject.current)]).toEqual([[1, 2], true]);
  });

  test('gives one snapshot for as long as nothing changes', () => {
    const subject = k.KnifeSubject.from([1]);
    const { current } = subject;
    expect(subject.snapshot().original().undo().current).toBe(current);
    expect([0, -1, 1, -2, 0.5].map((index) => current.at(index))).toEqual([1, 1, undefined, undefined, 1]);
  });

  test.each(['all', 'steps'])('after every value runs each callback once per value, under %s', (rewind) => {
    const callbacks = [jest.fn(() => true), jest.fn((n) => n), jest.fn((n) => n)];
    const subject = new k.KnifeSubject({ rewind }).step(k.filter(callbacks[0])).prepend(0).step(k.map(callbacks[1]));
    const medians = record(subject.select(k.median(callbacks[2]), rx.map(Math.round)));
    for (const n of numbers(100)) subject.next(n);
    expect([medians.values.at(-1), ...callbacks.map(({ mock }) => mock.calls.length)]).toEqual([49, 100, 101, 101]);
  });

  test('is what makes other steps run again', () => {
    const wrapper = jest.fn((things) => things.length);
    const subject = new k.KnifeSubject().step(k.wrap(wrapper));
    record(subject.snapshots$);
    for (const n of numbers(100)) subject.next(n);
    expect([subject.toArray(), wrapper.mock.calls.length]).toEqual([[100], 2]);
  });
});

describe('nothing is lost', () => {
  test.each([
    ['throws', k.map(fail), 'failed'],
    ['is asynchronous', rx.delay(5), 'did not finish synchronously'],
    ['is no operator', () => 5, 'expected an operator'],
  ])('to a step that %s', (_, operator, message) => {
    jest.useFakeTimers();
    const subject = k.KnifeSubject.from([1]).append(2).undo();
    const { current } = subject;
    expect(() => subject.step(operator)).toThrow(message);
    expect([subject.current === current, subject.canRedo, jest.getTimerCount()]).toEqual([true, true, 0]);
    jest.useRealTimers();
  });

  test('to a failed batch, which cannot take back the end of the source', () => {
    const source = new rx.Subject();
    const subject = k.KnifeSubject.from(source, { rewind: 'steps' });
    const log = record(subject);
    expect(() =>
      subject.batch(() => (subject.step(k.sum()), source.next(1), source.next(2), source.complete(), fail())),
    ).toThrow();
    expect([log, subject.toArray()]).toEqual([{ values: [1, 2], ending: 'complete' }, [1, 2]]);
  });

  test('a subscriber that joins during a batch sees none of it until it succeeds', () => {
    const subject = new k.KnifeSubject();
    let log;
    expect(() => subject.batch(() => (subject.next(1), (log = record(subject)), fail()))).toThrow();
    subject.next(2);
    expect(log.values).toEqual([2]);
  });

  test('the error of a call that had to wait is reported, and later calls go on', () => {
    jest.useFakeTimers();
    const subject = new k.KnifeSubject();
    subject.subscribe((n) => n === 1 && subject.undo(9).next(2));
    subject.next(1);
    expect(subject.toArray()).toEqual([1, 2]);
    expect(() => jest.runAllTimers()).toThrow('cannot undo 9 changes; the history has 1');
    jest.useRealTimers();
  });
});

test('with copy, neither the caller nor a step can change what is held', () => {
  const lists = [
    [2, 1],
    [4, 3],
  ];
  const subject = new k.KnifeSubject({ copy: true });
  subject.next(lists[0]);
  subject.append(lists[1]);
  lists.forEach((list) => list.push(0));
  record(subject.select(k.invoke('pop')));
  expect(subject.step(k.invoke('sort')).toArray()).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect(subject.undo().toArray()).toEqual([
    [2, 1],
    [4, 3],
  ]);
});

describe('as a Subject', () => {
  test('what comes during from is the starting state', () => {
    const source = new rx.BehaviorSubject(1);
    const subject = k.KnifeSubject.from(source);
    expect(subject.canUndo).toBe(false);
    source.next(2);
    expect([subject.toArray(), subject.baseline().toArray()]).toEqual([[1, 2], [1]]);
  });

  test('it takes any input, and works as an observer', async () => {
    expect(await rx.lastValueFrom(k.KnifeSubject.from(Promise.resolve(1)))).toBe(1);
    const subject = new k.KnifeSubject().step(k.filter(even));
    rx.of(1, 2).subscribe(subject);
    expect(record(subject.asObservable())).toEqual({ values: [2], ending: 'complete' });
  });

  test('a step that subscribes twice gets the buffer twice', () => {
    const subject = new k.KnifeSubject().step(rx.repeat(2));
    const log = record(subject);
    subject.next(1);
    subject.complete();
    expect([log.values, subject.toArray()]).toEqual([
      [1, 1],
      [1, 1],
    ]);
  });

  test.each(['complete', 'error', 'unsubscribe'])('%s releases the source', (ending) => {
    const source = new rx.Subject();
    const subject = k.KnifeSubject.from(source);
    source.next(1);
    subject[ending]('why');
    expect([source.observed, subject.toArray()]).toEqual([false, [1]]);
  });

  test('it knows when it is observed, and refuses use after unsubscribe', () => {
    const subject = new k.KnifeSubject();
    const log = record(subject.select(k.sum()));
    const whileSelected = subject.observed;
    log.stop();
    expect([whileSelected, subject.observed]).toEqual([true, false]);
    subject.unsubscribe();
    expect(() => subject.next(1)).toThrow('object unsubscribed');
    expect(record(subject.select(k.sum()))).toEqual({ values: [0], ending: 'complete' });
  });
});

test('a snapshot is an input for RxJS and for another subject', () => {
  const { current } = k.KnifeSubject.from([1, 2, 3]);
  expect(record(rx.from(current))).toEqual({ values: [1, 2, 3], ending: 'complete' });
  expect(k.KnifeSubject.from(current).toArray()).toEqual([1, 2, 3]);
});
