import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { HandClock } from '../support/clock.js';
import { numbers, record } from '../support/run.js';
import { changesOf, failingBatch, keyOf, outside, statesOf, tableOf, text, viaJson } from '../support/tables.js';

const byId = ({ id }) => id;

describe('values and lookup', () => {
  test('see the buffer, before controls and steps', () => {
    const table = tableOf('a1 b2');
    table.control('only', k.oneOf(keyOf)).set(['b']);
    table.step(k.map((row) => row.toUpperCase()));
    expect([table.values(), table.lookup('a'), table.lookup('z')]).toEqual([['a1', 'b2'], 'a1', undefined]);
  });

  test("the array is the caller's own", () => {
    const subject = new k.KnifeSubject({ initial: [1, 2] });
    subject.values().pop();
    subject.next(3);
    expect(subject.values()).toEqual([1, 2, 3]);
  });

  test('follow rewinds, a batch in progress and expiry', () => {
    const clock = new HandClock();
    const table = tableOf('a1', { windowTime: 10, scheduler: clock });
    table.next('a2');
    expect(table.undo().lookup('a')).toBe('a1');
    failingBatch(table, () => expect(table.replaceAll(['a3']).lookup('a')).toBe('a3'));
    expect(table.lookup('a')).toBe('a1');
    clock.pass(10);
    expect([table.lookup('a'), table.values()]).toEqual([undefined, []]);
  });

  test('work while a step throws, and after unsubscribe', () => {
    const table = tableOf('a1').step(k.map((row) => (row === 'b1' ? row.no.such : row)));
    table.next('b1');
    table.unsubscribe();
    expect([table.values(), table.lookup('b')]).toEqual([['a1', 'b1'], 'b1']);
  });

  test.each([[[1, 'x']], [new Date(5)], [NaN], [undefined], [null], ['__proto__'], [0]])(
    'the key %p is found',
    (id) => {
      const table = new k.KnifeSubject({ key: byId, initial: [{ id }, { id: 'other' }] });
      expect(table.lookup(id instanceof Date ? new Date(id) : structuredClone(id))).toEqual({ id });
    },
  );

  test('lookup does not ask for the key of any row', () => {
    const key = jest.fn((n) => n);
    const table = new k.KnifeSubject({ key, initial: numbers(100) });
    key.mockClear();
    expect([table.lookup(99), table.lookup('99')]).toEqual([99, undefined]);
    expect(key).not.toHaveBeenCalled();
  });

  test('lookup needs key', () => {
    expect(() => new k.KnifeSubject().lookup(1)).toThrow(new TypeError('lookup: the subject needs the key option'));
  });
});

