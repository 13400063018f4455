import fc from 'fast-check';
import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { holds, numbers, record } from '../support/run.js';

const order = (id, price) => ({ id, price });
const viaJson = (data) => JSON.parse(JSON.stringify(data));
const clockAt = (frame) => Object.assign(new rx.VirtualTimeScheduler(), { frame });

/** A table of orders with two controls. */
function tableOf(options, Kind = k.KnifeSubject) {
  const subject = new Kind({ key: (o) => o.id, ...options });
  const least = subject.control('least', (price) => k.filter((o) => o.price >= price));
  const sorting = subject.control('sorting', ({ reverse }) => k.sort((o) => o.price, { reverse }));
  return { subject, least, sorting };
}

const shown = ({ current }) => [
  current
    .toArray()
    .map(({ id, price }) => `${id}${price}`)
    .join(' '),
  current.controls,
];

/** Every state from the furthest back to the furthest forward, with the present and the baseline. */
function walk(subject) {
  const [present, atBaseline] = [shown(subject), subject.atBaseline];
  while (subject.canUndo) subject.undo();
  const states = [shown(subject)];
  while (subject.canRedo) states.push(shown(subject.redo()));
  return { present, atBaseline, states, baseline: shown(subject.baseline()) };
}

/** What the two samples were saved from. */
function edited(options) {
  const { subject, least, sorting } = tableOf({ initial: [order('a', 1), order('b', 5)], ...options });
  least.set(2);
  subject.snapshot();
  subject.next(order('a', 7));
  sorting.set({ reverse: false });
  subject.delete('b');
  least.reset();
  return subject.undo();
}

// Apps have stored data like this. Whatever the format becomes, these must stay as they are, and go on opening.
const FORMAT_1 = {
  all: {
    format: 1,
    rewind: 'all',
    rows: [
      { value: { id: 'a', price: 1 }, place: 0 },
      { value: { id: 'b', price: 5 }, place: 1 },
      { value: { id: 'a', price: 7 }, place: 0 },
    ],
    buffers: [
      { remove: [], add: [0, 1] },
      { from: 0, remove: [0], add: [2] },
      { from: 1, remove: [1], add: [] },
    ],
    settings: [
      { name: 'least', value: 2 },
      { name: 'sorting', value: { reverse: false } },
    ],
    states: [
      { buffer: 0, settings: [] },
      { buffer: 0, settings: [0] },
      { buffer: 1, settings: [0] },
      { buffer: 1, settings: [0, 1] },
      { buffer: 2, settings: [0, 1] },
      { buffer: 2, settings: [1] },
    ],
    present: 4,
    baseline: { buffer: 0, settings: [0] },
  },
  steps: {
    format: 1,
    rewind: 'steps',
    rows: [{ value: { id: 'a', price: 7 }, place: 0, time: 1000 }],
    buffers: [{ remove: [], add: [0] }],
    settings: [
      { name: 'least', value: 2 },
      { name: 'sorting', value: { reverse: false } },
    ],
    states: [{ settings: [] }, { settings: [0] }, { settings: [0, 1] }, { settings: [1] }],
    present: 2,
    baseline: { settings: [0] },
  },
  withoutValues: {
    format: 1,
    rewind: 'steps',
    settings: [{ name: 'least', value: 2 }],
    states: [{ settings: [] }, { settings: [0] }],
    present: 1,
    baseline: { settings: [] },
  },
};

