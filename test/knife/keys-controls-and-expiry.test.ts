import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { numbers, record } from '../support/run.js';

const order = (id, price) => ({ id, price });
const byId = (o) => o.id;
const priceOf = (o) => o.price;
const atLeast = (least) => k.filter((o) => o.price >= least);
const ids = (orders) => [...orders].map(byId).join('');

beforeEach(() => jest.useFakeTimers({ now: 1_000_000 }));
afterEach(() => jest.useRealTimers());

test("copy takes a date of the test's fake clock", () => {
  expect(new k.KnifeSubject({ copy: true, initial: [new Date()] }).toArray().map(Number)).toEqual([1_000_000]);
});

describe('the timer of windowTime', () => {
  const filled = (options) => new k.KnifeSubject({ windowTime: 100, initial: [1], ...options });

  test.each([
    ['snapshots$', 1, (subject) => subject.snapshots$],
    ['select', 1, (subject) => subject.select(k.sum())],
    ['selectAll', 1, (subject) => subject.selectAll()],
    ['subscribe', 0, (subject) => subject],
    ['atBaseline$', 0, (subject) => subject.atBaseline$],
    ['value$', 0, (subject) => subject.control('least', atLeast).value$],
  ])('with subscribers of %s, there are %d', (_, timers, watch) => {
    const subject = filled();
    const watched = watch(subject);
    const [first, second] = [record(watched), record(watched)];
    for (const n of numbers(20)) {
      subject.next(n);
      jest.advanceTimersByTime(10);
    }
    first.stop();
    expect(jest.getTimerCount()).toBe(timers);
    second.stop();
    expect(jest.getTimerCount()).toBe(0);
  });

  test.each([
    ['the last value has expired', () => jest.advanceTimersByTime(100)],
    ['clear', (subject) => subject.clear()],
    ['delete', (subject) => subject.delete(1)],
    ['an error', (subject) => subject.error('down')],
    ['unsubscribe', (subject) => subject.unsubscribe()],
  ])('stops after %s', (_, call) => {
    const subject = filled({ key: (n) => n });
    record(subject.snapshots$);
    call(subject);
    expect(jest.getTimerCount()).toBe(0);
  });

  test('does not outlive a select that is over at once', () => {
    const subject = filled();
    record(subject.snapshots$.pipe(rx.take(1)));
    expect(record(subject.select(k.sum(String))).ending.error).toBeInstanceOf(TypeError);
    expect(jest.getTimerCount()).toBe(0);
  });

  test('is not needed by reads, or by a late subscriber', () => {
    const subject = filled();
    const { current } = subject;
    jest.advanceTimersByTime(50);
    subject.next(2);
    jest.advanceTimersByTime(50);
    expect([record(subject).values, subject.toArray(), current.toArray()]).toEqual([[2], [2], [1]]);
  });

  test('when it is late, reads are up to date and selects still hear', () => {
    const subject = filled();
    const sums = record(subject.select(k.sum()));
    jest.setSystemTime(Date.now() + 100);
    expect(subject.length).toBe(0);
    jest.advanceTimersByTime(100);
    expect(sums.values).toEqual([1, 0]);
  });

  test('waits longer than a platform timer can', () => {
    const windowTime = 2 ** 32;
    const sums = record(filled({ windowTime }).select(k.sum()));
    jest.advanceTimersByTime(windowTime - 1);
    expect(sums.values).toEqual([1]);
    jest.advanceTimersByTime(1);
    expect(sums.values).toEqual([1, 0]);
  });

  test.each(['all', 'steps'])("a value that expires during a failed batch stays away, under '%s'", (rewind) => {
    const subject = filled({ rewind });
    const sums = record(subject.select(k.sum()));
    const slowAndFailing = () => {
      jest.setSystemTime(Date.now() + 100);
      subject.undo(9);
    };
    expect(() => subject.batch(slowAndFailing)).toThrow(RangeError);
    expect([sums.values, subject.canUndo, jest.getTimerCount()]).toEqual([[1, 0], false, 0]);
  });
});

