// `receive`, `remove` and `refresh`.
import { EMPTY, of, Subject, throwError } from 'rxjs';
import { record } from '../../support/run.js';
import { outside } from '../../support/tables.js';
import { row, synced, undone, UNVERSIONED } from './support.js';

const version = (r) => r.rev;

describe('news', () => {
  test('adds, edits and removes rows in every state, and is not written', () => {
    const { rows, writes, accept, server } = synced([row('A'), row('Z', 1, 2)]);
    accept(void rows.patch(1, { text: 'B' }));
    server.receive({ ...row('B', 2), by: 'bob' });
    server.receive(row('N', 1, 3));
    server.remove(2);
    expect([writes.length, undone(rows)]).toEqual([1, [[{ ...row('A', 2), by: 'bob' }, row('N', 1, 3)]]]);
  });

  test('waits for a write, and is then one change with its answer', () => {
    const { rows, accept, server } = synced();
    rows.patch(1, { text: 'B' });
    const changes = record(rows.changes$).values;
    server.receive(row('C', 3));
    server.receive(row('D', 4));
    expect(changes).toEqual([]);
    accept(row('B', 2));
    expect(changes).toMatchObject([{ cause: 'outside', rows: [{ before: row('B'), after: row('D', 4) }] }]);
  });

  test('leaves the fields that the user has edited and not yet sent', () => {
    const { rows, writes, refuse, server } = synced();
    rows.patch(1, { x: 1 }).patch(1, { text: 'Mine' });
    server.receive({ ...row('Theirs', 2), by: 'bob' });
    refuse();
    const [before, after] = ['Theirs', 'Mine'].map((text) => ({ ...row(text, 2), by: 'bob' }));
    expect(writes[1]).toEqual({ key: 1, before, after });
  });

  test('leaves such a field even if some of the news that waited had the same value', () => {
    const { rows, writes, accept, server } = synced([{ id: 1, done: false }], UNVERSIONED);
    accept(void rows.patch(1, { done: true }));
    rows.patch(1, { done: false }).patch(1, { done: true });
    for (const done of [true, false]) server.receive({ id: 1, done });
    accept();
    expect([rows.lookup(1).done, writes.map(({ after }) => after.done)]).toEqual([true, [true, false, true]]);
  });

  test('that removes a row deletes it, edited or not', () => {
    const { rows, writes, accept, server } = synced([row('A'), row('Z', 1, 2)]);
    rows.patch(1, { text: 'B' }).patch(1, { text: 'C' });
    const drag = rows.gesture();
    rows.patch(2, { x: 1 });
    for (const id of [1, 2]) server.remove(id);
    accept();
    drag.cancel();
    expect([rows.values(), rows.canUndo, writes.length]).toEqual([[], false, 1]);
  });

  test('is copied at once under `copy`, though it waits', () => {
    const { rows, accept, server } = synced([row('A')], { copy: true, version });
    rows.patch(1, { text: 'B' });
    const [pushed, listed] = [row('C', 2), { ...row('C', 3), by: 'bob' }];
    server.receive(pushed);
    server.refresh(() => of([listed])).subscribe();
    pushed.rev = listed.by = 99;
    accept();
    expect(rows.values()).toEqual([{ ...row('C', 3), by: 'bob' }]);
  });

  test('that is no row, or on which a callback throws, is an error and changes nothing', () => {
    const { rows, accept, server } = synced([row('A')], { version: (r) => r.rev.valueOf() });
    rows.patch(1, { text: 'B' });
    expect(() => server.receive(null)).toThrow('receive: the row must be a row');
    expect(() => server.receive({ id: 1 })).toThrow('valueOf');
    accept(row('B', 2));
    expect([rows.values(), server.isPending(1)]).toEqual([[row('B', 2)], false]);
  });
});

describe('news during a gesture', () => {
  const card = (x, name = 'a') => ({ id: 1, x, name });

  test.each([
    ['cancel', card(5, 'b'), []],
    ['end', card(9, 'b'), [{ key: 1, before: card(5, 'b'), after: card(9, 'b') }]],
  ])('is hidden where the gesture has edited, until its %s', (finish, expected, written) => {
    const { rows, writes, server } = synced([card(0)], UNVERSIONED);
    const drag = rows.gesture();
    rows.patch(1, { x: 9 });
    server.receive(card(5, 'b'));
    expect(rows.values()).toEqual([card(9, 'b')]);
    drag[finish]();
    expect([rows.values(), writes]).toEqual([[expected], written]);
  });

  test.each([
    ['cancel', card(2, 'c'), 0],
    ['end', card(9, 'c'), 1],
  ])('of a key that it has inserted goes on being taken, until its %s', (finish, expected, written) => {
    const { rows, writes, server } = synced([], UNVERSIONED);
    const drag = rows.gesture();
    rows.next({ id: 1, x: 9 });
    server.receive(card(1, 'b'));
    server.receive(card(2, 'c'));
    drag[finish]();
    expect([rows.values(), writes.length]).toEqual([[expected], written]);
  });
});