describe('format 1', () => {
  const [least, sorting] = [2, { reverse: false }];

  test("opens under 'all'", () => {
    expect(walk(tableOf().subject.restore(FORMAT_1.all))).toEqual({
      present: ['a7', { least, sorting }],
      atBaseline: false,
      states: [
        ['a1 b5', {}],
        ['b5', { least }],
        ['a7 b5', { least }],
        ['b5 a7', { least, sorting }],
        ['a7', { least, sorting }],
        ['a7', { sorting }],
      ],
      baseline: ['b5', { least }],
    });
  });

  test("opens under 'steps', with its times", () => {
    const scheduler = clockAt(1099);
    const { subject } = tableOf({ rewind: 'steps', windowTime: 100, scheduler });
    expect(walk(subject.restore(FORMAT_1.steps))).toEqual({
      present: ['a7', { least, sorting }],
      atBaseline: false,
      states: [{}, { least }, { least, sorting }, { sorting }].map((controls) => ['a7', controls]),
      baseline: ['a7', { least }],
    });
    scheduler.frame = 1100;
    expect(subject.length).toBe(0);
  });

  test('opens without values, and keeps the present ones', () => {
    const { subject } = tableOf({ rewind: 'steps', initial: [order('x', 1), order('y', 3)] });
    expect(shown(subject.restore(FORMAT_1.withoutValues))).toEqual(['y3', { least }]);
    expect(shown(subject.undo())).toEqual(['x1 y3', {}]);
  });

  test('is what save writes', () => {
    expect(edited().save()).toStrictEqual(FORMAT_1.all);
    expect(edited({ rewind: 'steps', windowTime: 100, scheduler: clockAt(1000) }).save()).toStrictEqual(FORMAT_1.steps);
    const table = tableOf({ rewind: 'steps', initial: [order('x', 1)] });
    table.least.set(2);
    expect(table.subject.save({ values: false })).toStrictEqual(FORMAT_1.withoutValues);
  });
});

// This too must stay as it is, and go on opening.
const FORMAT_2 = {
  format: 2,
  rewind: 'all',
  rows: [
    { value: { id: 'a', price: 1 }, place: 0 },
    { value: { id: 'a', price: 7 }, place: 0 },
  ],
  buffers: [
    { remove: [], add: [0] },
    { from: 0, remove: [0], add: [1] },
  ],
  settings: [
    { name: 'least', value: { $: 'number', value: '-Infinity' }, encoded: true },
    {
      name: 'sorting',
      value: {
        reverse: true,
        since: { $: 'date', value: 1000 },
        until: { $: 'undefined' },
        pinned: { $: 'set', value: [{ $: 'bigint', value: '5' }] },
        widths: { $: 'map', value: [['price', { $: 'object', value: { $: 80 } }]] },
      },
      encoded: true,
    },
  ],
  states: [
    { buffer: 0, settings: [] },
    { buffer: 1, settings: [], label: 'Reprice' },
    { buffer: 1, settings: [0, 1], label: 'Arrange' },
  ],
  present: 1,
  baseline: { buffer: 0, settings: [] },
};

const FORMAT_2_WITH_MOVES = {
  format: 2,
  rewind: 'all',
  rows: [
    { value: { id: 'a', price: 1 }, place: 1, time: 0 },
    { value: { id: 'b', price: 2 }, place: 2, time: 0 },
  ],
  moves: [{ row: 1, place: 0 }],
  buffers: [
    { remove: [], add: [0, 1] },
    { from: 0, remove: [1], add: [2] },
  ],
  settings: [],
  states: [
    { buffer: 0, settings: [] },
    { buffer: 1, settings: [] },
  ],
  present: 1,
  baseline: { buffer: 0, settings: [] },
};

describe('format 2', () => {
  const controls = {
    least: -Infinity,
    sorting: {
      reverse: true,
      since: new Date(1000),
      until: undefined,
      pinned: new Set([5n]),
      widths: new Map([['price', { $: 80 }]]),
    },
  };

  test('opens, with its labels and its encoded values', () => {
    const subject = tableOf().subject.restore(FORMAT_2);
    expect([subject.undoLabel, subject.redoLabel]).toEqual(['Reprice', 'Arrange']);
    expect(walk(subject)).toStrictEqual({
      present: ['a7', {}],
      atBaseline: false,
      states: [
        ['a1', {}],
        ['a7', {}],
        ['a7', controls],
      ],
      baseline: ['a1', {}],
    });
  });

  test('is what save writes where format 1 would lose something', () => {
    const { subject, least, sorting } = tableOf({ initial: [order('a', 1)] });
    subject.batch(() => subject.next(order('a', 7)), { label: 'Reprice' });
    const arrange = subject.gesture('Arrange');
    least.set(controls.least);
    sorting.set(controls.sorting);
    arrange.end();
    expect(subject.undo().save()).toStrictEqual(FORMAT_2);
  });

  test('holds a value once, though states have it in different places', () => {
    const initial = [order('a', 1), order('b', 2)];
    const { subject } = tableOf({ initial, equals: true, windowTime: 100, scheduler: clockAt(0) });
    expect(subject.replaceAll(subject.values().reverse()).save()).toStrictEqual(FORMAT_2_WITH_MOVES);
  });

  test('a value that has moved is one object with one age in every state', () => {
    const scheduler = clockAt(60);
    const subject = tableOf({ equals: true, windowTime: 100, scheduler }).subject.restore(FORMAT_2_WITH_MOVES);
    const [b] = subject.values();
    subject.next(order('b', 2));
    scheduler.frame = 120;
    expect(subject.undo().values()).toEqual([order('b', 2)]);
    expect(subject.lookup('b')).toBe(b);
  });

  test.each([
    ['moves[0].row', { moves: [{ row: 9, place: 0 }] }],
    ['moves[0].place', { moves: [{ row: 0, place: -1 }] }],
    ['states[0].label', { states: [{ buffer: 0, settings: [], label: 5 }] }],
    ['settings[0].encoded', { settings: [{ name: 'least', value: 1, encoded: 'yes' }] }],
  ])('a damaged %s is named', (path, damage) => {
    expect(() => tableOf().subject.restore({ ...FORMAT_2, ...damage })).toThrow(path);
  });
});