describe('when the system clock is set back', () => {
  const setBack = () => jest.setSystemTime(Date.now() - 500_000);

  test.each([
    ['their emission', undefined],
    ['a timestamp', () => Date.now()],
  ])('values go on expiring, by %s', (_, timestamp) => {
    const subject = new k.KnifeSubject({ windowTime: 100, timestamp, initial: [1] });
    const sums = record(subject.select(k.sum()));
    setBack();
    subject.next(2);
    jest.advanceTimersByTime(99);
    expect(sums.values).toEqual([1, 3]);
    jest.advanceTimersByTime(1);
    expect(sums.values).toEqual([1, 3, 0]);
  });

  test('with nobody watching, they expire too, and none comes back', () => {
    const subject = new k.KnifeSubject({ windowTime: 100, initial: [1] });
    jest.advanceTimersByTime(100);
    subject.next(2);
    setBack();
    expect([subject.undo().toArray(), subject.redo().toArray()]).toEqual([[], [2]]);
    jest.advanceTimersByTime(100);
    expect(subject.toArray()).toEqual([]);
  });

  test('a saved value keeps its age', () => {
    const subject = new k.KnifeSubject({ windowTime: 100, initial: [1] });
    jest.advanceTimersByTime(60);
    expect(subject.length).toBe(1);
    setBack();
    const restored = new k.KnifeSubject({ windowTime: 100 }).restore(subject.save());
    jest.advanceTimersByTime(39);
    expect(restored.length).toBe(1);
    jest.advanceTimersByTime(1);
    expect(restored.length).toBe(0);
  });

  test('a pause still ends a run of changes', () => {
    const subject = new k.KnifeSubject({ coalesce: 100 });
    setBack();
    subject.next(1);
    jest.advanceTimersByTime(100);
    subject.next(2);
    expect(subject.undo().toArray()).toEqual([1]);
  });
});

describe.each(['all', 'steps'])('selectAll under rewind %s', (rewind) => {
  const table = (options) =>
    new k.KnifeSubject({ rewind, key: byId, initial: [order('a', 1), order('b', 2), order('c', 3)], ...options });

  /** The ids of those things in the latest list that are not the very objects of the list before. */
  const renewed = ({ values }) => ids(values.at(-1).filter((thing) => !values.at(-2).includes(thing)));

  const copied = k.map((o) => ({ ...o }));
  const keyAsId = k.map(({ key }) => ({ id: key }));
  test.each([
    ['map', [copied]],
    ['sort, first and map', [k.sort(priceOf, { reverse: true }), k.first(5), copied]],
    ['map and sort', [copied, k.sort(priceOf)]],
    ['group', [k.group(byId), keyAsId]],
    ['perKey', [k.perKey(byId, k.sum(priceOf)), k.map(([id]) => ({ id }))]],
  ])('keeps the things that a change did not touch, through %s', (_, operators) => {
    const subject = table();
    const least = subject.control('least', atLeast);
    const lists = record(subject.selectAll(...operators));
    const changes = [
      [() => subject.next(order('b', 9)), 'b'],
      [() => subject.next(order('d', 4)), 'd'],
      [() => subject.delete('c'), ''],
      [() => least.set(2), ''],
      [() => least.set(5), ''],
      [() => subject.undo(), 'd'],
      [() => least.reset(), 'a'],
    ];
    expect(changes.map(([change]) => (change(), renewed(lists)))).toEqual(changes.map(([, touched]) => touched));
    expect(lists.values).toHaveLength(changes.length + 1);
  });

  test('with copy, keeps the copies of values that a change did not touch, but a new step works on new ones', () => {
    const subject = table({ copy: true });
    const lists = record(subject.selectAll(k.sort(priceOf)));
    const changes = [() => subject.next(order('b', 9)), () => subject.delete('c'), () => subject.step(atLeast(0))];
    expect(changes.map((change) => (change(), renewed(lists)))).toEqual(['b', '', 'ab']);
  });

  test('gives frozen arrays, which later changes leave alone', () => {
    const subject = table();
    const lists = record(subject.selectAll());
    subject.delete('a');
    expect(lists.values.map(ids)).toEqual(['abc', 'bc']);
    expect(lists.values.map(Object.isFrozen)).toEqual([true, true]);
  });

  test('takes NaN for the same as NaN', () => {
    const subject = table();
    const lists = record(subject.selectAll(k.map(() => NaN)));
    subject.next(order('a', 2));
    expect(lists.values).toHaveLength(1);
  });

  test('sees an object that was changed in place and emitted again', () => {
    const subject = table();
    const [a, , c] = subject;
    const [sorted, top, greatest] = [[k.sort(priceOf)], [k.sort(priceOf), k.last()], [k.max(priceOf)]].map(
      (operators) => record(subject.selectAll(...operators).pipe(rx.map(ids))),
    );
    const sums = record(subject.select(k.sum(priceOf)));
    subject.next(Object.assign(a, { price: 0 }));
    subject.next(Object.assign(c, { price: 4 }));
    subject.next(Object.assign(a, { price: 5 }));
    expect(sorted.values).toEqual(['abc', 'abc', 'abc', 'bca']);
    expect([top.values, greatest.values]).toEqual(Array(2).fill(['c', 'c', 'a']));
    expect(sums.values).toEqual([6, 5, 6, 11]);
  });

  test('is silent when a rewind of a control leaves the list as it is', () => {
    const subject = table();
    const lists = record(subject.selectAll(k.sort(priceOf)));
    subject.control('least', atLeast).set(0);
    subject.undo().redo().original();
    expect(lists.values).toHaveLength(1);
  });
});