describe('late echoes', () => {
  test.each([
    ['numbers', (rev) => rev],
    ['dates', (rev) => new Date(rev)],
    ['strings', (rev) => new Date(rev).toISOString()],
  ])('are ignored by versions that are %s', (_, kind) => {
    const { rows, accept, server } = synced([row('A')], { version: (r) => kind(r.rev) });
    accept(void rows.patch(1, { text: 'B' }), row('B', 2));
    accept(void rows.patch(1, { text: 'C' }), row('C', 3));
    server.receive(row('B', 2));
    server.receive(row('Same', 3));
    expect([rows.values(), rows.undoLabels.length]).toEqual([[row('C', 3)], 2]);
  });

  test('win with no version, or with one that cannot be compared', () => {
    for (const options of [UNVERSIONED, { version }]) {
      const { rows, server } = synced([row('A', new Date(5))], options);
      server.receive(row('B', '1970-01-02T00:00:00Z'));
      expect(rows.lookup(1).text).toBe('B');
    }
  });

  test('do not bring back a row that I have deleted, until news removes its key', () => {
    const { rows, accept, server } = synced([row('A', 2)]);
    accept(void rows.delete(1), { id: 1, rev: 4 });
    server.receive(row('Late', 3));
    server.remove(1);
    expect([rows.values(), rows.canUndo]).toEqual([[], true]);
    server.receive(row('Anew', 1));
    expect(rows.values()).toEqual([row('Anew', 1)]);
  });

  test('that wait for a write do not hide the newer news before them', () => {
    const { rows, accept, server } = synced();
    rows.patch(1, { text: 'B' });
    server.receive(row('Theirs', 3));
    server.receive(row('B', 2));
    accept(row('B', 2));
    expect(rows.values()).toEqual([row('Theirs', 3)]);
  });

  test('are not mistaken for a row that is removed and made anew during my write', () => {
    const { rows, refuse, server } = synced([row('A', 5)]);
    rows.patch(1, { text: 'B' });
    server.remove(1);
    server.receive(row('Anew', 1));
    refuse();
    expect(rows.values()).toEqual([row('Anew', 1)]);
  });

  test('are judged by the version in the reply, where the server counts afresh for a row that I insert again', () => {
    const { rows, accept, server } = synced([row('A', 5)]);
    accept(void rows.delete(1));
    rows.undo();
    server.receive(row('A', 5));
    server.remove(1);
    server.receive(row('A', 1));
    accept(row('A', 1));
    server.receive(row('Theirs', 2));
    expect(rows.values()).toEqual([row('Theirs', 2)]);
  });

  test('of a deletion do not take back its undo while that waits', () => {
    const { rows, writes, accept, server } = synced();
    rows.delete(1).undo();
    server.remove(1);
    accept();
    expect([rows.values(), writes[1]]).toEqual([[row('A')], { key: 1, before: undefined, after: row('A') }]);
  });

  test.each([{ version }, UNVERSIONED])(
    'of a deletion cost no undo if the echo of its undo has come too',
    (options) => {
      const { rows, accept, server } = synced([row('A')], options);
      accept(void rows.delete(1).undo());
      server.remove(1);
      server.receive(row('A', 3));
      accept(row('A', 3));
      expect([rows.values(), rows.canRedo]).toEqual([[row('A', 3)], true]);
    },
  );

  test('of a deletion are ignored as tombstones with an older version, but not with the same', () => {
    const { rows, server } = synced([row('A', 3)], { version, tombstone: (r) => r.isGone });
    server.receive({ id: 1, rev: 2, isGone: true });
    expect(rows.length).toBe(1);
    server.receive({ id: 1, rev: 3, isGone: true });
    expect(rows.length).toBe(0);
  });
});