// This too must stay as it is, and go on opening.
const FORMAT_3 = {
  format: 3,
  rewind: 'all',
  rows: [
    { value: { id: 'a', price: 1 }, place: 0 },
    { value: { id: 'b', price: 2 }, place: 1 },
    { value: { id: 'c', price: 3 }, place: 2 },
    { value: { id: 'd', price: 4 }, place: 3 },
  ],
  moves: [
    { row: 3, place: -1 },
    { row: 2, place: 0.5 },
  ],
  buffers: [
    { remove: [], add: [0, 1, 2, 3] },
    { from: 0, remove: [2, 3], add: [4, 5] },
  ],
  settings: [],
  states: [
    { buffer: 0, settings: [] },
    { buffer: 1, settings: [] },
  ],
  present: 1,
  baseline: { buffer: 0, settings: [] },
};

test('a subject that has counted on from the greatest place still saves what opens', () => {
  const rows = [{ value: order('a', 1), place: 2 ** 52 - 1 }];
  const saved = { ...tableOf({ initial: [order('a', 1)] }).subject.save(), rows };
  const { subject } = tableOf();
  subject.restore(saved).next(order('b', 2));
  expect(tableOf().subject.restore(subject.save()).values()).toEqual([order('a', 1), order('b', 2)]);
});

describe('format 3', () => {
  test('opens, with its places', () => {
    const { states } = walk(tableOf().subject.restore(FORMAT_3));
    expect(states.map(([rows]) => rows)).toEqual(['a1 b2 c3 d4', 'd4 a1 c3 b2']);
  });

  test('is what save writes where a row stands between two whole places', () => {
    const [a, b, c, d] = FORMAT_3.rows.map(({ value }) => value);
    const { subject } = tableOf({ initial: [a, b, c, d], equals: true });
    expect(subject.replaceAll([d, a, c, b]).save()).toStrictEqual(FORMAT_3);
  });

  test.each([NaN, '1', null, 2 ** 60])('a place of %p is named', (place) => {
    const damaged = { ...FORMAT_3, moves: [{ row: 3, place }] };
    expect(() => tableOf().subject.restore(damaged)).toThrow('moves[0].place');
  });
});

