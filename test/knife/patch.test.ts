import * as k from '../../src/index.js';
import { HandClock } from '../support/clock.js';
import { record } from '../support/run.js';
import { failingBatch, outside } from '../support/tables.js';

const tableOf = (initial, options?, Kind = k.KnifeSubject) =>
  new Kind({ key: ({ id }) => id, initial, snapshots: 100, ...options });

/** The values now, and after each undo. */
function undone(table) {
  const states = [table.values()];
  while (table.canUndo) states.push(table.undo().values());
  return states;
}

test('emits a copy with the fields, less those given as undefined, and undo gives the old object back', () => {
  const row = Object.freeze({ id: 1, a: 1, b: 2, tags: ['x'] });
  const table = tableOf([row]);
  const heard = record(table);
  table.patch(1, { a: 5, b: undefined, tags: ['x'] });
  expect(heard.values).toStrictEqual([row, { id: 1, a: 5, tags: ['x'] }]);
  expect(table.lookup(1).tags).toBe(row.tags);
  expect(table.undo().lookup(1)).toBe(row);
});

test.each([
  ['an absent key', 2, { a: 5 }],
  ['no fields', 1, {}],
  ['fields that are deeply the same', 1, { at: new Date(5), a: NaN, id: 1 }],
  ['an absent field given as undefined', 1, { b: undefined, toString: undefined }],
])('does nothing for %s', (_, key, fields) => {
  const table = tableOf([{ id: 1, a: NaN, at: new Date(5) }]);
  const snapshots = record(table.snapshots$);
  expect([table.patch(key, fields).canUndo, snapshots.values.length]).toEqual([false, 1]);
});

test('does not ask equals', () => {
  const table = tableOf([{ id: 1, rev: 1, text: 'A' }], { equals: (a, b) => a.rev === b.rev });
  expect(table.patch(1, { text: 'B' }).lookup(1).text).toBe('B');
});

test('takes __proto__ for an ordinary field, and keeps a row that has no prototype so', () => {
  const table = tableOf([{ id: 1 }, Object.assign(Object.create(null), { id: 2 })]);
  table.patch(1, JSON.parse('{ "__proto__": { "a": 1 } }')).patch(2, { a: 1 });
  expect([table.lookup(1).a, Object.keys(table.lookup(1)), Object.getPrototypeOf(table.lookup(2))]).toEqual([
    undefined,
    ['id', '__proto__'],
    null,
  ]);
});

test.each([
  [() => new k.KnifeSubject().patch(1, {}), 'patch: the subject needs the key option'],
  [() => tableOf([{ id: 1 }]).patch(1, { id: 2 }), 'patch: the fields would change the key 1 to 2'],
  [() => tableOf([{ id: 1 }]).patch(1, { id: undefined }), 'would change the key 1 to undefined'],
  [() => tableOf([{ id: 1 }]).patch(1, [5]), 'patch: the fields must be a plain object, got [5]'],
  [
    () =>
      tableOf([
        new (class Row {
          id = 1;
        })(),
      ]).patch(1, { a: 1 }),
    'the value of that key must be a plain object, got Row',
  ],
  [
    () => k.leftJoin(tableOf([]), tableOf([]), String, String).patch(1, {}),
    'patch: the values of a join follow its sides',
  ],
])('refuses with a TypeError: %#', (call, message) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(message);
});

test('from inside a subscriber, patches the row as it is in its turn', () => {
  const table = tableOf([]);
  table.subscribe((row) => row.n === 0 && !row.a && table.patch(1, { a: 1 }).patch(1, { b: 2 }));
  table.next({ id: 1, n: 0 });
  expect(table.values()).toEqual([{ id: 1, n: 0, a: 1, b: 2 }]);
});

test('is an emission: it coalesces, renews the age, may be a tombstone, is copied, and stops at the end', () => {
  const clock = new HandClock();
  const options = { coalesce: 100, windowTime: 100, scheduler: clock, copy: true, tombstone: ({ gone }) => gone };
  const table = tableOf([{ id: 1 }, { id: 2 }], options);
  const tags = ['x'];
  clock.pass(60);
  table.patch(2, { gone: true }).patch(1, { a: 1 }).patch(1, { tags });
  tags.push('y');
  clock.pass(60);
  table.complete();
  expect([table.patch(1, { a: 2 }).values(), table.undoLabels.length]).toEqual([[{ id: 1, a: 1, tags: ['x'] }], 2]);
});

test("under 'steps' is no change, and stays though its batch fails", () => {
  const table = tableOf([{ id: 1 }], { rewind: 'steps' });
  failingBatch(table, () => table.patch(1, { a: 1 }));
  expect(undone(table)).toEqual([[{ id: 1, a: 1 }]]);
});