describe('replaceAll', () => {
  test('is one change, in the order of the list, where the last of a key takes the place of the first', () => {
    const table = tableOf('a1 b1 c1');
    const [heard, lists] = [record(table), record(table.selectAll())];
    table.replaceAll(new Set(['c2', 'd1', 'a1', 'd2']));
    expect(heard.values.slice(3)).toEqual(['c2', 'd1', 'a1', 'd2']);
    expect(lists.values).toHaveLength(2);
    expect(statesOf(table)).toEqual(['a1 b1 c1', 'c2 d2 a1']);
  });

  test("keeps controls, steps and history, and under 'steps' is no change", () => {
    const table = tableOf('a1 b1', { rewind: 'steps' });
    table.control('only', k.oneOf(keyOf)).set(['b', 'c']);
    table.step(k.reverse()).replaceAll(['b2', 'c1', 'd1']);
    expect(statesOf(table)).toEqual(['b2 c1 d1', 'b2 c1', 'c1 b2']);
  });

  test('needs no key', () => {
    const subject = new k.KnifeSubject({ initial: [1, 2] });
    subject.replaceAll([3, 3]).next(4);
    expect(statesOf(subject)).toEqual(['1 2', '3 3', '3 3 4']);
  });

  test('heeds bufferSize, tombstone, timestamp and copy', () => {
    expect(text(tableOf('', { bufferSize: 2 }).replaceAll(['a1', 'b1', 'c1']))).toBe('b1 c1');
    expect(text(tableOf('a1', { tombstone: (row) => row[1] === '-' }).replaceAll(['b1', 'a-', 'c1', 'b-']))).toBe('c1');
    const scheduler = Object.assign(new HandClock(), { frame: 8 });
    const timed = tableOf('', { windowTime: 5, timestamp: (row) => Number(row[1]), scheduler });
    expect(text(timed.replaceAll(['a3', 'b4']))).toBe('b4');
    const given = ['a', 1];
    const copying = tableOf('', { copy: true }).replaceAll([given]);
    given[1] = 2;
    expect(copying.values()).toEqual([['a', 1]]);
  });

  test('changes nothing if the list, key or equals throws', () => {
    const table = tableOf('a1', { equals: (a, b) => b.length.toFixed(b.length === 3 ? -1 : 0) === '' });
    const [heard, changes] = [record(table), changesOf(table)];
    function* broken() {
      yield 'b1';
      throw new Error('the list fails');
    }
    expect(() => table.replaceAll(broken())).toThrow('the list fails');
    expect(() => table.replaceAll(['b1', null])).toThrow(TypeError);
    expect(() => table.replaceAll(['b1', 'a22'])).toThrow(RangeError);
    expect([statesOf(table), heard.values, changes]).toEqual([['a1'], ['a1'], []]);
  });

  test('takes the subject itself, and refuses what is not iterable', () => {
    const table = tableOf('a1 b1').step(k.reverse());
    expect(table.replaceAll(table).values()).toEqual(['b1', 'a1']);
    expect(() => table.replaceAll(rx.of('a1'))).toThrow(/^replaceAll: .*an iterable/);
  });

  test('does nothing after the end', () => {
    const table = tableOf('a1');
    table.complete();
    expect(statesOf(table.replaceAll(['b1']))).toEqual(['a1']);
  });

  test('from inside a subscriber waits its turn, with the list as it was', () => {
    const table = tableOf('');
    const list = ['b1'];
    table.pipe(rx.take(1)).subscribe(() => {
      table.replaceAll(list);
      list.push('c1');
    });
    const heard = record(table);
    table.next('a1');
    expect([heard.values, text(table)]).toEqual([['a1', 'b1'], 'b1']);
  });

  test('keeps every order, though one gap between two rows is split again and again', () => {
    const table = new k.KnifeSubject({ key: (n) => n, equals: true, snapshots: Infinity, initial: [0, 1] });
    const lists = [[0, 1]];
    for (let n = 2; n < 80; n++) lists.push([0, n, ...lists.at(-1).slice(1)]);
    for (const list of lists) table.replaceAll(list);
    const expected = lists.map((list) => list.join(' '));
    expect(statesOf(table)).toEqual(expected);
    expect(statesOf(new k.KnifeSubject({ key: (n) => n, snapshots: 100 }).restore(viaJson(table.save())))).toEqual(
      expected,
    );
  });

  test('with equals, runs the callbacks of controls and selects only for the rows that differ', () => {
    const poll = (price) => numbers(2000).map((id) => ({ id, price: id % 200 === 7 ? price : id }));
    const table = new k.KnifeSubject({ key: byId, equals: true, rewind: 'steps', initial: poll(0) });
    const [inControl, inSum, inSort] = numbers(3).map(() => jest.fn(({ price }) => price));
    table.control('price', k.inRange(inControl)).set({ min: 0 });
    const total = record(table.select(k.sum(inSum)));
    record(table.selectAll(k.sort(inSort), k.first(5)));
    table.replaceAll(poll(1));
    for (const callback of [inControl, inSum, inSort]) callback.mockClear();
    table.replaceAll(poll(2));
    expect([inControl, inSum, inSort].map(({ mock }) => mock.calls.length)).toEqual([10, 10, 10]);
    expect(total.values.at(-1) - total.values.at(-2)).toBe(10);
    table.replaceAll([{ id: 'new', price: 1 }, ...poll(2).reverse()]);
    expect([inControl, inSum, inSort].map(({ mock }) => mock.calls.length)).toEqual([11, 11, 11]);
  });
});

