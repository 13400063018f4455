import * as k from '../../src/index.js';
import { HandClock } from '../support/clock.js';
import { numbers, record } from '../support/run.js';
import { changesOf, failingBatch, outside, statesOf, tableOf, text, viaJson } from '../support/tables.js';

test.each([
  ['undo', (s) => s.undo()],
  ['undo', (s) => s.undo().batch(() => s.undo().snapshot())],
  ['redo', (s) => s.redo()],
  ['reset', (s) => s.clear()],
  ['reset', (s) => s.undo().batch(() => s.clear().next('z0'))],
  ['reset', (s) => s.restore(tableOf('z0').save())],
  ['change', (s) => s.undo().next('z0')],
  ['change', (s) => s.undo(2).redo()],
  ['undo', (s) => failingBatch(s.undo(), () => s.clear())],
])('a batch has the cause %s: %#', (cause, calls) => {
  const table = tableOf('a0');
  for (const row of ['a1', 'a2', 'a3']) table.next(row);
  const changes = record(table.undo().changes$);
  table.batch(() => calls(table));
  expect(changes.values.map(({ cause }) => cause)).toEqual([cause]);
});

test.each([false, true])('whichever call of equals throws, a batch leaves no trace; undoable: %s', (undoable) => {
  const outcomes = numbers(12).map((passing) => {
    let left = Infinity;
    const equals = (a, b) => {
      if (left-- === 0) throw new Error('equals');
      return a === b;
    };
    const table = tableOf('a0 b0', { equals });
    for (const row of ['a1', 'b1', 'a2']) table.next(row);
    const [changes, flags] = [changesOf(table), record(table.atBaseline$)];
    left = passing;
    try {
      table.batch(() => table.next('a9'), { undoable });
      return 'done';
    } catch {
      left = Infinity;
      return [changes.length, flags.ending, statesOf(table), text(table.baseline())];
    }
  });
  const untouched = [0, undefined, ['a0 b0', 'a1 b0', 'a1 b1', 'a2 b1'], 'a0 b0'];
  const failures = outcomes.indexOf('done');
  expect(failures).toBeGreaterThan(1);
  expect(outcomes.slice(0, failures)).toEqual(Array(failures).fill(untouched));
});

test('a gesture that a failed batch had cancelled goes on', () => {
  const table = tableOf('a0');
  const drag = table.gesture('Move');
  table.next('a1');
  failingBatch(table, drag.cancel);
  table.batch(() => table.snapshot());
  expect([table.undoLabels, statesOf(table)]).toEqual([['Move'], ['a0', 'a1']]);
});

describe('batches that coalesce', () => {
  function typing(options?) {
    const clock = new HandClock();
    const table = tableOf('a0', { coalesce: 10, scheduler: clock, ...options });
    return {
      clock,
      table,
      type: (row, label = 'Type') => table.batch(() => table.next(row), { label, coalesce: true }),
    };
  }

  test('join while they have one label and come soon enough, whatever their keys', () => {
    const { clock, table, type } = typing();
    for (const [row, label, wait] of [
      ['a1', 'Type', 9],
      ['b1', 'Type', 10],
      ['a2', 'Type', 0],
      ['a3', 'Cut', 0],
    ]) {
      type(row, label);
      clock.pass(wait);
    }
    expect([table.undoLabels, statesOf(table)]).toEqual([
      ['Cut', 'Type', 'Type'],
      ['a0', 'a1 b1', 'a2 b1', 'a3 b1'],
    ]);
  });

  test.each([
    ['a plain value', (table) => table.next('a5'), 3],
    ['a batch that does not coalesce', (table) => table.batch(() => table.next('a5'), { label: 'Type' }), 3],
    ['snapshot', (table) => table.snapshot(), 2],
    ['an outside change', (table) => outside(table, () => table.next('z9')), 1],
    ['a batch that changes nothing', (table) => table.batch(() => {}), 1],
    ['a batch that fails', (table) => failingBatch(table, () => table.next('a5')), 1],
  ])('with %s between two, there are so many changes', (_, between, count) => {
    const { table, type } = typing();
    between(type('a1'));
    expect(type('a2').undoLabels).toHaveLength(count);
    expect(table.lookup('a')).toBe('a2');
  });

  test('do not join without the option of the subject', () => {
    const { type } = typing({ coalesce: 0 });
    type('a1');
    expect(type('a2').undoLabels).toEqual(['Type', 'Type']);
  });

  test('leave no change if, by equals, they end where they began', () => {
    const { type } = typing({ equals: true });
    type('a1');
    expect(type('a0').canUndo).toBe(false);
  });

  test('take a boolean', () => {
    expect(() => tableOf('').batch(() => {}, { coalesce: 500 })).toThrow(/^batch: .*coalesce/);
  });
});

describe('undoLabels and redoLabels', () => {
  function labelled(options?) {
    const table = tableOf('a0 b0', options);
    table.batch(() => table.next('a1'), { label: 'One' }).next('b1');
    return table.batch(() => table.next('a2'), { label: 'Three' });
  }

  test('list the nearest first, so that undo(i + 1) takes back entry i', () => {
    const table = labelled();
    const before = table.current;
    table.undo(table.undoLabels.indexOf(undefined) + 1);
    expect([table.undoLabels, table.redoLabels]).toEqual([['One'], [undefined, 'Three']]);
    expect([before.undoLabels, before.redoLabels]).toEqual([['Three', undefined, 'One'], []]);
  });

  test('count an open gesture, keep to the limit, and are saved', () => {
    const table = labelled({ snapshots: 2 });
    table.gesture('Move');
    table.next('b2');
    expect([table.undoLabels, tableOf('').restore(viaJson(table.save())).undoLabels]).toEqual([
      ['Move', 'Three'],
      ['Move', 'Three'],
    ]);
  });

  test('are published when an outside change empties a change far back', () => {
    const table = labelled().delete('b');
    table
      .batch(() => table.next('a3'), { label: 'Five' })
      .undo()
      .undo()
      .redo(2);
    const snapshots = record(table.snapshots$);
    outside(table, () => table.delete('b'));
    expect(snapshots.values.at(-1).undoLabels).toEqual(['Five', 'Three', 'One']);
  });

  test('are one frozen array for as long as nothing changes', () => {
    const table = labelled();
    expect([table.undoLabels === table.undoLabels, Object.isFrozen(table.undoLabels)]).toEqual([true, true]);
  });
});

test("a snapshot's values are those of its state, whatever controls and steps hide", () => {
  const table = tableOf('a0 b0').step(k.size());
  table.control('n', k.first).set(1);
  const sent = table.current;
  table.delete('a');
  expect([sent.toArray(), sent.values()]).toEqual([[1], ['a0', 'b0']]);
});