describe('keys', () => {
  test('a key is taken when its value is emitted, whatever becomes of the array', () => {
    const subject = new k.KnifeSubject({ key: (cell) => cell.at });
    const at = [0, 0];
    subject.next({ at, text: 'first' });
    at[1] = 1;
    subject.next({ at, text: 'second' });
    expect(subject.delete([0, 0]).toArray()).toEqual([{ at, text: 'second' }]);
  });

  test('NaN, undefined and __proto__ are ordinary keys, and other objects count by identity', () => {
    const keys = [NaN, undefined, '__proto__', 1, '1', [1], {}, {}];
    const subject = new k.KnifeSubject({ key: (key) => key, initial: [...keys, ...keys] });
    expect(subject.toArray()).toEqual(keys);
    for (const key of keys) subject.delete(key);
    expect(subject.length).toBe(0);
  });

  test('with copy, starting values may come from a generator that reuses one object', () => {
    function* reusing() {
      const row = order('', 1);
      for (row.id of 'abc') yield row;
    }
    const subject = new k.KnifeSubject({ key: byId, copy: true, initial: reusing() });
    expect(subject.values().map(byId)).toEqual(['a', 'b', 'c']);
  });
});

describe('a control', () => {
  function withRange() {
    const subject = new k.KnifeSubject({ rewind: 'steps', initial: numbers(5) });
    const range = subject.control('range', (given) => k.filter((n) => n >= given.ends[0] && n <= given.ends[1]));
    return { subject, range };
  }

  test('bound both ways to a form that echoes copies, starts no loop and keeps redo', () => {
    const { subject, range } = withRange();
    const form = new rx.Subject();
    form.subscribe(range.set);
    const shown = record(range.value$.pipe(rx.tap((value) => form.next(value && { ends: [...value.ends] }))));
    form.next({ ends: [1, 3] });
    form.next({ ends: [2, 3] });
    subject.undo().undo().redo();
    expect(shown.values.map((value) => value?.ends[0])).toEqual([undefined, 1, 2, 1, undefined, 1]);
    expect([subject.toArray(), subject.canRedo]).toEqual([[1, 2, 3], true]);
  });

  test('is not moved by a form that changes its own object, until that is set again', () => {
    const { subject, range } = withRange();
    const form = { ends: [1, 3] };
    range.set(form);
    form.ends[0] = 3;
    subject.next(2);
    expect([subject.toArray(), range.value]).toEqual([[1, 2, 3, 2], { ends: [1, 3] }]);
    range.set(form);
    expect(subject.toArray()).toEqual([3]);
    expect(subject.undo().current.controls).toEqual({ range: { ends: [1, 3] } });
  });

  test('takes its own value back, changed in place, as a new one', () => {
    const { subject, range } = withRange();
    range.set({ ends: [1, 3] });
    const starts = record(range.value$.pipe(rx.map(({ ends }) => ends[0])));
    const { value } = range;
    value.ends[0] = 2;
    range.set(value);
    subject.undo();
    expect(starts.values).toEqual([1, 2, 1]);
  });

  test('is shown by one object while only values come', () => {
    const { subject, range } = withRange();
    range.set({ ends: [1, 3] });
    const { controls } = subject.current;
    subject.next(2);
    expect(subject.current.controls).toBe(controls);
  });

  test('is shown by a snapshot as it was, whatever the form does later', () => {
    const { subject, range } = withRange();
    const form = { ends: [1, 3] };
    range.set(form);
    const { current } = subject;
    expect(current.controls).toEqual({ range: { ends: [1, 3] } });
    form.ends[0] = 3;
    expect(current.controls).toEqual({ range: { ends: [1, 3] } });
    expect(Object.isFrozen(current.controls)).toBe(true);
  });

  test.each([
    ['equal dates', () => [new Date(1), new Date(1)], false],
    ['other dates', () => [new Date(1), new Date(2)], true],
    [
      'members in another order',
      () => [
        { a: 1, b: NaN },
        { b: NaN, a: 1 },
      ],
      false,
    ],
    ['an array and an object', () => [[], {}], true],
    ['null and false', () => [null, false], true],
    ['two sets', () => [new Set([1]), new Set([2])], true],
  ])('compares %s', (_, make, differ) => {
    jest.useRealTimers();
    const control = new k.KnifeSubject().control('any', () => rx.identity);
    const values = record(control.value$);
    make().forEach(control.set);
    expect(values.values).toHaveLength(differ ? 3 : 2);
  });

  test('is declared without a change, and once', () => {
    const subject = new k.KnifeSubject();
    const { current } = subject;
    const control = subject.control('__proto__', atLeast);
    expect(subject.current).toBe(current);
    control.set(1);
    expect([control.name, Object.entries(subject.current.controls)]).toEqual(['__proto__', [['__proto__', 1]]]);
    expect(() => subject.clear().control('__proto__', atLeast)).toThrow(
      new TypeError('control: "__proto__" is declared already'),
    );
  });

  test.each([
    ['throws as it is made', () => k.first(-1), 'first: '],
    ['is not synchronous', () => rx.delay(1), 'synchronous'],
    ['reads the clock', () => k.moving({ time: 5 }, k.sum()), 'windowTime'],
    ['is no operator', () => undefined, 'operator'],
  ])('refuses a value whose step %s', (_, make, message) => {
    const subject = new k.KnifeSubject({ initial: [1] });
    const control = subject.control('bad', make);
    expect(() => control.set(1)).toThrow(message);
    expect([control.value, subject.canUndo, subject.toArray()]).toEqual([undefined, false, [1]]);
  });
});