describe.each([false, true])('in an outside batch, with equals: %s', (equals) => {
  const edited = (Kind?) => tableOf([{ id: 1, text: 'A' }], { equals }, Kind).patch(1, { text: 'B' });

  test('the fields that differ from the present ones hold in every state, and no others', () => {
    const table = edited();
    outside(table, () => table.patch(1, { text: 'B', rev: 2 }));
    expect([undone(table), table.atBaseline]).toEqual([
      [[{ id: 1, text: 'B', rev: 2 }], [{ id: 1, text: 'A', rev: 2 }]],
      true,
    ]);
  });

  test('a change of which no field is left leaves the history', () => {
    const table = edited().patch(1, { done: true });
    outside(table, () => table.patch(1, { text: 'X' }));
    expect([undone(table), table.atBaseline]).toEqual([
      [[{ id: 1, text: 'X', done: true }], [{ id: 1, text: 'X' }]],
      true,
    ]);
  });

  test('a state that lacks the key stays without it', () => {
    const table = tableOf([], { equals });
    table.next({ id: 1 });
    expect(undone(outside(table, () => table.patch(1, { rev: 2 })))).toEqual([[{ id: 1, rev: 2 }], []]);
  });

  test('if the key is absent now, the states that have it get all the fields', () => {
    const table = edited().delete(1);
    const heard = record(table);
    expect([undone(outside(table, () => table.patch(1, { text: 'B' }))), heard.values]).toEqual([
      [[], [{ id: 1, text: 'B' }]],
      [],
    ]);
  });

  test('a cancelled drag keeps the name that a collaborator gave meanwhile', () => {
    const table = tableOf([{ id: 1, x: 0, name: 'a' }], { equals });
    const drag = table.gesture();
    outside(table.patch(1, { x: 9 }), () => table.patch(1, { name: 'b' }));
    drag.cancel();
    expect([undone(table), table.atBaseline]).toEqual([[[{ id: 1, x: 0, name: 'b' }]], true]);
  });

  test('one that would change the key in another state is refused whole', () => {
    const table = edited().delete(1);
    expect(() => outside(table, () => table.patch(1, { id: 2 }))).toThrow('would change the key');
    expect(undone(table).flat()).toEqual([
      { id: 1, text: 'B' },
      { id: 1, text: 'A' },
    ]);
  });

  test('it goes along when a knife is piped into another', () => {
    const giver = edited(k.Knife);
    const taker = giver.pipe(new k.Knife());
    outside(giver, () => giver.patch(1, { rev: 2 }));
    expect(undone(taker).flat()).toEqual([
      { id: 1, text: 'B', rev: 2 },
      { id: 1, text: 'A', rev: 2 },
    ]);
  });
});

describe('of a field that equals ignores', () => {
  const ROW = { id: 1, text: 'A', rev: 1 };
  const byRev = (options?) => tableOf([ROW], { equals: (a, b) => a.rev === b.rev, ...options });
  const texts = (table) => undone(table).map(([{ text }]) => text);
  const inGesture = (table, edit) => {
    const gesture = table.gesture();
    edit();
    gesture.end();
  };
  const ways = [
    ['alone', (_, edit) => edit()],
    ['in a batch', (table, edit) => table.batch(edit)],
    ['in a gesture', inGesture],
  ];

  test.each(ways)('is a change %s, which outside changes leave in the history', (_, perform) => {
    const table = byRev();
    const changes = record(table.changes$);
    perform(table, () => table.patch(1, { text: 'B' }));
    expect(changes.values).toEqual([
      { cause: 'change', rows: [{ key: 1, before: ROW, after: { ...ROW, text: 'B' } }] },
    ]);
    outside(table, () => table.next({ id: 2 }));
    outside(table, () => table.patch(1, { rev: 2 }));
    expect(texts(table)).toEqual(['B', 'A']);
  });

  test.each(ways.slice(1))('is no change if it is taken back %s', (_, perform) => {
    const table = byRev();
    perform(table, () => table.patch(1, { text: 'B' }).patch(1, { text: 'A' }));
    expect([table.lookup(1), table.canUndo]).toEqual([ROW, false]);
  });

  test('is a change in a coalesced run', () => {
    const table = byRev({ coalesce: 100, scheduler: new HandClock() });
    table.patch(1, { text: 'B' }).patch(1, { text: 'C' });
    expect(texts(table)).toEqual(['C', 'A']);
  });

  test('is told by changes$ when it comes from outside', () => {
    const table = byRev();
    const changes = record(table.changes$);
    outside(table, () => table.patch(1, { text: 'B' }));
    expect(changes.values.map(({ cause }) => cause)).toEqual(['outside']);
  });

  test('leaves atBaseline to equals', () => {
    expect(byRev().patch(1, { text: 'B' }).atBaseline).toBe(true);
  });

  test('is saved, and is still a change when restored', () => {
    // A sample of format 3, which must stay as it is and go on opening.
    const saved = {
      format: 3,
      rewind: 'all',
      rows: [
        { value: { id: 1, text: 'A', rev: 1 }, place: 0 },
        { value: { id: 1, text: 'B', rev: 1 }, place: 0, patched: true },
      ],
      buffers: [
        { remove: [], add: [0] },
        { from: 0, remove: [0], add: [1] },
      ],
      settings: [],
      states: [
        { buffer: 0, settings: [] },
        { buffer: 1, settings: [] },
      ],
      present: 1,
      baseline: { buffer: 0, settings: [] },
    };
    expect(byRev().patch(1, { text: 'B' }).save()).toEqual(saved);
    const restored = byRev().restore(saved);
    outside(restored, () => restored.next({ id: 2 }));
    expect(texts(restored)).toEqual(['B', 'A']);
  });
});

test('a full history shows the older change that an outside patch has made room for', () => {
  const table = tableOf([{ id: 1, n: 0 }], { snapshots: 2 });
  table.batch(() => table.next({ id: 2 }), { label: 'Add' });
  table.batch(() => table.patch(1, { n: 1 }), { label: 'Edit' });
  table.gesture('Delete');
  table.delete(1);
  expect(table.undoLabels).toEqual(['Delete', 'Edit']);
  outside(table, () => table.patch(1, { n: 2 }));
  expect(table.undoLabels).toEqual(['Delete', 'Add']);
});
