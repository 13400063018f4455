import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { record } from '../support/run.js';
import { failingBatch, outside, statesOf, tableOf, text, viaJson } from '../support/tables.js';

describe('a control with an initial value', () => {
  function firstTwo(options?) {
    const table = tableOf('a1 b1 c1', options);
    return { table, count: table.control('count', k.first, { initial: 2 }) };
  }

  test('acts in every state; declaring it publishes a snapshot, and is no change', () => {
    const table = tableOf('a1 b1');
    table.next('a2');
    table.snapshot();
    const snapshots = record(table.snapshots$);
    table.control('count', k.first, { initial: 1 });
    expect(snapshots.values.map(text)).toEqual(['a2 b1', 'a2']);
    expect([table.atBaseline, table.current.controls, statesOf(table)]).toEqual([true, {}, ['a1', 'a2']]);
  });

  test.each([
    ['reset', ({ count }) => count.reset()],
    ['setting undefined', ({ count }) => count.set(undefined)],
    ['setting that value', ({ count }) => count.set(2)],
    ['original', ({ table }) => table.original()],
    ['clear', ({ table }) => table.clear().replaceAll(['a1', 'b1', 'c1'])],
  ])('%s returns to it', (_, act) => {
    const { table, count } = firstTwo();
    const values = record(count.value$);
    count.set(1);
    act({ table, count });
    expect([values.values, text(table), table.current.controls]).toEqual([[2, 1, 2], 'a1 b1', {}]);
  });

  test('setting it while it is unset is no change', () => {
    const { table, count } = firstTwo();
    count.set(2);
    count.reset();
    expect(table.original().canUndo).toBe(false);
  });

  test('is left out of a save, so another initial value can take its place', () => {
    const table = tableOf('');
    table.control('count', k.first, { initial: 1 });
    const saved = firstTwo().table.save();
    expect([saved.settings, text(table.restore(saved))]).toEqual([[], 'a1']);
  });

  test('a restored value that is the initial one leaves it unset', () => {
    const giver = tableOf('a1');
    giver.control('count', k.first).set(2);
    expect(firstTwo().table.restore(giver.save()).current.controls).toEqual({});
  });

  test('acts in the order of declaration, and not where a select is without it', () => {
    const table = tableOf('a1 b1 c1');
    const order = table.control('order', (reverse) => k.sort({ reverse }));
    const count = table.control('count', k.first, { initial: 1 });
    order.set(true);
    expect([text(table), record(table.without(count).select(k.size())).values]).toEqual(['c1', [3]]);
  });

  test('acts on later values for a subscriber that came before it', () => {
    const table = tableOf('a1');
    const heard = record(table);
    table.control('digit', (digit) => k.filter((row) => row[1] === digit), { initial: '2' });
    for (const row of ['b1', 'c2']) table.next(row);
    expect(heard.values).toEqual(['a1', 'c2']);
  });

  test('may be null, and is safe from changes to the object given', () => {
    const table = tableOf('a1 b1');
    expect(table.control('nothing', () => rx.identity, { initial: null }).value).toBe(null);
    const initial = ['a1'];
    const only = table.control('only', k.oneOf(), { initial });
    initial.push('b1');
    expect([only.value, text(table)]).toEqual([['a1'], 'a1']);
    only.set(initial);
    expect(text(table)).toBe('a1 b1');
  });

  test('stays declared though its batch fails', () => {
    const table = tableOf('a1 b1');
    failingBatch(table, () => table.control('count', k.first, { initial: 1 }));
    expect(text(table)).toBe('a1');
  });

  test('is refused as a step is, and its name stays free', () => {
    const table = tableOf('a1');
    expect(() => table.control('count', k.first, { initial: -1 })).toThrow(RangeError);
    expect(() => table.control('count', () => k.sum(), { initial: 1 })).toThrow('sum: expected a number');
    expect(() => table.control('count', k.first, { start: 1 })).toThrow('unknown option "start"');
    expect([table.control('count', k.first).value, text(table)]).toEqual([undefined, 'a1']);
  });

  test('an outside reset returns every state to it', () => {
    const { table, count } = firstTwo();
    count.set(1);
    table.next('a2');
    outside(table, count.reset);
    expect(statesOf(table)).toEqual(['a1 b1', 'a2 b1']);
  });
});

function anyValue() {
  const subject = new k.KnifeSubject({ rewind: 'steps', snapshots: 100 });
  return { subject, control: subject.control('chosen', () => rx.identity) };
}