describe('equals', () => {
  test('keeps the old object, tells nobody and keeps redo', () => {
    const first = { id: 'a', tags: ['x'], at: new Date(1) };
    const table = new k.KnifeSubject({ key: byId, equals: true, initial: [first] });
    table.next({ id: 'b' });
    table.undo();
    const logs = [table, table.snapshots$, table.changes$].map(record);
    table.next(structuredClone(first));
    table.replaceAll([structuredClone(first)]);
    table.batch(() => table.next(structuredClone(first)));
    expect(logs.map(({ values }) => values.length)).toEqual([1, 1, 0]);
    expect(table.lookup('a')).toBe(first);
    expect([table.canUndo, table.canRedo]).toEqual([false, true]);
  });

  test('as a function gets the buffered value and the new one, of one key', () => {
    const equals = jest.fn((a, b) => a.toLowerCase() === b.toLowerCase());
    const table = tableOf('ax', { equals });
    for (const row of ['aX', 'bx']) table.next(row);
    expect([text(table), equals.mock.calls]).toEqual(['ax bx', [['ax', 'aX']]]);
  });

  test('renews the age, also of a row that has moved, but not in a batch that fails', () => {
    const clock = new HandClock();
    const table = tableOf('a1 b1 c1', { equals: true, windowTime: 10, scheduler: clock });
    const changes = changesOf(table);
    table.replaceAll(['b1', 'c1', 'a1']);
    clock.pass(6);
    table.next('a1');
    failingBatch(table, () => table.next('b1'));
    clock.pass(6);
    expect(statesOf(table)).toEqual(['a1', 'a1']);
    clock.pass(4);
    expect(changes).toEqual(['change:', 'expiry: b1> c1>', 'expiry: a1>']);
  });

  test('never takes a tombstone for an echo', () => {
    const table = tableOf('a1', { equals: () => true, tombstone: (row) => row[1] === '-' });
    table.next('a-');
    expect(text(table)).toBe('');
  });

  test('makes a value that is typed back clean, and another order dirty', () => {
    const table = tableOf('a1 b1', { equals: true });
    const clean = record(table.atBaseline$);
    for (const row of ['a2', 'a1']) table.next(row);
    table.delete('a').next('a1');
    table.replaceAll(['a1', 'b1']);
    expect(clean.values).toEqual([true, false, true, false, true]);
    expect(tableOf('', { equals: true }).restore(viaJson(table.save())).atBaseline).toBe(true);
  });

  test('that throws fails a subject that has a source', () => {
    const table = k.KnifeSubject.from(['a1', 'a2'], { key: keyOf, equals: () => JSON.parse('{') });
    expect(record(table).ending.error.name).toBe('SyntaxError');
  });

  test('needs key, and is true or a function', () => {
    expect(() => new k.KnifeSubject({ equals: true })).toThrow('equals needs the key option');
    expect(() => tableOf('', { equals: 'deep' })).toThrow(/equals.*true or a function/);
  });
});

describe('changes$', () => {
  test('has the key, and the very values', () => {
    const [before, after] = [1, 2].map((n) => ({ id: [1, 'x'], n }));
    const table = new k.KnifeSubject({ key: byId, initial: [before] });
    const { values } = record(table.changes$);
    table.next(after);
    expect(values).toEqual([{ cause: 'change', rows: [{ key: [1, 'x'], before, after }] }]);
    expect(values[0].rows[0].after).toBe(after);
    values[0].rows[0].key.pop();
    expect(table.lookup([1, 'x'])).toBe(after);
  });

  test('names each cause', () => {
    const table = tableOf('a1');
    const [saved, changes] = [table.save(), changesOf(table)];
    table.next('a2');
    table.undo().redo().baseline();
    outside(table, () => table.next('b1'));
    table.clear().restore(saved);
    expect(changes).toEqual([
      'change: a1>a2',
      'undo: a2>a1',
      'redo: a1>a2',
      'change: a2>a1',
      'outside: >b1',
      'reset: a1> b1>',
      'reset: >a1',
    ]);
  });

  test('gives the net effect of a batch or of several undos, and nothing for what changes no value', () => {
    const table = tableOf('a1');
    const changes = changesOf(table);
    table.batch(() => ['a2', 'b1', 'b2'].forEach((row) => table.next(row)));
    table.batch(() => {
      table.next('c1');
      table.delete('c');
    });
    failingBatch(table, () => table.next('d1'));
    table.control('n', k.first).set(1);
    table.delete('z').step(k.reverse()).undo(4);
    expect(changes).toEqual(['change: >b2 a1>a2', 'undo: a2>a1 b2>']);
  });

  test('tells of a row that is pushed out, and of an object that is changed in place', () => {
    const row = ['b', 1];
    const table = tableOf('a1', { bufferSize: 1 });
    const changes = changesOf(table);
    table.next(row);
    table.next(row);
    expect(changes).toEqual(['change: >b,1 a1>', 'change: b,1>b,1']);
  });

  test('tells of an expiry apart from the call that finds it', () => {
    const clock = new HandClock();
    const table = tableOf('a1', { windowTime: 10, scheduler: clock });
    const changes = changesOf(table);
    clock.frame = 10;
    table.next('a2');
    expect(changes).toEqual(['expiry: a1>', 'change: >a2']);
  });

  test('gives every subscriber one order, though one of them makes a change', () => {
    const table = tableOf('');
    table.changes$.pipe(rx.take(1)).subscribe(() => table.undo());
    const changes = changesOf(table);
    table.next('a1');
    expect(changes).toEqual(['change: >a1', 'undo: a1>']);
  });

  test('needs key', () => {
    expect(record(new k.KnifeSubject().changes$).ending).toEqual({
      error: new TypeError('changes$: the subject needs the key option'),
    });
  });
});

test('a knife has all of them, and stays a knife', () => {
  const table = tableOf('a1', { equals: true }, k.Knife);
  const changes = changesOf(table);
  expect(table.replaceAll(['a1', 'b1']).reverse().get()).toEqual(['b1', 'a1']);
  expect([table.values(), table.lookup('b'), changes]).toEqual([['a1', 'b1'], 'b1', ['change: >b1']]);
});
