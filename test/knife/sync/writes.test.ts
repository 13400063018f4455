// What is written, and what the answer does.
import { EMPTY, of } from 'rxjs';
import * as k from '../../../src/index.js';
import { record } from '../../support/run.js';
import { outside } from '../../support/tables.js';
import { reported, row, synced, table, undone, UNVERSIONED } from './support.js';

const version = (r) => r.rev;

describe('a write', () => {
  test('is made for an edit, an insertion, a deletion, an undo, a redo and a return to the baseline', () => {
    const { rows, writes, accept } = synced();
    const calls = [
      () => rows.patch(1, { text: 'B' }),
      () => rows.next(row('N', 1, 2)),
      () => rows.delete(2),
      () => rows.undo(),
      () => rows.redo(),
      () => rows.baseline(),
    ];
    for (const call of calls) accept(void call());
    const [insertion, deletion] = [
      { key: 2, before: undefined, after: row('N', 1, 2) },
      { key: 2, before: row('N', 1, 2), after: undefined },
    ];
    const edit = (before, after) => ({ key: 1, before: row(before), after: row(after) });
    expect(writes).toStrictEqual([edit('A', 'B'), insertion, deletion, insertion, deletion, edit('B', 'A')]);
  });

  test('is not made for equal fields, a new order, a control, a step, or a batch that fails or ends where it began', () => {
    const { rows, writes, server } = synced([{ id: 1, tags: [new Date(0)] }, { id: 2 }]);
    const counts = record(server.pending$).values;
    rows.next({ tags: [new Date(0)], note: undefined, id: 1 });
    rows.replaceAll(rows.values().reverse());
    rows
      .control(
        'id',
        k.oneOf((r) => r.id),
      )
      .set([2]);
    rows.step(k.map((r) => ({ ...r, shown: true })));
    rows.batch(() => rows.patch(2, { x: 1 }).patch(2, { x: undefined }));
    expect(() => rows.batch(() => rows.delete(1).undo(99))).toThrow(RangeError);
    expect([writes, counts]).toEqual([[], [0]]);
  });

  test('takes all that was edited while the last was on its way, and no key waits for another', () => {
    const { rows, writes, accept } = synced();
    for (const text of 'BCD') rows.patch(1, { text });
    rows.next(row('N', 1, 2));
    expect(writes.map(({ key }) => key)).toEqual([1, 2]);
    accept(row('B', 2));
    expect(writes.slice(2)).toEqual([{ key: 1, before: row('B', 2), after: row('D', 2) }]);
  });

  test('is not made for edits that were undone while the last was on its way', () => {
    const { rows, writes, accept, server } = synced();
    rows.patch(1, { text: 'B' }).patch(1, { text: 'C' }).undo();
    accept(row('B', 2));
    expect([writes.length, server.isPending(1), rows.redo().values()]).toEqual([1, false, [row('C', 2)]]);
  });

  test.each([
    ['end', (drag) => drag.end(), [2]],
    ['cancel', (drag) => drag.cancel(), []],
    ['undo', (_, rows) => rows.undo(), []],
    ['snapshot', (_, rows) => rows.snapshot(), [2]],
    ['another gesture', (_, rows) => rows.gesture(), [2]],
  ])("waits for a gesture's end: %s", (_, finish, written) => {
    const { rows, writes, server } = synced();
    const drag = rows.gesture();
    rows.patch(1, { x: 1 }).patch(1, { x: 2 });
    expect([writes, server.isPending(1)]).toEqual([[], true]);
    finish(drag, rows);
    expect([writes.map(({ after }) => after.x), server.isPending(1)]).toEqual([written, written.length > 0]);
  });

  test('does not wait for a gesture that has not edited its row', () => {
    const { rows, writes, accept } = synced();
    rows.patch(1, { text: 'B' }).patch(1, { text: 'C' }).gesture();
    rows.next(row('N', 1, 2));
    accept();
    expect(writes.map(({ after }) => after.text)).toEqual(['B', 'C']);
  });

  test('of a tombstone is a deletion', () => {
    const { rows, writes } = synced([row('A')], { tombstone: (r) => r.isGone });
    rows.next({ id: 1, isGone: true });
    expect(writes).toEqual([{ key: 1, before: row('A'), after: undefined }]);
  });

  test('has copies under `copy`, and a reply is copied too', () => {
    const { rows, writes, accept } = synced([{ id: 1, tags: [] }], { copy: true, key: (r) => ['row', r.id] });
    rows.patch(['row', 1], { tags: ['a'] });
    writes[0].key.pop();
    writes[0].after.tags.pop();
    const reply = { id: 1, by: ['ann'] };
    accept(reply);
    reply.by.pop();
    expect([rows.values(), writes.length]).toEqual([[{ id: 1, tags: ['a'], by: ['ann'] }], 1]);
  });

  test('may be of a row that has no fields', () => {
    const { rows, writes, accept, refuse, server } = synced(['a1'], { key: (text) => text[0] });
    rows.next('a2');
    refuse();
    rows.next('b1');
    accept();
    server.receive('b2');
    expect([rows.values(), writes.length]).toEqual([['a1', 'b2'], 2]);
  });
});