describe.each([
  ['key throws', { key: (o) => o.id.toString() }, {}, 'toString'],
  ['tombstone throws', { key: byId, tombstone: (o) => o.price.toFixed() < 0 }, order('a'), 'toFixed'],
  ['timestamp throws', { windowTime: 1e9, timestamp: (o) => o.price.valueOf() }, order('a'), 'valueOf'],
  ...[NaN, Infinity, '5', null, new Date(NaN)].map((time) => [
    `the time is ${String(time)}`,
    { windowTime: 1e9, timestamp: priceOf },
    order('a', time),
    'timestamp must be',
  ]),
])('when %s', (_, options, bad, message) => {
  const [a, b] = [order('a', 1), order('b', 2)];

  test('next throws, and nothing changes', () => {
    const subject = new k.KnifeSubject({ ...options, initial: [a] });
    const [{ current }, heard] = [subject, record(subject)];
    expect(() => subject.next(bad)).toThrow(message);
    expect(subject.current).toBe(current);
    subject.next(b);
    expect(heard).toEqual({ values: [a, b], ending: undefined });
  });

  test('the constructor throws, for an initial value', () => {
    expect(() => new k.KnifeSubject({ ...options, initial: [bad] })).toThrow(message);
  });

  test('under from, the subject fails and releases its source', () => {
    const source = new rx.Subject();
    const subject = k.KnifeSubject.from(source, options);
    const [heard, lists] = [record(subject), record(subject.selectAll())];
    for (const value of [a, bad, b]) source.next(value);
    expect([heard.values, subject.toArray(), source.observed]).toEqual([[a], [a], false]);
    expect(heard.ending.error.message).toContain(message);
    expect(lists.ending).toEqual(heard.ending);
  });

  test('under from, so it does among the starting values', () => {
    const heard = record(k.KnifeSubject.from([a, bad, b], options));
    expect([heard.values, heard.ending.error.message]).toEqual([[a], expect.stringContaining(message)]);
  });
});

test('initial values come before those of from, and none is a change', () => {
  const source = new rx.BehaviorSubject(3);
  const subject = k.KnifeSubject.from(source, { initial: new Set([1, 2]).values(), coalesce: 100 });
  expect([subject.toArray(), subject.canUndo, subject.atBaseline]).toEqual([[1, 2, 3], false, true]);
  source.next(4);
  expect(subject.undo().toArray()).toEqual([1, 2, 3]);
});

test.each([[], [undefined, 2], [NaN, NaN], [-0.5], [-1.5, Infinity], [-Infinity, 2.9], [3, 1], [-9, 9], [null, null]])(
  "a snapshot's slice is an array's (%#)",
  (...args) => {
    expect(new k.KnifeSubject({ initial: numbers(5) }).current.slice(...args)).toEqual(numbers(5).slice(...args));
  },
);

