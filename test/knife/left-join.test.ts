import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { HandClock } from '../support/clock.js';
import { numbers, record } from '../support/run.js';
import { changesOf, failingBatch, keyOf, outside, statesOf, tableOf, text, viaJson } from '../support/tables.js';

/** An order is its id and its customer's, a customer is its id and its tier, and a joined row has id and tier. */
function shop({ orders = tableOf('1a 2b 3a'), customers = tableOf('aG'), options = undefined } = {}) {
  const on = jest.fn((order) => order[1]);
  const combine = jest.fn((order, customer) => order[0] + (customer?.[1] ?? '-'));
  return { orders, customers, on, combine, rows: k.leftJoin(orders, customers, on, combine, options) };
}

test('follows values, deletions, lists and rewinds of either side', () => {
  const { orders, customers, rows } = shop();
  const lists = record(rows.selectAll().pipe(k.invoke('join', ' ')));
  customers.next('bS');
  orders.next('1b');
  customers.delete('a');
  orders.replaceAll(['3b', '1b']);
  orders.undo(2);
  customers.clear();
  expect(lists.values).toEqual(['1G 2- 3G', '1G 2S 3G', '1S 2S 3G', '1S 2S 3-', '3S 1S', '1- 2S 3-', '1- 2- 3-']);
});

test('ignores the controls and steps of its sides', () => {
  const { orders, customers, rows } = shop();
  const snapshots = record(rows.snapshots$);
  orders.control('n', k.first).set(1);
  customers.step(k.size());
  expect([text(rows), snapshots.values.length]).toEqual(['1G 2- 3G', 1]);
});

test('combines only the rows that a change touches, and subscribe hears those', () => {
  const { orders, customers, rows, on, combine } = shop({ orders: tableOf('1a 2b 3a', { equals: true }) });
  const heard = record(rows);
  for (const callback of [on, combine]) callback.mockClear();
  customers.next('aP');
  customers.next('zP');
  orders.next('2a');
  orders.replaceAll(['3a', '2a', '1a']).delete('1');
  expect(heard.values).toEqual(['1G', '2-', '3G', '1P', '3P', '2P']);
  expect([on.mock.calls.length, combine.mock.calls.length, text(rows)]).toEqual([1, 3, '3P 2P']);
});

test("has the left side's keys, whatever combine gives, and its changes have one cause", () => {
  const { orders, customers, rows } = shop();
  const changes = changesOf(rows);
  customers.next('bS');
  customers.undo();
  outside(rows, () => orders.delete('3'));
  expect([rows.lookup('1'), changes]).toEqual(['1G', ['change: 2->2S', 'change: 2S>2-', 'change: 3G>']]);
});

test('takes a left side with no keys, and then has none', () => {
  const { orders, customers, rows } = shop({ orders: new k.KnifeSubject({ initial: ['1a', '1a'], bufferSize: 3 }) });
  for (const order of ['2b', '3a']) orders.next(order);
  customers.next('bS');
  expect(text(rows)).toBe('1G 2S 3G');
  orders.undo(2).next('4b');
  expect(text(rows)).toBe('1G 1G 4S');
  expect(() => rows.lookup('1')).toThrow('needs the key option');
});

test('finds keys that are arrays or dates by value', () => {
  const prices = new k.KnifeSubject({ key: ({ item, day }) => [item, day] });
  const sales = new k.KnifeSubject({ initial: [{ item: 'a', time: 5 }] });
  const on = ({ item, time }) => [item, new Date(time)];
  const rows = k.leftJoin(sales, prices, on, (_, match) => match?.price);
  prices.next({ item: 'a', day: new Date(5), price: 7 });
  expect(rows.values()).toEqual([7]);
});

test('has a history of its own, which never takes back a row', () => {
  const clock = new HandClock();
  const { customers, rows } = shop({ options: { snapshots: 1, coalesce: 10, scheduler: clock, verify: true } });
  const tier = rows.control(
    'tier',
    k.oneOf((row) => row[1]),
  );
  tier.set(['-']);
  clock.pass(10);
  tier.set(['G']);
  customers.next('bS');
  tier.set(['S']);
  expect(statesOf(rows)).toEqual(['', '2S']);
});