describe('an answer', () => {
  test('may be a promise that is kept or broken, or a throw', async () => {
    const rows = table([1, 2, 3].map((id) => row('A', 1, id)));
    const write = ({ key }) => {
      if (key === 3) throw new Error('offline');
      return key === 1 ? Promise.resolve(row('B', 2)) : Promise.reject(new Error('409'));
    };
    k.syncRows(rows, { write });
    for (const id of [1, 2, 3]) rows.patch(id, { text: 'B' });
    await new Promise(setImmediate);
    expect(rows.values()).toEqual([row('B', 2), row('A', 1, 2), row('A', 1, 3)]);
  });

  test('that is no promise or Observable is a refusal, and is reported', () => {
    const rows = table([row('A')]);
    k.syncRows(rows, { write: () => [row('B')] });
    expect(reported(() => rows.next(row('B')))).toEqual([expect.stringMatching(/^TypeError: syncRows: what write/)]);
    expect(rows.values()).toEqual([row('A')]);
  });

  test.each([
    ['the last value', [row('X', 9), row('B', 2)], row('B', 2)],
    ['some fields with the key', [{ id: 1, rev: 2 }], row('B', 2)],
    ['a field that is undefined', [{ id: 1, text: undefined }], { id: 1, rev: 1 }],
    ['no value', [], row('B')],
    ['an object with no key', [{ ok: true }], row('B')],
    ['an object with another key', [row('X', 2, 7)], row('B')],
    ['an instance', [Object.assign(new (class Response {})(), row('X'))], row('B')],
    ['null', [row('X'), null], row('B')],
  ])('gives a reply, or none: %s', (_, values, expected) => {
    const { rows, accept, writes } = synced();
    rows.next(row('B'));
    accept(...values);
    expect([rows.values(), writes.length]).toStrictEqual([[expected], 1]);
  });

  test.each([
    ['throws', (r) => r.meta.id],
    ['is made of missing parts', (r) => [r.meta?.id, 'row']],
    ['is the same for any object', (r) => `${r.meta?.id}`],
  ])('to an insertion is no reply if its key %s', (_, key) => {
    const { rows, accept } = synced([], { key });
    rows.next({ meta: { id: 1 } });
    accept({ ok: true });
    expect(rows.values()).toEqual([{ meta: { id: 1 } }]);
  });

  test('replaces a sent value in the states that have it, so a batch is still undone whole', () => {
    const { rows, accept } = synced([row('A'), row('A', 1, 2)]);
    rows.batch(() => rows.patch(1, { text: ' b ' }).patch(2, { text: 'C' }));
    rows.patch(1, { text: 'D' });
    accept(row('b', 2));
    accept(row('C', 2, 2));
    expect(rows.lookup(1)).toEqual(row('D', 2));
    expect([undone(rows), rows.atBaseline]).toEqual([
      [
        [row('b', 2), row('C', 2, 2)],
        [row('A', 2), row('A', 2, 2)],
      ],
      true,
    ]);
  });

  test('does not end a coalesced run', () => {
    const rows = table([row('')], { coalesce: 60_000 });
    k.syncRows(rows, { write: ({ after }) => of({ id: 1, rev: after.rev + 1 }) });
    for (const text of ['a', 'ab', 'abc']) rows.patch(1, { text });
    expect(undone(rows)).toEqual([[row('', 5)]]);
  });

  test('bypasses `equals`, as news does', () => {
    const { rows, accept, server } = synced([row('A')], { version, equals: (a, b) => a.text === b.text });
    const revs = record(rows.selectAll(k.map(version))).values;
    rows.next(row('B'));
    accept(row('B', 2));
    server.receive(row('B', 3));
    expect([rows.values(), revs.at(-1), undone(rows)]).toEqual([[row('B', 3)], [3], [[row('A', 3)]]]);
  });

  test('that is a tombstone deletes the row, whose version is remembered', () => {
    const { rows, accept, server } = synced([row('A')], { version, tombstone: (r) => r.isGone });
    rows.next(row('B'));
    accept({ id: 1, rev: 3, isGone: true });
    server.receive(row('Late', 2));
    expect([rows.values(), server.isPending(1)]).toEqual([[], false]);
  });

  test('is taken, and not written again, though `version` throws on it', () => {
    const { rows, accept, writes, server } = synced([], { version: (r) => r.at.getTime() });
    rows.next({ id: 1, at: new Date(0) });
    expect(reported(() => accept({ id: 1, at: '1970-01-02' }))).toContainEqual(expect.stringContaining('getTime'));
    expect([rows.values(), writes.length, server.isPending(1)]).toEqual([[{ id: 1, at: '1970-01-02' }], 1, false]);
  });

  test('on which `tombstone` throws is reported, and its row is neither left pending nor written again', () => {
    const { rows, accept, writes, server } = synced([row('A')], { tombstone: (r) => r.text.startsWith('#') });
    const counts = record(server.pending$).values;
    rows.patch(1, { text: 'B' });
    expect(reported(() => accept(row(null, 2)))).toEqual([expect.stringContaining('null')]);
    expect([rows.values(), counts]).toEqual([[row('B')], [0, 1, 0]]);
    rows.next(row('N', 1, 2));
    expect(writes.map(({ key }) => key)).toEqual([1, 2]);
  });
});