describe('bad arguments', () => {
  test.each([
    [{ initial: 1 }, TypeError, 'initial must be an iterable'],
    [{ key: 'id' }, TypeError, 'key must be a function'],
    [{ key: byId, tombstone: true }, TypeError, 'tombstone must be a function'],
    [{ tombstone: byId }, TypeError, 'tombstone needs the key option'],
    [{ windowTime: '5' }, TypeError, 'windowTime must be'],
    [{ windowTime: 0 }, RangeError, 'windowTime must be'],
    [{ windowTime: NaN }, RangeError, 'windowTime must be'],
    [{ windowTime: 1, timestamp: 'at' }, TypeError, 'timestamp must be a function'],
    [{ timestamp: priceOf }, TypeError, 'timestamp needs the windowTime option'],
    [{ coalesce: -1 }, RangeError, 'coalesce must be'],
    [{ coalesce: true }, TypeError, 'coalesce must be'],
    [{ scheduler: Date }, TypeError, 'scheduler must be'],
    [{ keys: byId }, TypeError, 'unknown option "keys"'],
  ])('the options %p', (options, Kind, message) => {
    const source = rx.defer(jest.fn());
    for (const make of [() => k.KnifeSubject.from(source, options), () => new k.Knife(options)]) {
      expect(make).toThrow(Kind);
      expect(make).toThrow(message);
    }
  });

  test.each([
    ['delete: the subject needs the key option', (subject) => subject.delete(1)],
    ['control: the name must be a string', (subject) => subject.control(atLeast)],
    ['control: make must be a function', (subject) => subject.control('least')],
    ['selectAll: an operator that reads the clock', (subject) => subject.selectAll(k.moving({ time: 1 }, k.sum()))],
  ])('%s', (message, call) => {
    expect(() => call(new k.KnifeSubject())).toThrow(message);
  });
});

describe.each(['all', 'steps'])('a knife piped into another, under rewind %s', (rewind) => {
  function piped(options) {
    const giver = new k.Knife({
      rewind,
      key: byId,
      initial: [order('a', 1), order('b', 2), order('c', 3)],
      ...options,
    });
    const least = giver.control('least', atLeast);
    least.set(2);
    return { giver, least, taker: giver.pipe(new k.Knife()) };
  }

  test('hands over its keys, its controls and their history', () => {
    const { taker } = piped();
    expect([ids(taker), taker.current.controls]).toEqual(['bc', { least: 2 }]);
    expect(ids(taker.undo())).toBe('abc');
    taker.next(order('a', 5));
    expect(taker.delete('b').toArray()).toEqual([order('a', 5), order('c', 3)]);
  });

  test('passes on replacements, deletions and tombstones, and gets them back', () => {
    const { giver, taker } = piped({ tombstone: (o) => o.price < 0 });
    giver.next(order('a', 5));
    giver.delete('b');
    giver.next(order('c', -1));
    taker.next(order('d', 4));
    expect(ids(taker)).toBe('ad');
    expect(taker.back()).toBe(giver);
    giver.next(order('d', 6));
    expect(giver.toArray()).toEqual([order('a', 5), order('d', 6)]);
  });

  test('gets back a rewind of its control, which then works as before', () => {
    const { giver, least, taker } = piped();
    const values = record(least.value$);
    taker.undo().back();
    least.set(3);
    expect([values.values, ids(giver)]).toEqual([[2, undefined, 3], 'c']);
  });

  test("acts through its own controls before the other's, in whichever order they are set", () => {
    const { giver, least, taker } = piped();
    taker.control('top', (n) => k.first(n)).set(1);
    expect(ids(taker.back())).toBe('b');
    least.set(3);
    expect(ids(giver)).toBe('c');
  });

  test('hands over its copy option', () => {
    const taker = new k.Knife({ rewind, copy: true, initial: [{ n: 1 }] }).pipe(new k.Knife());
    expect(taker.map((o) => ++o.n).toArray()).toEqual([2]);
    expect(taker.undo().toArray()).toEqual([{ n: 1 }]);
  });

  test('hands over its windowTime, with the ages of its values', () => {
    const { giver, taker } = piped({ windowTime: 100 });
    const lists = record(taker.selectAll().pipe(rx.map(ids)));
    jest.advanceTimersByTime(50);
    giver.next(order('c', 4));
    jest.advanceTimersByTime(50);
    expect([lists.values, ids(taker.back())]).toEqual([['bc', 'bc', 'c'], 'c']);
    jest.advanceTimersByTime(50);
    expect([lists.values.at(-1), giver.length, jest.getTimerCount()]).toEqual(['', 0, 0]);
  });
});