describe.each(['all', 'steps'])('under rewind %s', (rewind) => {
  test.each([
    ['JSON', viaJson],
    ['structuredClone', structuredClone],
  ])('a subject survives %s, as a subject or a knife', (_, store) => {
    for (const Kind of [k.KnifeSubject, k.Knife]) {
      const { subject } = tableOf({ rewind }, Kind);
      expect(subject.restore(store(edited({ rewind }).save()))).toBe(subject);
      expect(subject.save()).toEqual(edited({ rewind }).save());
      expect(walk(subject)).toEqual(walk(edited({ rewind })));
    }
  });

  test('values that JSON would lose survive structuredClone', () => {
    const values = [undefined, NaN, 1n, new Date(5), new Map([[1, 2]])];
    const saved = structuredClone(new k.KnifeSubject({ rewind, initial: values }).save());
    expect(new k.KnifeSubject({ rewind }).restore(saved).toArray()).toEqual(structuredClone(values));
  });

  test.each([
    ['no limit', {}],
    ['bufferSize', { bufferSize: 40 }],
    ['key', { key: (text) => text.at(-2) }],
  ])('each value is held once, with %s', (_, options) => {
    const subject = new k.KnifeSubject({ rewind, snapshots: Infinity, ...options });
    const without = subject.control('without', (text) => k.filter((value) => value !== text));
    without.set('<set>');
    for (const n of numbers(300)) {
      subject.next(`<${n}>`);
      if (n === 100) subject.snapshot();
    }
    if (rewind === 'all') subject.undo(50);
    const held = JSON.stringify(subject.save()).match(/<\w+>/g);
    expect(held).toEqual(expect.arrayContaining(['<set>', ...subject]));
    expect(held).toHaveLength(new Set(held).size);
  });

  test('restore publishes one snapshot and sends subscribe nothing, and later values take its controls', () => {
    const { subject, least } = tableOf({ rewind });
    subject.step(k.first(0));
    subject.original();
    const [snapshots, heard, values] = [subject.snapshots$, subject, least.value$].map(record);
    subject.restore({ ...FORMAT_1[rewind], present: 1 });
    expect([snapshots.values.length, heard.values, values.values]).toEqual([2, [], [undefined, 2]]);
    subject.next(order('c', 1));
    subject.next(order('d', 2));
    expect(heard.values).toEqual([order('d', 2)]);
  });

  test('a restored value is replaced by its key, in its place', () => {
    const saved = tableOf({ rewind, initial: [order('a', 1), order('b', 2)] }).subject.save();
    const { subject } = tableOf({ rewind, initial: [order('c', 0), order('b', 0)] });
    subject.restore(viaJson(saved));
    for (const id of 'ca') subject.next(order(id, 9));
    expect(shown(subject)).toEqual(['a9 b2 c9', {}]);
  });

  test.each(['complete', 'error', 'unsubscribe'])('restore works after %s', (end) => {
    const { subject } = tableOf({ rewind });
    subject[end]('down');
    expect(walk(subject.restore(FORMAT_1[rewind]))).toEqual(walk(edited({ rewind })));
  });

  test('saved data shares no control value with a subject, nor any value under copy', () => {
    const subject = edited({ rewind, copy: true });
    const saved = subject.save();
    const restored = tableOf({ rewind, copy: true }).subject.restore(saved);
    for (const { value } of saved.rows) value.price = -1;
    saved.settings[1].value.reverse = true;
    for (const each of [subject, restored]) expect(walk(each)).toEqual(walk(edited({ rewind })));
  });

  test('a subject whose reads throw comes back so, and can be mended', () => {
    const open = () => {
      const subject = new k.KnifeSubject({ rewind });
      return { subject, digits: subject.control('digits', (digits) => k.map((n) => n.toFixed(digits))) };
    };
    const [first, second] = [open(), open()];
    first.digits.set(1);
    first.subject.next(null);
    second.subject.restore(viaJson(first.subject.save()));
    expect(() => second.subject.toArray()).toThrow('toFixed');
    second.digits.reset();
    expect(second.subject.toArray()).toEqual([null]);
  });
});