describe('refresh', () => {
  /** Starts a refresh, and gives the function that answers it. */
  function begin(server) {
    const list$ = new Subject();
    server.refresh(() => list$).subscribe();
    return (...list) => list$.next(list);
  }

  test('loads for each subscription, takes the first list as one change, and completes with no value', () => {
    const { rows, writes, server } = synced([row('A'), row('Y', 1, 2), row('Z', 1, 3)]);
    const [unchanged] = rows.values();
    const changes = record(rows.changes$).values;
    const load = jest.fn(() => of(new Set([row('N', 1, 4), row('Y2', 2, 2), row('A')]), []));
    const refresh$ = server.refresh(load);
    expect(load).not.toHaveBeenCalled();
    for (let n = 0; n < 2; n++) expect(record(refresh$)).toEqual({ values: [], ending: 'complete' });
    expect(rows.values()).toEqual([row('A'), row('Y2', 2, 2), row('N', 1, 4)]);
    expect(rows.lookup(1)).toBe(unchanged);
    expect([load.mock.calls.length, changes.length, writes, rows.canUndo]).toEqual([2, 1, [], false]);
  });

  test('takes a promise, and a tombstone in its list as a row that is lacking', async () => {
    const { rows, server } = synced([row('A')], { tombstone: (r) => r.isGone });
    await server.refresh(async () => [{ id: 1, isGone: true }, row('N', 1, 2)]).forEach(() => {});
    expect(rows.values()).toEqual([row('N', 1, 2)]);
  });

  test('adds, removes and updates no row that has been pending or had news since it began', () => {
    const { rows, accept, server } = synced(
      [1, 2, 3, 4].map((id) => row('A', 1, id)),
      UNVERSIONED,
    );
    rows.patch(1, { text: 'Mine' });
    const answer = begin(server);
    rows.delete(2).next(row('Mine', 1, 5));
    for (let n = 0; n < 3; n++) accept();
    server.remove(3);
    server.receive(row('News', 1, 6));
    outside(rows, () => rows.next(row('Outside', 1, 7)));
    rows.replaceAll(rows.values().map((one) => ({ ...one })));
    answer(...[1, 2, 3, 4].map((id) => row('Listed', 1, id)));
    expect(rows.values().map(({ id, text }) => id + text)).toEqual(['1Mine', '4Listed', '5Mine', '6News', '7Outside']);
  });

  test('updates such a row if its version is newer, once its write is answered', () => {
    const { rows, accept, server } = synced([row('A'), row('A', 1, 2)]);
    const answer = begin(server);
    rows.patch(1, { text: 'B' }).patch(2, { text: 'B' });
    answer(row('C', 3), row('A', 1, 2));
    accept(row('B', 2));
    accept(row('B', 2, 2));
    expect(rows.values()).toEqual([row('C', 3), row('B', 2, 2)]);
  });

  test.each([[[0, 1]], [[1, 0]]])('ends with the later of two lists, answered in the order %j', (order) => {
    const { rows, server } = synced([], UNVERSIONED);
    const answers = [begin(server), begin(server)];
    for (const index of order) answers[index](row(`List ${index}`), row('Only', 1, 10 + index));
    expect(rows.values().map(({ id, text }) => id + text)).toEqual(['1List 1', '11Only']);
  });

  test('does not lose an insertion that an earlier list had under the id that the server made', () => {
    const { rows, accept, server } = synced([]);
    rows.next({ id: 'draft', text: 'N' });
    const [first, second] = [begin(server), begin(server)];
    first(row('N', 1, 7));
    second();
    accept(row('N', 1, 7));
    expect(rows.values()).toEqual([row('N', 1, 7)]);
  });

  test.each([
    ['an error', () => throwError(() => new Error('503')), '503'],
    ['a throw', () => JSON.parse('{'), 'JSON'],
    ['a bare list', () => [], 'refresh: what load gives must be a promise or an Observable'],
    ['no list', () => of({ rows: [] }), 'refresh: what load gives must be a list of rows'],
    ['a text', () => of(''), 'refresh: what load gives must be a list of rows'],
    ['a list with a bad row', () => of([row('B', 2), null]), 'null'],
  ])('fails on %s, which changes nothing and holds back no earlier list', (_, load, message) => {
    const { rows, server } = synced();
    const earlier = begin(server);
    expect(record(server.refresh(load)).ending.error.message).toContain(message);
    expect(rows.values()).toEqual([row('A')]);
    earlier();
    expect(rows.values()).toEqual([]);
  });

  test('changes nothing if `load` completes with no list', () => {
    const { rows, server } = synced();
    expect([record(server.refresh(() => EMPTY)).ending, rows.length]).toEqual(['complete', 1]);
  });

  test('needs a function', () => {
    expect(() => synced().server.refresh(of([]))).toThrow('refresh: load must be a function');
  });
});