describe('a refusal', () => {
  test('takes back only what was refused, and what was edited since is written next', () => {
    const { rows, writes, refuse } = synced();
    rows.patch(1, { text: 'B', x: 1 }).patch(1, { x: 2, done: true });
    refuse();
    expect(writes[1]).toEqual({ key: 1, before: row('A'), after: { ...row('A'), x: 2, done: true } });
    refuse();
    expect([rows.values(), rows.canUndo, rows.atBaseline, writes.length]).toEqual([[row('A')], false, true, 2]);
  });

  test("takes the row back under rewind 'steps' too", () => {
    const { rows, refuse } = synced([row('A')], { rewind: 'steps' });
    rows.patch(1, { text: 'B' });
    refuse();
    expect(rows.values()).toEqual([row('A')]);
  });

  test('deletes an insertion, unless it was edited since', () => {
    const { rows, writes, refuse } = synced([]);
    rows.next(row(''));
    rows.patch(1, { text: 'Named' });
    refuse();
    expect(writes[1]).toEqual({ key: 1, before: undefined, after: row('Named') });
    refuse();
    expect([rows.values(), rows.canUndo, writes.length]).toEqual([[], false, 2]);
  });

  test('brings a deleted row back to its place in the states that lack it', () => {
    const { rows, refuse } = synced([1, 2, 3].map((id) => ({ id })));
    rows.delete(2).next({ id: 4 });
    rows.next({ id: 2, isNew: true });
    refuse();
    const ids = (values) => values.map(({ id }) => id).join('');
    expect([rows.values(), ...undone(rows)].map(ids)).toEqual(['1342', '1234', '123']);
  });
});