describe('the limits of the receiver', () => {
  test.each([
    [0, ['a7 b5']],
    [1, ['b5', 'a7 b5', 'b5 a7']],
  ])('snapshots: %d keeps the nearest states, and the baseline', (snapshots, expected) => {
    const restored = () => tableOf({ snapshots }).subject.restore({ ...FORMAT_1.all, present: 2 });
    const states = [restored().undo(), restored(), restored().redo()].map((subject) => shown(subject)[0]);
    expect([...new Set(states)]).toEqual(expected);
    expect([restored().undo().canUndo, restored().redo().canRedo]).toEqual([false, false]);
    expect(shown(restored().baseline())).toEqual(['b5', { least: 2 }]);
  });

  test('bufferSize keeps the last values of every state', () => {
    const { states } = walk(tableOf({ bufferSize: 1 }).subject.restore(FORMAT_1.all));
    expect(states.map(([things]) => things)).toEqual(['b5', 'b5', 'b5', 'b5', 'a7', 'a7']);
  });

  /** `a` is first in order, and the younger. */
  function savedAt30() {
    const scheduler = clockAt(0);
    const { subject } = tableOf({ windowTime: 100, scheduler, initial: [order('a', 1), order('b', 2)] });
    scheduler.frame = 30;
    subject.next(order('a', 3));
    return viaJson(subject.save());
  }

  test.each([
    [100, 99, 'a3 b2', 'a1 b2'],
    [100, 100, 'a3', ''],
    [100, 130, '', ''],
    [20, 40, 'a3', ''],
    [Infinity, 1e6, 'a3 b2', 'a1 b2'],
  ])('values age while stored: windowTime %d at time %d', (windowTime, time, present, earlier) => {
    const { subject } = tableOf({ windowTime, scheduler: clockAt(time) });
    expect([shown(subject.restore(savedAt30()))[0], shown(subject.undo())[0]]).toEqual([present, earlier]);
  });

  test('a value that expired while stored takes no room from one that did not', () => {
    const { subject } = tableOf({ windowTime: 100, bufferSize: 1, scheduler: clockAt(100) });
    expect(shown(subject.restore(savedAt30()))[0]).toBe('a3');
  });

  test.each([
    ['with no time', () => FORMAT_1.all, 500],
    ['by a clock that was ahead', savedAt30, -500],
  ])('values saved %s age from the restore', (_, saved, start) => {
    const scheduler = clockAt(start);
    const subject = tableOf({ windowTime: 100, scheduler }).subject.restore(saved());
    scheduler.frame = start + 99;
    expect(subject.length).toBeGreaterThan(0);
    scheduler.frame = start + 100;
    expect(subject.length).toBe(0);
  });
});

describe('save refuses', () => {
  test.each([
    ['the present', (subject) => subject.step(k.reverse())],
    ['the present, as padding', (subject) => subject.append(1)],
    ['what undo reaches', (subject) => subject.step(k.reverse()).original()],
    ['what redo reaches', (subject) => subject.step(k.reverse()).undo()],
    ['the baseline', () => new k.KnifeSubject({ snapshots: 0 }).step(k.reverse()).snapshot().original()],
  ])('a step in %s', (_, change) => {
    const subject = change(new k.KnifeSubject());
    expect(() => subject.save()).toThrow(TypeError);
    expect(() => subject.save()).toThrow('control');
  });

  test('no step that history has forgotten', () => {
    const subject = new k.KnifeSubject({ snapshots: 1 }).step(k.reverse()).original();
    subject.next(1);
    expect(new k.KnifeSubject().restore(subject.save()).toArray()).toEqual([1]);
  });

  test.each([
    [{ values: false }, "rewind: 'steps'"],
    [{ values: 0 }, 'values must be true or false'],
    [{ value: false }, 'unknown option "value"'],
  ])('the options %j', (options, message) => {
    expect(() => new k.KnifeSubject().save(options)).toThrow(message);
  });
});

/** Restores into a subject that is in use. It gives the error, if any, having checked that nothing changed. */
function refusalOf(subject, data) {
  const [before, { current }] = [subject.save(), subject];
  const snapshots = record(subject.snapshots$);
  try {
    subject.restore(data);
  } catch (error) {
    expect(subject.current).toBe(current);
    expect([subject.save(), snapshots.values.length]).toEqual([before, 1]);
    return error;
  } finally {
    snapshots.stop();
  }
}

describe('restore refuses, and changes nothing:', () => {
  const { all } = FORMAT_1;
  const withRow = (value) => ({ ...all, rows: all.rows.with(2, { value, place: 0 }) });
  const withSetting = (setting) => ({ ...all, settings: all.settings.with(1, setting) });

  test.each([
    ['nothing stored', null, TypeError, 'the data is null'],
    ['JSON that was not parsed', JSON.stringify(all), TypeError, 'no saved subject'],
    ['other data', { rows: [] }, TypeError, 'format is undefined'],
    ['a newer format', { format: 4 }, RangeError, 'format 4 is newer'],
    ['another rewind mode', FORMAT_1.steps, TypeError, 'rewind "steps"'],
    ['an undeclared control', withSetting({ name: 'toString', value: 1 }), TypeError, '"toString" is not declared'],
    [
      'a value that a control cannot take',
      withSetting({ name: 'sorting', value: null }),
      TypeError,
      '"sorting" failed',
    ],
    ['a value that has no key', withRow(null), TypeError, 'rows[2] failed'],
    ['two values with one key', withRow(order('b', 1)), TypeError, 'one key'],
    ['a present outside the history', { ...all, present: 6 }, TypeError, 'present is 6'],
    ['a lost row', { ...all, rows: all.rows.slice(0, 2) }, TypeError, 'buffers[1].add[0] is 2'],
    ['values that a control throws on', { ...withRow(order('a', '7')), present: 3 }, TypeError, 'reading the things'],
  ])('%s', (_, data, Kind, message) => {
    const error = refusalOf(edited(), data);
    expect(error).toBeInstanceOf(Kind);
    expect(error.message).toContain(message);
  });
});

