// The views' columns, indexes and memos let go of rows. These tests collect garbage, so no spy may record calls here.
import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { HandClock } from '../support/clock.js';
import { Watched } from '../support/reachable.js';

const table = (options) => new k.KnifeSubject({ rewind: 'steps', key: ({ id }) => id, ...options });

describe('a row that has left is not held', () => {
  const n = (row) => row.n;
  const copyOf = (row) => ({ n: row.n, row });
  const OPERATORS = {
    filter: k.filter((row) => row.n >= 0),
    map: k.map(copyOf),
    sort: k.sort(n),
    comparer: k.sort({ compare: (a, b) => a.n - b.n }),
    range: k.inRange(n)({ min: 0 }),
    keys: k.oneOf((row) => row)([]),
    page: rx.pipe(k.sort(n, { reverse: true }), k.first(3), k.map(copyOf)),
    max: k.max(n),
    group: k.group((row) => row.n % 2),
    unique: k.unique(),
    perKey: k.perKey((row) => row, k.last(1)),
    members: rx.pipe(
      k.map((row) => [row]),
      k.merge(),
    ),
    foreign: rx.map(copyOf),
  };
  const USES = {
    'a select'(subject, operator) {
      subject.selectAll(operator).subscribe();
    },
    'a step that is read'(subject, operator) {
      subject.step(operator).toArray();
    },
    'a control that is read'(subject, operator) {
      subject.control('it', () => operator).set(true);
    },
    'a control that was reset'(subject, operator) {
      const control = subject.control('it', () => operator);
      control.set(true);
      control.reset();
    },
    'a step that was undone'(subject, operator) {
      subject.step(operator).undo();
    },
    'a select that the app keeps, with no subscriber'(subject, operator) {
      const list$ = subject.selectAll(operator);
      list$.subscribe().unsubscribe();
      return list$;
    },
  };

  test.each(Object.keys(USES))('by %s', async (use) => {
    const watched = new Watched();
    const kept = Object.entries(OPERATORS).map(([name, operator]) => {
      const subject = table({ initial: [0, 1].map((id) => ({ id, n: id })) });
      for (const id of [2, 3]) subject.next(watched.add({ id, n: id, name }));
      const made = USES[use](subject, operator);
      subject.toArray();
      subject.next(watched.add({ id: 4, n: 4, name }));
      subject.toArray();
      subject.delete(2).delete(3).delete(4);
      subject.toArray();
      return [subject, made];
    });
    expect(await watched.reachable()).toEqual([]);
    expect(kept.map(([subject]) => subject.values().length)).toEqual(kept.map(() => 2));
  });

  test.each([
    ['delete', (subject) => subject.delete(1)],
    ['next', (subject) => subject.next({ id: 1 })],
    ['replaceAll', (subject) => subject.replaceAll([{ id: 2 }, { id: 0 }])],
    ['expiry', (subject, scheduler) => (scheduler.pass(60), subject.values())],
  ])('after %s, by a subject with no steps that is not read again', async (_, remove) => {
    const [watched, scheduler] = [new Watched(), new HandClock()];
    const subject = table({ windowTime: 100, scheduler });
    subject.next(watched.add({ id: 1 }));
    scheduler.pass(50);
    for (let id = 2; id < 40; id++) subject.next({ id });
    expect([subject.length, subject.lookup(2)]).toEqual([39, { id: 2 }]);
    remove(subject, scheduler);
    expect(await watched.reachable()).toEqual([]);
    expect(subject.lookup(2)).toEqual({ id: 2 });
  });

  test('by the baseline that it followed', async () => {
    const watched = new Watched();
    const subject = table({ rewind: 'all', snapshots: 2, initial: [{ id: 0 }] });
    subject.next(watched.add({ id: 1 }));
    for (let i = 0; i < 3; i++) subject.next({ id: 1 });
    expect(await watched.reachable()).toEqual([]);
    expect(subject.baseline().length).toBe(1);
  });
});
