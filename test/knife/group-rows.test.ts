import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { HandClock } from '../support/clock.js';
import { numbers, record } from '../support/run.js';
import { failingBatch, tableOf, viaJson } from '../support/tables.js';

/** An order is its id, its customer and its price: `'1a5'`. */
const customerOf = (order) => order[1];
const priceOf = (order) => Number(order[2]);
const shown = (groups) => Object.fromEntries(groups.values().map(({ key, value }) => [key, value]));

function shop(aggregate = k.sum(priceOf), options?) {
  const orders = tableOf('1a5 2a7 3b1', options);
  return { orders, groups: k.groupRows(orders, customerOf, aggregate) };
}

test('follows values, deletions and rewinds, and deletes a group with no rows', () => {
  const { orders, groups } = shop();
  const states = record(groups.snapshots$.pipe(rx.map(shown)));
  orders.next('3a2');
  orders.delete('1').undo(2).clear();
  expect(states.values).toEqual([{ a: 12, b: 1 }, { a: 14 }, { a: 9 }, { a: 12, b: 1 }, {}]);
});

test('groups what a select sees: controls and steps apply', () => {
  const { orders, groups } = shop();
  orders.control('price', k.inRange(priceOf)).set({ min: 5 });
  orders.step(k.map((order) => order.toUpperCase()));
  expect(shown(groups)).toEqual({ A: 12 });
});

test.each([
  ['no result', k.stdev(priceOf), { a: Math.SQRT2, b: undefined }],
  ['lists', k.collect(), { a: ['1a5', '2a7'], b: ['3b1'] }],
  ['the first', k.first(), { a: '1a5', b: '3b1' }],
  ['a summary', k.summary({ n: k.size() }), { a: { n: 2 }, b: { n: 1 } }],
])('gives %s', (_, aggregate, expected) => expect(shown(shop(aggregate).groups)).toStrictEqual(expected));

const foldOf = (add) => k.fold({ initial: () => [], add, merge: (a, b) => [...a, ...b] });

test.each([
  ['collect', k.collect(), {}],
  ['fold', foldOf((list, order) => [...list, order]), {}],
  ['collect under copy', k.collect(), { copy: true }],
  ['collect under verify', k.collect(), { verify: true }],
])('with %s, a group that a change does not touch stays the same object', (_, aggregate, options) => {
  const { orders, groups } = shop(aggregate, options);
  const [b, changes] = [groups.lookup('b'), record(groups.changes$)];
  orders.next('1a6');
  expect(groups.lookup('b')).toBe(b);
  expect(changes.values.map(({ cause, rows }) => [cause, rows.map(({ key }) => key)])).toEqual([['change', ['a']]]);
});

test('so does one of a source whose step runs afresh', () => {
  const { orders, groups } = shop(k.collect());
  orders.step(rx.skip(0));
  const b = groups.lookup('b');
  orders.next('1a6');
  expect([groups.lookup('b') === b, groups.lookup('a').value]).toEqual([true, ['1a6', '2a7']]);
});

test.each([{}, { verify: true }])('a list whose child was changed in place is given anew, under %j', (options) => {
  const line = { id: 1, n: 1 };
  const lines = new k.KnifeSubject({ key: ({ id }) => id, initial: [line], ...options });
  const heard = record(k.groupRows(lines, () => 'all', k.collect()));
  lines.next(Object.assign(line, { n: 2 }));
  expect(heard.values).toHaveLength(2);
});

test('a group keeps its key when the array that gave it is changed in place', () => {
  const [first, second] = [1, 2].map((id) => ({ id, path: ['a'] }));
  const lines = new k.KnifeSubject({ key: ({ id }) => id, initial: [first, second] });
  const groups = k.groupRows(lines, ({ path }) => path, k.size());
  for (const name of ['b', 'c']) {
    first.path[0] = name;
    lines.next(first);
  }
  expect(shown(groups)).toEqual({ a: 1, c: 1 });
  lines.delete(2);
  expect(shown(groups)).toEqual({ c: 1 });
});

test('a group is not lost when the key in its row is changed in place', () => {
  const orders = tableOf('1a5 2a7');
  const groups = k.groupRows(orders, (order) => [customerOf(order)], k.size());
  groups.lookup(['a']).key.pop();
  orders.delete('1');
  expect(groups.values()).toEqual([{ key: ['a'], value: 1 }]);
});

test('a group whose result is the same number stays too, and nothing is published', () => {
  const { orders, groups } = shop();
  const [a, snapshots] = [groups.lookup('a'), record(groups.snapshots$)];
  orders.replaceAll(['3b1', '1a7', '2a5']);
  expect([groups.lookup('a') === a, snapshots.values.length]).toEqual([true, 1]);
});