describe('a damaged copy', () => {
  const pathsOf = (data) =>
    Object.entries(Object(data) === data ? data : {}).flatMap(([name, member]) => [
      [name],
      ...pathsOf(member).map((path) => [name, ...path]),
    ]);

  const junk = fc.oneof(
    { weight: 3, arbitrary: fc.integer({ min: -1, max: 6 }) },
    fc.constantFrom(
      null,
      undefined,
      NaN,
      Infinity,
      -0,
      0.5,
      2 ** 52 - 1,
      2 ** 53,
      1e308,
      1n,
      '0',
      'least',
      '__proto__',
    ),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const HARMS = {
    replace: (owner, name, value) => (owner[name] = value),
    remove: (owner, name) => (Array.isArray(owner) ? owner.splice(name, 1) : delete owner[name]),
    leaveHole: (owner, name) => delete owner[name],
    repeat: (owner, name) => Array.isArray(owner) && owner.push(owner[name]),
    reverse: (owner) => Array.isArray(owner) && owner.reverse(),
  };
  const harm = fc.tuple(fc.noBias(fc.nat()), fc.constantFrom('replace', 'replace', ...Object.keys(HARMS)), junk);

  function damage(saved, harms) {
    const data = viaJson(saved);
    for (const [where, kind, value] of harms) {
      const paths = pathsOf(data);
      const path = paths[where % paths.length];
      const owner = path.slice(0, -1).reduce((outer, name) => outer[name], data);
      HARMS[kind](owner, path.at(-1), structuredClone(value));
    }
    return data;
  }

  /** Its controls take any values: what an app's own callback throws in an earlier state is not for restore to find. */
  function inUse(options) {
    const subject = new k.KnifeSubject({ key: (o) => o.id, snapshots: 10, initial: [order('x', 3)], ...options });
    subject.control('least', (least) => k.filter((o) => Number(o.price) >= least)).set(1);
    subject.control('sorting', () => k.reverse());
    return subject;
  }

  function expectSound(subject) {
    const ids = subject.toArray().map(({ id }) => id);
    expect([subject.length, new Set(ids).size]).toEqual([ids.length, ids.length]);
  }

  function expectToWork(subject, options) {
    expectSound(subject);
    while (subject.canUndo) expectSound(subject.undo());
    while (subject.canRedo) expectSound(subject.redo());
    expectSound(subject.baseline());
    subject.original();
    for (const id of ['a', 'new', 'newer']) subject.next(order(id, 99));
    expectSound(subject);
    expect(subject.toArray().slice(-2)).toEqual([order('new', 99), order('newer', 99)]);
    expect(walk(inUse(options).restore(subject.save()))).toEqual(walk(subject));
  }

  test.each(Object.keys(FORMAT_1))('of the sample "%s" gives a clear error, or a subject that works', (name) => {
    const saved = FORMAT_1[name];
    const limits = fc.constantFrom({}, { bufferSize: 2 }, { windowTime: 100 }, { copy: true });
    const outcomes = new Set();
    holds(
      fc.array(fc.array(harm, { minLength: 1, maxLength: 2 }), { minLength: 4, maxLength: 4 }),
      limits,
      (copies, limit) => {
        for (const harms of copies) {
          const options = { rewind: saved.rewind, scheduler: clockAt(1050), ...limit };
          const subject = inUse(options);
          const error = refusalOf(subject, damage(saved, harms));
          if (error) expect(String(error)).toMatch(/^(Type|Range)Error: restore: /);
          else expectToWork(subject, options);
          outcomes.add(error ? 'refused' : 'opened');
        }
      },
    );
    expect(outcomes.size).toBe(2);
  });
});
