import fc from 'fast-check';
import * as k from '../../../src/index.js';
import { watchFreshRuns } from '../../support/fresh-runs.js';
import { expectEqual, holds, numbers, record, run } from '../../support/run.js';

const many = true;

test('a thing passes if any of its tags is among the keys', () => {
  const things = [['red', 'big'], [], null, undefined, new Set(['red']), ['big'], [new Date(1)], [[1, 2]]];
  expect(run(things, k.oneOf({ many })(['red', null]))).toEqual([['red', 'big'], new Set(['red'])]);
  expect(run(things, k.oneOf({ many })([new Date(1), [1, 2]]))).toEqual([[new Date(1)], [[1, 2]]]);
  expect(run(things, k.oneOf({ many })([]))).toEqual([]);
});

test('without many, an array is one key', () => {
  expect(run([['red'], ['red', 'big']], k.oneOf()([['red']]))).toEqual([['red']]);
});

test('a string is refused, since its letters would pass for tags', () => {
  expect(() => run([['r'], 'red'], k.oneOf({ many })(['r']))).toThrow(
    'oneOf: expected an array or a Set, since many is true, at index 1, got "red"',
  );
  expect(() => k.oneOf((row) => row.tags, { any: true })).toThrow('oneOf: unknown option "any"; it takes many');
});

describe('as a control', () => {
  const freshRuns = watchFreshRuns();

  test('its key runs once for each row, however often the control moves', () => {
    const key = jest.fn((n) => [n % 3, n % 5]);
    const rows = new k.KnifeSubject({ initial: numbers(30) });
    const tags = rows.control('tags', k.oneOf(key, { many }));
    const { values } = record(rows.select(k.size()));
    for (const keys of [[4], [4, 0], undefined, [], [3]]) tags.set(keys);
    expect([values, key.mock.calls.length]).toEqual([[30, 6, 18, 30, 0, 6], 30]);
  });

  test('a bad row fails reads only while it is there and the control is set', () => {
    const rows = new k.KnifeSubject({ initial: [['a']] });
    const tags = rows.control('tags', k.oneOf({ many }));
    tags.set(['a']);
    rows.next('a');
    expect(() => rows.toArray()).toThrow('at index 1, got "a"');
    tags.reset();
    expect(rows.toArray()).toEqual([['a'], 'a']);
  });

  test('it agrees with an array as rows come and go', () => {
    const tags = fc.option(fc.array(fc.nat(4), { maxLength: 3 }), { nil: undefined });
    const edit = fc.tuple(fc.constantFrom('next', 'next', 'set', 'delete', 'undo'), fc.nat(8), tags);
    holds(fc.array(edit, { maxLength: 40, size: 'max' }), (edits) => {
      const rows = new k.KnifeSubject({ key: ({ id }) => id });
      const control = rows.control(
        'tags',
        k.oneOf((row) => row.tags, { many }),
      );
      const { values } = record(rows.selectAll());
      freshRuns.take();
      for (const [action, id, tags] of edits) {
        if (action === 'next') rows.next({ id, tags });
        else if (action === 'set') control.set(tags);
        else if (action === 'delete') rows.delete(id);
        else rows.undo();
        const passes = (row) => !control.value || row.tags?.some((tag) => control.value.includes(tag));
        expectEqual(values.at(-1), rows.values().filter(passes));
      }
      expect(freshRuns.take()).toBe(0);
    });
  });
});