describe('a set or a map as a value', () => {
  const member = { id: 1 };

  test.each([
    ['set', (set) => new Set(set), new Set(['a', member])],
    ['map', (map) => new Map(map), new Map([[member, [1]]])],
    ['set in an object', ({ tags }) => ({ tags: new Set(tags) }), { tags: new Set(['a']) }],
  ])('a form that echoes a %s starts no loop', (_, copyOf, value) => {
    const { subject, control } = anyValue();
    const echoes = record(
      control.value$.pipe(
        rx.take(9),
        rx.tap((shown) => control.set(shown && copyOf(shown))),
      ),
    );
    control.set(value);
    expect([echoes.values.length, subject.undo().canUndo]).toEqual([2, false]);
  });

  test.each([
    ['another order', new Set([1, 2]), new Set([2, 1])],
    ['an equal member that is another object', new Set([[1]]), new Set([[1]])],
    ['an equal key that is another object', new Map([[{}, 1]]), new Map([[{}, 1]])],
    ["another map's value", new Map([['a', [1]]]), new Map([['a', [2]]])],
    ['another kind', new Set(), new Map()],
  ])('%s is a change', (_, first, second) => {
    const { subject, control } = anyValue();
    for (const value of [first, second]) control.set(value);
    expect(subject.undo().canUndo).toBe(true);
  });

  test('one that is changed in place and set again is a change, and keeps its very members', () => {
    const rows = [{ id: 1 }, { id: 2 }];
    const subject = new k.KnifeSubject({ rewind: 'steps', initial: rows });
    const picked = subject.control('picked', (set) => k.filter((row) => set.has(row)));
    const set = new Set([rows[0]]);
    picked.set(set);
    picked.set(set.add(rows[1]));
    expect([subject.length, subject.undo().length, picked.value.has(rows[0]), picked.value.size]).toEqual([
      2,
      1,
      true,
      1,
    ]);
  });
});

describe('through save and JSON', () => {
  function reloaded(value, store = viaJson) {
    const [before, after] = [anyValue(), anyValue()];
    before.control.set(value);
    const saved = before.subject.save();
    after.subject.restore(store(saved));
    return { format: saved.format, value: after.control.value };
  }

  class Range {
    constructor(readonly min) {}
  }

  test.each([
    [new Date(100)],
    [Infinity],
    [NaN],
    [-0],
    [10n ** 30n],
    [[undefined, -Infinity]],
    [{ min: undefined, at: new Date(5) }],
    [new Set([1, new Date(2), new Set()])],
    [new Map([[[1], new Map([['$', NaN]])]])],
    [{ $: 'date', value: new Date(1) }],
  ])('%p survives, in format 2', (value) => {
    expect(reloaded(value)).toStrictEqual({ format: 2, value });
  });

  test.each([[null], [''], [[1, 'a', { b: false }]], [{ $: 'date', value: 1 }]])('%p needs only format 1', (value) => {
    expect(reloaded(value)).toStrictEqual({ format: 1, value });
  });

  test('a hole in an array, or a member that JSON skips, does not cost the rest its types', () => {
    const bounds = Object.assign([], { 1: new Date(5) });
    expect(reloaded(bounds).value).toEqual([undefined, new Date(5)]);
    expect(reloaded({ [Symbol('tag')]: 1, max: Infinity }).value).toEqual({ max: Infinity });
  });

  test.each([
    [/^x/],
    [{ patterns: [/^x/] }],
    [new Set([/^x/])],
    [new WeakMap()],
    [() => 1],
    [new (class extends Set {})([1])],
  ])('%p, which JSON empties, is refused by name', (value) => {
    expect(() => reloaded(value)).toThrow(/^restore: the control "chosen" failed: .*JSON has emptied/);
  });

  test('a RegExp survives where no JSON comes between', () => {
    expect(reloaded(/^x/, rx.identity).value).toEqual(/^x/);
  });

  test('another instance comes back as JSON leaves it', () => {
    expect(reloaded(new Range(1))).toStrictEqual({ format: 1, value: { min: 1 } });
    expect(reloaded([new URL('https://example.com/'), NaN]).value).toEqual(['https://example.com/', NaN]);
  });

  test('an instance with a field named $ is not taken for a mark', () => {
    const price = Object.assign(new Range(1), { $: 5 });
    expect(reloaded([price, Infinity]).value).toEqual([{ min: 1, $: 5 }, Infinity]);
  });

  test('a value that only the history has counts too', () => {
    const [before, after] = [anyValue(), anyValue()];
    for (const value of [Infinity, 1]) before.control.set(value);
    after.subject.restore(viaJson(before.subject.save())).undo();
    expect(after.control.value).toBe(Infinity);
  });

  test.each([
    [{ $: 'set', value: 5 }],
    [{ $: 'map', value: [[1]] }],
    [{ $: 'date', value: 'today' }],
    [{ $: 'undefined' }],
    [{ $: 'unheard of' }],
  ])('the damaged value %j is refused by name', (value) => {
    const damage = (saved) => ({ ...saved, settings: [{ ...saved.settings[0], value }] });
    expect(() => reloaded(NaN, damage)).toThrow(/^restore: the control "chosen" failed/);
  });
});
