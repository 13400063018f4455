// No cost outlives its cause. Work is counted by the rows that lists compare, list or look up.
import { SortedList } from '../../src/algorithms/sorted-list/sorted-list.js';
import * as k from '../../src/index.js';
import { HandClock } from '../support/clock.js';
import { Watched } from '../support/reachable.js';
import { numbers, seeded } from '../support/run.js';
import { failingBatch, outside } from '../support/tables.js';

const ROWS = 3000;
const tableOf = (options?) =>
  new k.KnifeSubject({
    key: ({ id }) => id,
    initial: numbers(ROWS).map((id) => ({ id, n: 0 })),
    snapshots: 100,
    ...options,
  });

function workOf(fn) {
  const sizeOf = (result) => result?.length ?? (result?.added ? result.added.length + result.removed.length : 0);
  const spies = ['changesSince', 'toArray', 'map', 'at', 'find', 'indexOf', 'patch'].map((name) =>
    jest.spyOn(SortedList.prototype, name),
  );
  try {
    fn();
    return spies.flatMap(({ mock }) => mock.results).reduce((work, { value }) => work + 1 + sizeOf(value), 0);
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

const random = seeded();
describe.each([
  ['reversed', (rows) => rows.reverse()],
  ['rotated', (rows) => [...rows.slice(1000), ...rows.slice(0, 1000)]],
  [
    'shuffled',
    (rows) =>
      rows
        .map((row) => [random(), row])
        .sort(([a], [b]) => a - b)
        .map(([, row]) => row),
  ],
])('once replaceAll has %s the rows', (_, reorder) => {
  test.each([
    ['an outside value', (table, id) => outside(table, () => table.next({ id, n: 1 }))],
    ['an outside patch', (table, n) => outside(table, () => table.patch(ROWS / 2, { n }))],
    ['an outside deletion', (table, id) => outside(table, () => table.delete(id))],
    ['an edit and its undo', (table, id) => table.patch(id, { n: 1 }).undo()],
  ])('%s under atBaseline$ costs at most five times as much', (_, edit) => {
    const [plain, reordered] = [(rows) => rows, reorder].map((arrange) => {
      const table = tableOf({ equals: true });
      table.patch(7, { n: 7 }).snapshot().replaceAll(arrange(table.values())).patch(8, { n: 8 });
      table.atBaseline$.subscribe();
      edit(table, 99);
      return workOf(() => numbers(200).forEach((n) => edit(table, 100 + n)));
    });
    expect(reordered).toBeLessThan(5 * plain);
  });
});

test('an outside change does not make save dearer', () => {
  const [plain, rebased] = [false, true].map((hasOutside) => {
    const table = tableOf({ snapshots: 500 });
    for (const id of numbers(500)) table.patch(id, { n: 1 });
    if (hasOutside) outside(table, () => table.delete(600));
    return workOf(() => table.save());
  });
  expect(rebased).toBeLessThan(5 * plain);
});

const ageing = () => ({ windowTime: 100, scheduler: new HandClock() });

test.each([
  ['no limit', {}],
  ['windowTime', ageing()],
  ['a full buffer', { bufferSize: ROWS }],
])('with %s, an outside edit costs nothing for the undo steps that it does not touch', (_, options) => {
  const [few, many] = [5, 500].map((steps) => {
    const table = tableOf({ snapshots: steps, ...options });
    for (const id of numbers(steps)) table.patch(id, { n: 1 });
    const edit = (id) => outside(table, () => table.patch(id, { n: 2 }));
    edit(600);
    return workOf(() => edit(601));
  });
  expect(many).toBe(few);
});

test('a baseline that outside values overfill loses its first row at the cost of that row', () => {
  const table = tableOf({ bufferSize: ROWS, snapshots: 0 }).delete(ROWS / 2);
  const add = (id) => outside(table, () => table.next({ id }));
  numbers(3).forEach((n) => add(ROWS + n));
  expect(workOf(() => add(2 * ROWS))).toBeLessThan(ROWS / 10);
  expect(table.baseline().values().slice(0, 1)).toEqual([{ id: 4, n: 0 }]);
});

test('an outside edit of another key still drops a change whose row has expired since the last one', () => {
  const options = ageing();
  const table = tableOf({ initial: [], ...options });
  table.next({ id: 0 });
  options.scheduler.pass(50);
  outside(table, () => numbers(100).forEach((id) => table.next({ id: id + 1 })));
  expect(table.canUndo).toBe(true);
  options.scheduler.pass(50);
  outside(table, () => table.next({ id: 200 }));
  expect(table.canUndo).toBe(false);
});

test('a full buffer under windowTime does not make an outside edit rewrite every state', () => {
  const [roomy, full] = [Infinity, ROWS].map((bufferSize) => {
    const table = tableOf({ bufferSize, ...ageing() });
    table.replaceAll(table.values().reverse());
    const edit = (id) => outside(table, () => table.patch(id, { n: 2 }));
    edit(600);
    return workOf(() => edit(601));
  });
  expect(full).toBeLessThan(5 * roomy);
});

test('expiry does not go through a large change of which nothing has expired', () => {
  const scheduler = new HandClock();
  const table = tableOf({ windowTime: 100, scheduler, timestamp: ({ n }) => n });
  const expireOne = () => {
    table.next({ id: -1, n: scheduler.now() - 99 });
    scheduler.pass(1);
    expect(table.length).toBe(0);
  };
  table.replaceAll([]).snapshot();
  expireOne();
  expect(workOf(expireOne)).toBeLessThan(ROWS / 10);
});

test('the first outside edit after small reorderings does not go through the table for each', () => {
  const table = tableOf({ equals: true });
  for (const index of numbers(20)) {
    const rows = table.values();
    rows.splice(index, 0, rows.pop());
    table.replaceAll(rows);
  }
  expect(workOf(() => outside(table, () => table.delete(600)))).toBeLessThan(ROWS);
  expect(table.undoLabels).toHaveLength(20);
});

/** None is expected, so a long wait costs nothing unless the test is about to fail. */
const countHeld = async (watched) => (await watched.reachable({ maxTries: 100 })).length;

describe('a value that has left every state is not held', () => {
  const emit = (table, watched) => numbers(50).forEach((id) => table.next(watched.add({ id })));
  const theirs = (table, watched) => outside(table, () => emit(table, watched));
  const expire = (table, clock) => {
    clock.pass(100);
    expect(table.length).toBe(0);
  };

  test.each([
    ['outside rows that have expired', theirs, expire],
    ['ordinary rows that have expired', emit, expire],
    ['rows of the baseline that have expired', (table, watched) => (emit(table, watched), table.snapshot()), expire],
    ['outside rows after clear', theirs, (table) => table.clear()],
    ['outside rows after restore', theirs, (table) => table.restore(tableOf({ initial: [] }).save())],
    ['rows that outside values have replaced', emit, (table) => theirs(table, new Watched())],
    [
      'rows that outside patches have replaced',
      theirs,
      (table) => numbers(50).forEach((id) => outside(table, () => table.patch(id, { n: 1 }))),
    ],
    [
      'outside rows that the history has forgotten',
      theirs,
      (table) => numbers(6).forEach((id) => table.replaceAll([{ id }]).snapshot()),
    ],
  ])('%s', async (_, fill, leave) => {
    const [clock, watched] = [new HandClock(), new Watched()];
    const table = tableOf({ initial: [], snapshots: 5, windowTime: 100, scheduler: clock });
    for (const watch of [table.snapshots$, table.atBaseline$, table.changes$, table.select(k.size())])
      watch.subscribe();
    fill(table, watched);
    leave(table, clock);
    table.lookup(0);
    expect([await countHeld(watched), table.closed]).toEqual([0, false]);
  });

  const forget = (table) => numbers(6).forEach((id) => table.replaceAll([{ id }]));
  const undone = (table, watched) => table.batch(() => emit(table, watched)).undo();
  const oneByOne = (table, watched) =>
    numbers(50).forEach((id) => outside(table, () => table.next(watched.add({ id }))));

  describe.each([
    ['no subscriber', () => {}],
    ['a subscriber of snapshots$', (table) => table.snapshots$.subscribe()],
  ])('nor by a cache that nobody asks again, with %s', (_, watch) => {
    test.each([
      ['outside rows that have expired', oneByOne, expire],
      ['outside rows that were deleted', oneByOne, (table) => outside(table, () => table.replaceAll([]))],
      [
        'rows that were compared with the baseline',
        emit,
        (table) => (outside(table, () => table.delete(0)), forget(table)),
      ],
      ['an earlier baseline', oneByOne, (table) => (forget(table), table.snapshot().delete(5))],
      [
        'the start of a gesture',
        emit,
        (table) => {
          const gesture = table.gesture();
          table.replaceAll([]);
          gesture.end();
          forget(table);
        },
      ],
      [
        'a cancelled gesture',
        (table, watched) => {
          const gesture = table.gesture();
          emit(table, watched);
          gesture.cancel();
        },
        () => {},
      ],
      ['an undone change whose redo is dropped', undone, (table) => table.control('n', (n) => k.first(n)).set(1)],
      [
        'the start of a subscription',
        (table, watched) => (emit(table, watched), table.subscribe()),
        (table) => table.clear(),
      ],
      [
        'the start of a subscription to steps',
        (table, watched) => (emit(table, watched), table.step(k.filter(() => true)).subscribe()),
        (table) => table.clear(),
      ],
      ['a failed batch', (table, watched) => failingBatch(table, () => emit(table, watched)), () => {}],
    ])('%s', async (_, fill, leave) => {
      const [clock, watched] = [new HandClock(), new Watched()];
      const table = tableOf({ initial: [], snapshots: 5, windowTime: 100, scheduler: clock });
      watch(table);
      fill(table, watched);
      leave(table, clock);
      expect([await countHeld(watched), table.closed]).toEqual([0, false]);
    });
  });

  test('but for a snapshot that the app holds', async () => {
    const watched = new Watched();
    const table = tableOf({ initial: [] });
    const sent = table.current;
    theirs(table, watched);
    table.clear();
    expect([(await watched.reachable()).length, table.snapshot(sent).baseline().length]).toEqual([50, 50]);
  });
});
