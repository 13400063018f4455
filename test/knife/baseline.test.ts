import * as k from '../../src/index.js';
import { HandClock } from '../support/clock.js';
import { record } from '../support/run.js';
import { outside, statesOf, tableOf, text, viaJson } from '../support/tables.js';

function timed(rows, options?) {
  const clock = new HandClock();
  return { clock, table: tableOf(rows, { windowTime: 100, scheduler: clock, ...options }) };
}

describe('a clean subject stays clean', () => {
  test("when the baseline's row is older than the equal one of the present", () => {
    const { clock, table } = timed('a0', { equals: true });
    clock.pass(60);
    table.delete('a').next('a0');
    const flags = record(table.atBaseline$);
    clock.pass(60);
    expect([text(table), table.atBaseline, flags.values]).toEqual(['a0', true, [true]]);
  });

  test('when an outside delete makes room that an outside value had taken', () => {
    const table = tableOf('a0 b0', { equals: true, bufferSize: 2 });
    table.next('c1');
    expect(outside(table, () => table.next('c2')).atBaseline).toBe(true);
    expect([outside(table, () => table.delete('c')).atBaseline, text(table.baseline())]).toEqual([true, 'b0']);
  });

  test('when an outside value comes for a row that has moved there and back', () => {
    const table = tableOf('a0 b0 c0', { equals: true }).replaceAll(['c0', 'a0', 'b0']).replaceAll(['a0', 'b0', 'c0']);
    expect(outside(table, () => table.next('c9')).atBaseline).toBe(true);
  });
});

test.each([false, true])(
  'a row that came and went leaves it clean, after an outside change of another: %s',
  (isShared) => {
    const table = tableOf('a0');
    if (isShared) outside(table, () => table.next('z9'));
    table.next('b1');
    expect(table.delete('b').atBaseline).toBe(true);
  },
);

test('with no keys, any value leaves the baseline, even once it has expired', () => {
  const clock = new HandClock();
  const subject = new k.KnifeSubject({ windowTime: 100, scheduler: clock });
  subject.next(1);
  clock.pass(100);
  expect([subject.length, subject.atBaseline]).toEqual([0, false]);
});

describe('atBaseline$ tells of the flip when', () => {
  test.each([
    ['a row expires that only the baseline has', (table) => table.delete('a')],
    ['a row expires that only the present has', (table) => table.next('b1')],
  ])('%s, and then keeps no timer', (_, edit) => {
    const { clock, table } = timed('a0');
    const flags = record(table.atBaseline$);
    edit(table);
    clock.pass(100);
    expect([flags.values, clock.actions.length]).toEqual([[true, false, true], 0]);
  });
});

test('an outside patch and an outside value both reach a snapshot that is marked later', () => {
  const table = new k.KnifeSubject({ key: ({ id }) => id, initial: [{ id: 1, text: 'A' }] });
  table.patch(1, { text: 'B' });
  const sent = table.current;
  table.patch(1, { text: 'C' });
  for (const rev of [1, 2]) outside(table, () => table.patch(1, { rev }).next({ id: 2, rev }));
  expect([table.snapshot(sent).atBaseline, table.undo().atBaseline]).toEqual([false, true]);
});

test('a snapshot that is marked later takes an outside patch as the history did, and no later equal value', () => {
  const table = new k.KnifeSubject({ key: ({ id }) => id, initial: [{ id: 1, n: 0 }] });
  const sent = table.current;
  outside(table, () => table.patch(1, { n: 2 })).next({ id: 1, n: 2 });
  expect([table.snapshot(sent).atBaseline, table.undo().atBaseline]).toEqual([false, true]);
});

test('a snapshot can be marked after any number of outside values of a few keys', () => {
  const table = tableOf('a0');
  const sent = table.current;
  outside(table, () => table.next('b0'));
  for (let n = 0; n < 110_000; n++) outside(table, () => table.next('b1'));
  expect(table.snapshot(sent).atBaseline).toBe(true);
});

test('an outside batch may mark the baseline, and keeps the history', () => {
  const table = tableOf('a0 b0');
  table.next('a1');
  outside(table, () => {
    table.next('b8');
    table.snapshot().next('b9');
  });
  expect([table.atBaseline, statesOf(table)]).toEqual([true, ['a0 b9', 'a1 b9']]);
});

test.each([
  [
    'a row that comes and goes',
    {},
    (s) => outside(s.replaceAll(['a1']), () => s.delete('b')),
    (s) => s.delete('a').atBaseline,
    true,
  ],
  [
    'a state that outside values have overfilled',
    { bufferSize: 2 },
    (s) => outside(s.replaceAll(['c0', 'a0']).replaceAll(['a0', 'd0']), () => s.next('d1')),
    (s) => statesOf(outside(s, () => s.replaceAll(['b0']))),
    ['b0'],
  ],
])('a restored subject goes on as the saved one after %s', (_, options, before, after, expected) => {
  const saved = before(tableOf('', options));
  const restored = tableOf('', options).restore(viaJson(saved.save()));
  expect([after(saved), after(restored)]).toEqual([expected, expected]);
});

describe('after the system clock is set back', () => {
  test.each([
    ['by an hour', 3_600_000],
    ['by less than has passed since it was last read', 30_000],
  ])('%s, a new value lives for its whole windowTime, and an old one no longer', (_, ms) => {
    const clock = new HandClock();
    let offset = 1e12;
    const scheduler = { now: () => clock.now() + offset, schedule: (...all) => clock.schedule(...all) };
    const table = tableOf('', { rewind: 'steps', windowTime: 60_000, scheduler });
    const lists = record(table.selectAll().pipe(k.map((rows) => `${clock.now()}: ${rows.join(' ')}`)));
    table.next('a0');
    clock.pass(59_000);
    offset -= ms;
    table.next('b0');
    clock.pass(100_000);
    expect(lists.values).toEqual(['0: ', '0: a0', '59000: a0 b0', '60000: b0', '119000: ']);
  });

  const setBack = (clock) => (clock.offset -= 3_600_000);
  test.each([
    ['is undone when the timer fires', {}, (table) => table.undo(), (table) => table.redo()],
    ['is deleted then', {}, (table) => table.delete('b'), (table) => table.undo()],
    [
      'only the baseline has then',
      { snapshots: 0 },
      (table) => table.snapshot().next('b1'),
      (table) => table.baseline(),
    ],
    ['has a timestamp that lags', { isStamped: true }, () => {}, () => {}],
    [
      'sees it set back again',
      {},
      (table, clock) => (clock.pass(5), table.length, setBack(clock), table.length),
      () => {},
    ],
  ])('a new value that %s does not expire early', (_, { isStamped, ...options }, hide, show) => {
    const clock = Object.assign(new HandClock(), { offset: 1e12 });
    const scheduler = { now: () => clock.now() + clock.offset, schedule: (...all) => clock.schedule(...all) };
    const timestamp = isStamped ? () => scheduler.now() - 5 : undefined;
    const table = tableOf('', { windowTime: 60_000, scheduler, timestamp, ...options });
    table.selectAll().subscribe();
    table.next('a0');
    clock.pass(1000);
    expect(table.length).toBe(1);
    clock.pass(58_000);
    setBack(clock);
    table.next('b0');
    hide(table, clock);
    clock.pass(59_000);
    show(table);
    expect(table.values()).toEqual(['b0']);
    clock.pass(2000);
    expect(table.values()).toEqual([]);
  });
});