describe("a reply with an id of the server's", () => {
  const draft = { id: 'draft', text: 'N' };

  test('moves the row in its place, with its later edits, and ends its undo', () => {
    const { rows, writes, accept, server } = synced([]);
    rows.next(draft);
    rows.next(row('Z'));
    rows.patch('draft', { text: 'Ne' });
    accept(row('N', 1, 7));
    expect([server.isPending('draft'), server.isPending(7)]).toEqual([false, true]);
    expect(writes[2]).toEqual({ key: 7, before: row('N', 1, 7), after: row('Ne', 1, 7) });
    expect([rows.values(), undone(rows)]).toEqual([[row('Ne', 1, 7), row('Z')], [[row('Ne', 1, 7)]]]);
  });

  test('moves a deletion too', () => {
    const { rows, writes, accept } = synced([]);
    rows.next(draft);
    rows.undo();
    accept({ id: 7 });
    expect([rows.values(), rows.canRedo]).toEqual([[], false]);
    expect(writes.slice(1)).toEqual([{ key: 7, before: { id: 7, text: 'N' }, after: undefined }]);
  });

  test.each([
    ['an edit', UNVERSIONED, (server) => server.receive(row('Later', 2, 7)), [row('Later', 2, 7)]],
    ['a removal', UNVERSIONED, (server) => server.remove(7), []],
    ['unless its version is older', undefined, (server) => server.receive(row('Old', 0, 7)), [row('N', 1, 7)]],
  ])('comes before news of that id: %s', (_, options, tell, expected) => {
    const { rows, writes, accept, server } = synced([], options);
    rows.next(draft);
    tell(server);
    accept(row('N', 1, 7));
    expect([rows.values(), writes.length]).toEqual([expected, 1]);
  });

  test('may use the id of a row that I have deleted', () => {
    const { rows, accept } = synced([row('Old', 5, 7)]);
    accept(void rows.delete(7));
    rows.next(draft);
    accept(row('N', 1, 7));
    expect(rows.values()).toEqual([row('N', 1, 7)]);
  });

  test("does not have the app's outside changes written", () => {
    const { rows, writes, accept } = synced([]);
    rows.next(draft);
    outside(rows, () => rows.patch('draft', { seen: true }));
    accept({ id: 7 });
    expect([rows.values(), writes.length]).toEqual([[{ id: 7, text: 'N', seen: true }], 1]);
  });
});

describe('what is taken as done on the server', () => {
  test("the app's own outside changes, also while the row is being written", () => {
    const { rows, writes, refuse } = synced([row('A'), row('Z', 1, 2)]);
    outside(rows, () => rows.delete(2).next(row('N', 1, 3)));
    rows.patch(1, { text: 'B' });
    outside(rows, () => rows.patch(1, { by: 'bob' }));
    refuse();
    expect([rows.values(), writes.length]).toEqual([[{ ...row('A'), by: 'bob' }, row('N', 1, 3)], 1]);
  });

  test.each([
    [3, row('X', 3)],
    [1, row('B', 2)],
  ])('an outside row at version %d, against a reply at version 2', (rev, expected) => {
    const { rows, writes, accept } = synced();
    rows.patch(1, { text: 'B' });
    outside(rows, () => rows.next(row('X', rev)));
    accept(row('B', 2));
    expect([rows.values(), writes.length]).toEqual([[expected], 1]);
  });

  test('`clear` and `restore`, after which earlier answers are ignored', () => {
    const { rows, writes, accept, refuse, server } = synced();
    const saved = rows.patch(1, { text: 'B' }).save();
    rows.clear();
    accept(row('B', 2));
    expect([rows.values(), server.isPending(1)]).toEqual([[], false]);
    rows.next(row('C'));
    rows.restore(saved);
    refuse();
    expect([rows.values(), writes.length]).toEqual([[row('B')], 2]);
    rows.undo();
    expect(writes[2]).toEqual({ key: 1, before: row('B'), after: row('A') });
  });

  test('but not the rows that a `restore` with no values leaves alone', () => {
    const { rows, writes, refuse } = synced([row('A')], { rewind: 'steps' });
    const filters = rows.save({ values: false });
    rows.patch(1, { text: 'B' }).patch(1, { x: 1 }).restore(filters);
    refuse();
    expect(writes[1]).toEqual({ key: 1, before: row('A'), after: { ...row('A'), x: 1 } });
  });
});

test('a large batch that is answered at once needs no deep stack', () => {
  const rows = table([]);
  const server = k.syncRows(rows, { write: () => EMPTY });
  const counts = record(server.pending$).values;
  rows.replaceAll(Array.from({ length: 10_000 }, (_, id) => ({ id })));
  expect([rows.length, counts[1], counts.at(-1)]).toEqual([10_000, 10_000, 0]);
});