test('a total is exact when rows have left, though they have no keys', () => {
  const left = new k.KnifeSubject({ initial: [1e20, 1], bufferSize: 2 });
  const total = record(k.leftJoin(left, tableOf(''), String, (n) => n).select(k.sum()));
  left.next(2);
  expect(total.values.at(-1)).toBe(3);
});

test('follows expiry on either side, with or without a subscriber', () => {
  const clock = new HandClock();
  const timed = (rows, windowTime) => tableOf(rows, { windowTime, scheduler: clock });
  const { rows } = shop({ orders: timed('1a', 20), customers: timed('aG', 10) });
  clock.frame = 10;
  expect(text(rows)).toBe('1-');
  const changes = changesOf(rows);
  clock.pass(10);
  expect(changes).toEqual(['change: 1->']);
});

test('shows a batch of a side once, and a failed one never', () => {
  const { customers, rows } = shop();
  const changes = changesOf(rows);
  failingBatch(customers, () => {
    customers.next('aX');
    rows.toArray();
  });
  customers.batch(() => ['aP', 'bS'].forEach((row) => customers.next(row)));
  expect(changes).toEqual(['change: 1G>1P 2->2S 3G>3P']);
});

test('keeps the changes of its sides though a batch of its own fails', () => {
  const { customers, rows } = shop();
  const changes = changesOf(rows);
  failingBatch(rows, () => customers.next('bS'));
  expect([text(rows), changes]).toEqual(['1G 2S 3G', ['change: 2->2S']]);
});

test('is up to date for a subscriber of a side that came before it', () => {
  const orders = tableOf('');
  const seen = [];
  orders.subscribe(() => seen.push(text(rows)));
  const { rows } = shop({ orders });
  orders.next('1a');
  expect(seen).toEqual(['1G']);
});

test('its subscriber may change a side', () => {
  const { customers, rows } = shop();
  rows.pipe(rx.filter((row) => row === '2-')).subscribe(() => customers.next('bS'));
  expect(text(rows)).toBe('1G 2S 3G');
});

test('a subscriber of three joins, two of which use one table, may add a row to that table', () => {
  const [tickets, users] = [tableOf(''), tableOf('aA')];
  const named = (left, right, at) =>
    k.leftJoin(
      left,
      right,
      (row) => row[at],
      (row, user) => row + (user?.[1] ?? '-'),
    );
  const rows = named(named(named(tickets, users, 1), users, 2), tableOf('pP'), 3);
  rows.selectAll().subscribe((list) => list.forEach((row) => users.lookup(row[1]) ?? users.next(`${row[1]}B`)));
  tickets.next('1bap');
  expect(text(rows)).toBe('1bapBAP');
});

test('a subject of another copy of the library is named as that', async () => {
  let other;
  await jest.isolateModulesAsync(async () => void (other = await import('../../src/index.js')));
  expect(() => k.leftJoin(new other.KnifeSubject(), tableOf(''), keyOf, keyOf)).toThrow(
    /^leftJoin: left is a KnifeSubject of another copy of rxjs-knife.*ESM and as CommonJS/,
  );
});

test('a change that reaches a join by two ways is published once', () => {
  const { orders, customers, rows } = shop();
  const names = k.leftJoin(
    orders,
    customers,
    (order) => order[1],
    (order, customer) => customer ?? '-',
  );
  const both = k.leftJoin(rows, names, keyOf, (row, name) => `${row}/${name}`);
  const lists = record(both.selectAll());
  customers.next('aP');
  expect(lists.values).toEqual([
    ['1G/aG', '2-/-', '3G/aG'],
    ['1P/aP', '2-/-', '3P/aP'],
  ]);
});

test('a long chain of joins runs each combine once for a change', () => {
  const { orders, rows } = shop();
  const combine = jest.fn((row) => row);
  const last = numbers(40).reduce((side) => k.leftJoin(side, side, keyOf, combine), rows);
  combine.mockClear();
  orders.next('2a');
  expect([text(last), combine.mock.calls.length]).toEqual(['1G 2G 3G', 40]);
});