test('a child that is changed in place and emitted again renews its group', () => {
  const line = { id: 1, n: 1 };
  const lines = new k.KnifeSubject({ key: ({ id }) => id, initial: [line] });
  const heard = record(
    k.groupRows(
      lines,
      () => 'all',
      k.max(({ n }) => n),
    ),
  );
  lines.next(Object.assign(line, { n: 2 }));
  expect(heard.values).toHaveLength(2);
});

test.each([
  ['sum', (read) => k.sum(read)],
  ['fold', (read) => foldOf((list, n) => [...list, read(n)])],
])('a change runs the callbacks of %s for its own groups alone', (_, aggregateOf) => {
  const source = new k.KnifeSubject({ key: (n) => n, initial: numbers(1000) });
  const [key, read] = [jest.fn((n) => n >> 1), jest.fn((n) => n)];
  const groups = k.groupRows(source, key, aggregateOf(read));
  for (const callback of [key, read]) callback.mockClear();
  source.next(7);
  expect([groups.length, key.mock.calls.length]).toEqual([500, 1]);
  expect(read.mock.calls.length).toBeLessThanOrEqual(2);
});

test('compares keys that are arrays or dates by value', () => {
  const groups = k.groupRows(tableOf('1a5 2a5 3a6'), (order) => [order[1], new Date(priceOf(order))], k.size());
  expect(groups.lookup(['a', new Date(5)]).value).toBe(2);
});

test('can be either side of a join, and a change through both is published once', () => {
  const { orders, groups } = shop();
  const counts = k.groupRows(orders, customerOf, k.size());
  const means = record(
    k
      .leftJoin(
        groups,
        counts,
        ({ key }) => key,
        (total, count) => total.value / count.value,
      )
      .selectAll(k.sort()),
  );
  orders.next('4a3');
  expect(means.values).toEqual([
    [1, 6],
    [1, 5],
  ]);
});

test('shows a batch once, a failed one never, and expiry with no subscriber', () => {
  const clock = new HandClock();
  const { orders, groups } = shop(undefined, { windowTime: 10, scheduler: clock });
  failingBatch(orders, () => expect(shown(orders.delete('1') && groups)).toEqual({ a: 12, b: 1 }));
  clock.pass(5);
  orders.batch(() => orders.next('3b2'));
  clock.frame = 10;
  expect(shown(groups)).toEqual({ b: 2 });
});

test('has controls, a history and saves of its own', () => {
  const [{ groups }, { groups: other }] = [shop(), shop()];
  for (const each of [groups, other])
    each.least = each.control(
      'least',
      k.inRange(({ value }) => value),
    );
  groups.least.set({ min: 5 });
  expect([other.restore(viaJson(groups.save())).length, other.undo().length]).toEqual([1, 2]);
});

describe('the end', () => {
  test('it fails with its source, and stays readable', () => {
    const { orders, groups } = shop();
    const log = record(groups.snapshots$);
    orders.error('down');
    expect([log.ending, shown(groups)]).toEqual([{ error: 'down' }, { a: 12, b: 1 }]);
  });

  test('it fails on a bad row, reading it then throws, and the source goes on', () => {
    const { orders, groups } = shop(k.sum((order) => priceOf(order) || 'none'));
    const log = record(groups.snapshots$);
    orders.next('4a0');
    expect([log.values.length, log.ending.error.name, orders.length, orders.observed]).toEqual([
      1,
      'TypeError',
      4,
      false,
    ]);
    expect(() => groups.values()).toThrow('expected a number');
  });

  test('it outlives the completion of its source, and unsubscribe lets go of that', () => {
    const { orders, groups } = shop();
    orders.delete('3').complete();
    orders.undo();
    groups.unsubscribe();
    expect([shown(groups), orders.observed, orders.redo().length]).toEqual([{ a: 12, b: 1 }, false, 2]);
  });
});

test.each([
  [() => k.groupRows(rx.of(1), String, k.size()), /^groupRows: the source must be a KnifeSubject/],
  [() => k.groupRows(tableOf(''), 'id', k.size()), /^groupRows: key must be a function/],
  [() => k.groupRows(tableOf(''), String, k.sort()), /^groupRows: .*aggregate/],
  [() => k.groupRows(tableOf(''), String, k.size(), { key: String }), /^groupRows: unknown option "key"/],
  [() => shop().groups.next({}), /^next: the rows of groupRows follow its source/],
])('bad calls are named: %#', (call, message) => expect(call).toThrow(message));
