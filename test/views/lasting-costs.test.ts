// No cost outlives its cause: the work of an edit is counted once an odd row has left.
import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { ControlIndex } from '../../src/views/controls/control-index.js';
import { Facet } from '../../src/views/facet.js';
import { SlotFlags } from '../../src/views/rows/slot-flags.js';
import { counted } from '../support/counted.js';
import { watchFreshRuns } from '../support/fresh-runs.js';
import { numbers, record } from '../support/run.js';

const SIZE = 300;
const freshRuns = watchFreshRuns();
const table = (options) => new k.KnifeSubject({ rewind: 'steps', key: ({ id }) => id, ...options });
const attempt = (read) => record(rx.defer(() => [read()]));

const asIs = (n) => n;
const inColumn = (n) => [0, n];
const text = (n) => String(n).padStart(4, '0');
const byLocale = (a, b) => a.localeCompare(b);

/** How to make a control or an operator from a key function; an ordinary key; and an odd one. */
const KINDS = {
  'a sort, after a blank': [(key) => k.sort(key), asIs, ''],
  'a sort, after a date': [(key) => k.sort(key), asIs, new Date(0)],
  'a sort, after an object': [(key) => k.sort(key), asIs, {}],
  'a sort by columns, after a blank column': [(key) => k.sort(key, { reverse: [false, false] }), inColumn, [0, '']],
  'a sort by a collator, after a blank column': [
    (key) => k.sort(key, { compare: new Intl.Collator() }),
    inColumn,
    [0, ''],
  ],
  'a sort by a comparer, after a key that it fails on': [(key) => k.sort(key, { compare: byLocale }), text, 5],
  'an open range, after a blank': [(key) => k.inRange(key)({}), asIs, ''],
  'a range, after a blank': [(key) => k.inRange(key)({ min: 0 }), asIs, ''],
  'a range of arrays, after a blank column': [(key) => k.inRange(key)({ min: [0] }), inColumn, [0, '']],
};

describe.each(Object.entries(KINDS))('%s', (_, [make, keyOf, odd]) => {
  const rowOf = (id) => ({ id, key: keyOf(id) });

  /** One more edit reads one key, and needs no fresh run. */
  function expectQuick(subject, key, list$) {
    const lists = record(list$);
    freshRuns.take();
    key.calls = 0;
    subject.next(rowOf(1));
    expect([key.calls, freshRuns.take()]).toEqual([1, 0]);
    expect(lists.values.at(-1)).toEqual([0, 1, 2].map(rowOf));
  }

  describe.each([0, 1, SIZE - 1])('in row %d', (oddId) => {
    /** It is read after each row, so that the views meet the rows in this order. Reads may fail meanwhile. */
    function fill(subject) {
      for (const id of numbers(SIZE)) {
        subject.next(id === oddId ? { id, key: odd } : rowOf(id));
        if (id < 3 || id === SIZE - 1) attempt(() => subject.toArray());
      }
    }

    test('as a control, is quick once that row is replaced', () => {
      const [subject, key] = [table(), counted((row) => row.key)];
      subject.control('it', () => make(key)).set(true);
      fill(subject);
      subject.next(rowOf(oddId));
      expectQuick(subject, key, subject.selectAll(k.first(3)));
    });

    test('as a step, is quick once that row is replaced', () => {
      const [subject, key] = [table(), counted((row) => row.key)];
      subject.step(make(key));
      fill(subject);
      subject.next(rowOf(oddId));
      // A stage may give up on that change itself, and is then made anew for the next.
      subject.toArray();
      subject.next(rowOf(2));
      expectQuick(subject, key, subject.selectAll(k.first(3)));
    });
  });

  test('is quick while an earlier control hides such a first row', () => {
    const [subject, key] = [table({ initial: [{ id: -1, key: odd }] }), counted((row) => row.key)];
    subject.control('real', () => k.filter(({ id }) => id >= 0)).set(true);
    subject.control('it', () => make(key)).set(true);
    for (const id of numbers(SIZE)) subject.next(rowOf(id));
    expectQuick(subject, key, subject.selectAll(k.first(3)));
  });
});

test('a select without the control is not slowed by a row that fails it', () => {
  const [subject, key] = [table({ initial: numbers(SIZE).map((id) => ({ id })) }), counted(({ id }) => id)];
  const order = subject.control('order', () => k.sort(key), { initial: true });
  const sizes = record(subject.without(order).select(k.size()));
  key.calls = 0;
  for (const id of ['odd', -1, -2]) subject.next({ id });
  expect([sizes.values.at(-1), key.calls]).toEqual([SIZE + 3, 3]);
});

test('a new select does no work for the others', () => {
  const subject = table({ initial: [{ id: 1 }] });
  record(subject.select(k.size()));
  const recycle = jest.spyOn(Facet.prototype, 'recycle');
  for (let i = 0; i < 50; i++) record(subject.select(k.size()));
  expect(recycle).not.toHaveBeenCalled();
  recycle.mockRestore();
});

test.each([
  ['filter', (key) => k.filter(key)],
  ['oneOf', (key) => k.oneOf(key)([1])],
  ['inRange', (key) => k.inRange(key)({ min: 0 })],
  ['sort', (key) => k.sort(key)],
])('once a row that %s threw for has left, no change is searched for throws', (_, make) => {
  const subject = table({ initial: [{ id: 0 }, { id: 1, inner: { n: 1 } }] });
  subject.control('real', () => k.filter(({ id }) => id > 0)).set(true);
  subject.control('it', () => make((row) => row.inner.n)).set(true);
  const hasThrown = jest.spyOn(ControlIndex.prototype, 'hasThrown', 'get');
  subject.delete(0).toArray();
  hasThrown.mockClear();
  expect(subject.delete(1).length).toBe(0);
  expect(new Set(hasThrown.mock.results.map(({ value }) => value))).toEqual(new Set([false]));
  hasThrown.mockRestore();
});

test('a short list in a large table does not scan the table for its first row', () => {
  const subject = table({ initial: numbers(5000).map((id) => ({ id, due: id < 5 ? id : undefined })) });
  const soonest = record(
    subject.select(
      k.filter(({ due }) => due >= 0),
      k.min(({ due }) => due),
    ),
  );
  const scan = jest.spyOn(SlotFlags.prototype, 'slots', 'get');
  for (let due = 5; due < 100; due++) subject.next({ id: due % 5, due });
  expect([soonest.values.at(-1).due, scan.mock.calls.length]).toEqual([95, 0]);
  scan.mockRestore();
});
