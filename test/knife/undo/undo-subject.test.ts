// What is an UndoSubject's alone. shared-words.test.ts has what it shares with KnifeSubject.
import { BehaviorSubject, skip } from 'rxjs';
import { UndoSubject } from '../../../src/index.js';
import { numbers, record } from '../../support/run.js';

test('it is a BehaviorSubject that keeps 100 changes', () => {
  const subject = new UndoSubject(-1);
  for (const n of numbers(150)) subject.next(n);
  expect(subject).toBeInstanceOf(BehaviorSubject);
  expect([subject.undo(100).getValue(), subject.canUndo]).toEqual([49, false]);
});

test('values are compared by Object.is, and undefined is a value', () => {
  const subject = new UndoSubject(NaN);
  const { values } = record(subject.asObservable());
  for (const value of [NaN, 0, -0, undefined, undefined]) subject.next(value);
  expect(subject.snapshot(0).atBaseline).toBe(false);
  expect(subject.undo().snapshot(undefined).redo().atBaseline).toBe(true);
  expect(values).toEqual([NaN, 0, -0, undefined, -0, undefined]);
});

test('update gets the value in its turn, and a throw changes nothing', () => {
  const subject = new UndoSubject(1);
  subject.subscribe((n) => n === 2 && subject.update((m) => m * 10).update((m) => m + 1));
  expect(subject.update((n) => n + 1).value).toBe(21);
  expect(() => subject.update(JSON.parse.bind(null, '{'))).toThrow('JSON');
  expect(subject.undo().value).toBe(20);
});

test('an undo that arrives at the same value emits nothing', () => {
  const subject = new UndoSubject(0);
  subject.next(1);
  subject.next(0);
  const { values } = record(subject.pipe(skip(1)));
  expect([subject.undo(2).canRedo, values]).toEqual([true, []]);
});

test('inside a batch, the value and atBaseline show what it has done', () => {
  const subject = new UndoSubject(0);
  subject.batch(() => {
    subject.next(1);
    expect([subject.value, subject.atBaseline, record(subject.status$).values[0].atBaseline]).toEqual([1, false, true]);
  });
  expect(subject.value).toBe(1);
});

test.each(['undo', 'redo', 'baseline', 'original', 'snapshot', 'clear'])('%s inside a batch is refused', (name) => {
  const subject = new UndoSubject(0);
  const batch = () => subject.batch(() => subject.update(() => 1)[name]());
  expect(batch).toThrow(new TypeError(`${name}: cannot be called inside a batch`));
  expect([subject.value, subject.canUndo]).toEqual([0, false]);
});

test('bad arguments are named', () => {
  const subject = new UndoSubject(0);
  expect(() => subject.update(1)).toThrow('update: fn must be a function, got 1');
  expect(() => subject.batch()).toThrow('batch: fn must be a function, got undefined');
  expect(() => subject.batch(() => {}, { label: 1 })).toThrow('batch: label must be a string, got 1');
  expect(() => subject.batch(() => {}, { undoable: false })).toThrow('batch: unknown option "undoable"');
});

test('clear takes the very value that it is given as the new start', () => {
  const subject = new UndoSubject({ n: 0 }, { equals: true });
  const other = { n: 1 };
  subject.next({ n: 1 });
  expect(subject.snapshot({ n: 5 }).clear(other).value).toBe(other);
  expect([subject.canUndo, subject.atBaseline]).toEqual([false, true]);
  expect(subject.update(() => ({ n: 2 })).original().value).toBe(other);
});

test('a subscriber reads the flags that go with its value', () => {
  const subject = new UndoSubject(0);
  const seen = [];
  subject.subscribe((n) => seen.push([n, subject.canUndo, subject.canRedo]));
  subject.update(() => 1).undo();
  expect(seen).toEqual([
    [0, false, false],
    [1, true, false],
    [0, false, true],
  ]);
});

describe.each([
  ['complete', 'complete'],
  ['error', { error: 'no' }],
  ['unsubscribe', undefined],
])('after %s', (end, ending) => {
  test('nothing changes, and status$ gives its last word and completes', () => {
    const subject = new UndoSubject(0).update(() => 1);
    const heard = record(subject);
    subject[end]('no');
    for (const name of ['undo', 'baseline', 'original', 'snapshot']) subject[name]();
    subject.clear(7).update(() => 2);
    subject.batch(() => subject.update(() => 3));
    expect(heard).toEqual({ values: [1], ending });
    expect(record(subject.status$)).toMatchObject({
      values: [{ canUndo: true, canRedo: false, atBaseline: false }],
      ending: 'complete',
    });
  });

  test('from inside a subscriber, the calls before it are heard first', () => {
    const subject = new UndoSubject(0);
    subject.subscribe({ next: (n) => n === 1 && subject.update(() => 2)[end]('no'), error() {} });
    const heard = record(subject);
    subject.next(1);
    expect(heard).toEqual({ values: [0, 1, 2], ending });
  });
});