test.each(['next', 'delete', 'replaceAll', 'clear'])('%s is refused', (name) => {
  const { rows } = shop();
  expect(() => rows[name](['1'])).toThrow(
    new TypeError(`${name}: the values of a join follow its sides; change one of those`),
  );
  expect(text(rows)).toBe('1G 2- 3G');
});

test('saves and restores its controls, and no values', () => {
  const [{ rows, orders }, { rows: other }] = [shop(), shop({ customers: tableOf('bS') })];
  rows.control('n', k.first).set(2);
  other.control('n', k.first);
  const saved = viaJson(rows.save());
  expect([saved.rows, statesOf(other.restore(saved))]).toEqual([undefined, ['1- 2S 3-', '1- 2S']]);
  expect(() => other.restore(orders.save())).toThrow(/^restore: the values of a join/);
});

describe('the end', () => {
  test.each(['orders', 'customers'])('it fails with its %s, now or earlier, and lets go of both sides', (side) => {
    const { rows, ...sides } = shop();
    const log = record(rows.snapshots$);
    sides[side].error('down');
    expect([log.ending, record(shop(sides).rows).ending]).toEqual([{ error: 'down' }, { error: 'down' }]);
    expect([sides.orders.observed, sides.customers.observed]).toEqual([false, false]);
  });

  test.each(['on', 'combine'])('it fails if %s throws, and the side goes on', (name) => {
    const { orders, rows, [name]: callback } = shop();
    const log = record(rows);
    callback.mockImplementation(() => {
      throw 'bad';
    });
    orders.next('4a');
    expect([log.ending, text(orders)]).toEqual([{ error: 'bad' }, '1a 2b 3a 4a']);
    const reads = [() => text(rows), () => rows.length, () => rows.values(), () => rows.lookup('1'), () => [...rows]];
    for (const read of [...reads, () => rows.current.values()]) expect(read).toThrow('bad');
    for (const late of [rows, rows.snapshots$, rows.selectAll()]) {
      expect(record(late)).toEqual({ values: [], ending: { error: 'bad' } });
    }
  });

  test('one whose side has failed stays readable, also where that side is a join whose callback threw', () => {
    const { orders, rows, combine } = shop();
    const later = k.leftJoin(rows, tableOf(''), keyOf, (row) => row);
    combine.mockImplementation(() => {
      throw 'bad';
    });
    orders.next('4a');
    expect([record(later).ending, text(later)]).toEqual([{ error: 'bad' }, '1G 2- 3G']);
  });

  test('it outlives the completion of its sides, which can still be rewound', () => {
    const { orders, customers, rows } = shop();
    orders.next('4a');
    for (const side of [orders, customers]) side.complete();
    orders.undo();
    expect([text(rows), record(rows).ending]).toEqual(['1G 2- 3G', undefined]);
  });

  test('unsubscribe lets go of the sides and of their timers', () => {
    const clock = new HandClock();
    const { orders, customers, rows } = shop({ orders: tableOf('1a', { windowTime: 10, scheduler: clock }) });
    rows.unsubscribe();
    orders.next('2a');
    expect([orders.observed, customers.observed, clock.actions.length]).toEqual([false, false, 0]);
    expect([text(orders), text(rows)]).toEqual(['1a 2a', '1G']);
  });
});

test.each([
  [[rx.of(1), tableOf(''), keyOf, keyOf], /left.*a KnifeSubject/],
  [[tableOf(''), [], keyOf, keyOf], /right.*a KnifeSubject/],
  [[tableOf(''), new k.KnifeSubject(), keyOf, keyOf], /right subject needs the key option/],
  [[tableOf(''), tableOf(''), 'id', keyOf], /on.*a function/],
  [[tableOf(''), tableOf(''), keyOf], /combine.*a function/],
  [[tableOf(''), tableOf(''), keyOf, keyOf, { bufferSize: 1 }], /unknown option "bufferSize"/],
])('bad arguments are named: %#', (args, message) => {
  expect(() => k.leftJoin(...args)).toThrow(message);
});
