// Its arguments, what is pending, its end, and calls from inside other calls.
import { of, Subject } from 'rxjs';
import * as k from '../../../src/index.js';
import { Watched } from '../../support/reachable.js';
import { record } from '../../support/run.js';
import { row, synced, table } from './support.js';

const write = async () => {};
const after = (call) => {
  const rows = table([]);
  call(rows);
  return rows;
};

test.each([
  ['no subject', () => new Subject(), { write }, 'the subject must be'],
  ['no key', () => new k.KnifeSubject(), { write }, 'needs the key option'],
  ['bufferSize', () => table([], { bufferSize: 5 }), { write }, 'cannot have bufferSize'],
  ['windowTime', () => table([], { windowTime: 5 }), { write }, 'cannot have windowTime'],
  ['a join', () => k.leftJoin(table([]), table([]), String, String), { write }, 'is read-only'],
  ['groups', () => k.groupRows(table([]), String, k.size()), { write }, 'is read-only'],
  ['a completed subject', () => after((rows) => rows.complete()), { write }, 'has ended'],
  ['a failed subject', () => after((rows) => rows.error('no')), { write }, 'has ended'],
  ['an unsubscribed subject', () => after((rows) => rows.unsubscribe()), { write }, 'has ended'],
  ['no options', () => table([]), undefined, 'write must be a function'],
  ['a version that is no function', () => table([]), { write, version: 'rev' }, 'version must be a function'],
  ['an unknown option', () => table([]), { write, retry: 3 }, 'unknown option "retry"'],
])('refuses %s', (_, subject, options, message) => {
  expect(() => k.syncRows(subject(), options)).toThrow(TypeError);
  expect(() => k.syncRows(subject(), options)).toThrow(new RegExp(`^syncRows: .*${message}`));
});

test("takes the present values as the server's, whatever the history and the controls", () => {
  const rows = table([row('A')]).patch(1, { text: 'B' });
  rows.control(
    'text',
    k.oneOf((r) => r.text),
    { initial: ['hidden'] },
  );
  const write = jest.fn(async () => {});
  k.syncRows(rows, { write });
  rows.undo();
  expect(write.mock.calls).toEqual([[{ key: 1, before: row('B'), after: row('A') }]]);
});

describe('what is pending', () => {
  test('is counted once for a batch, and stays so between two writes of a key', () => {
    const { rows, accept, server } = synced([], { key: (r) => ['row', r.id] });
    const { isPending, pending$ } = server;
    const counts = record(pending$).values;
    rows.replaceAll([row('A'), row('A', 1, 2)]).patch(['row', 1], { text: 'B' });
    accept();
    accept();
    expect([isPending(['row', 1]), isPending(['row', 2]), record(pending$).values]).toEqual([true, false, [1]]);
    accept();
    expect(counts).toEqual([0, 2, 1, 0]);
  });

  test('is right for a subscriber that hears of an edit and of its answer', () => {
    const { rows, accept, server } = synced();
    const seen = [];
    rows.selectAll().subscribe(() => seen.push(server.isPending(1)));
    rows.patch(1, { text: 'B' });
    accept(row('B', 2));
    expect(seen).toEqual([false, true, false]);
  });
});

describe.each([
  ['unsubscribe', ({ server }) => server.unsubscribe()],
  ["the subject's completion", ({ rows }) => rows.complete()],
  ["the subject's error", ({ rows }) => rows.error('no')],
  ["the subject's unsubscribe", ({ rows }) => rows.unsubscribe()],
])('%s', (_, end) => {
  test('abandons writes and refreshes, completes pending$, and lets go of the subject', () => {
    const sync = synced();
    const { rows, writes, answers, server } = sync;
    const list$ = new Subject();
    const [counts, refresh] = [record(server.pending$), record(server.refresh(() => list$))];
    rows.patch(1, { text: 'B' }).patch(1, { text: 'C' });
    end(sync);
    expect([counts.ending, refresh.ending]).toEqual(['complete', 'complete']);
    expect([answers[0].observed, list$.observed, rows.observed, server.isPending(1)]).not.toContain(true);

    server.receive(row('X', 2));
    server.remove(1);
    expect(record(server.refresh(() => of([]))).ending).toBe('complete');
    expect([rows.values(), writes.length]).toEqual([[row('C')], 1]);
  });
});

describe('calls from inside other calls', () => {
  test('nothing is written once an earlier subscriber has unsubscribed', () => {
    const rows = table([]);
    rows.changes$.subscribe(() => server.unsubscribe());
    const write = jest.fn(async () => {});
    const server = k.syncRows(rows, { write });
    rows.next(row('A'));
    expect([write.mock.calls, server.isPending(1)]).toEqual([[], false]);
  });

  test("nor after `write` has, and that write's answer is not awaited", () => {
    const rows = table([]);
    const answer$ = new Subject();
    const write = jest.fn(() => (server.unsubscribe(), answer$));
    const server = k.syncRows(rows, { write });
    rows.replaceAll([row('A'), row('B', 1, 2)]);
    expect([write.mock.calls.length, answer$.observed]).toEqual([1, false]);
  });

  test('an edit from the first emission of `pending$` waits its turn', () => {
    const { rows, server } = synced();
    const counts = [];
    server.pending$.subscribe((count) => {
      if (count === 0) rows.patch(1, { text: 'B' });
      counts.push(count);
    });
    expect(counts).toEqual([0, 1]);
  });

  test("a subscriber's news and edits keep their order", () => {
    const { rows, writes, server } = synced([]);
    rows.changes$.pipe(k.first()).subscribe(() => {
      server.receive(row('N', 1, 2));
      rows.patch(2, { text: 'Mine' });
    });
    server.receive(row('A'));
    expect(writes).toEqual([{ key: 2, before: row('N', 1, 2), after: row('Mine', 1, 2) }]);
  });

  test('news waits for a batch, even one that fails, and later news does not overtake it', () => {
    const rows = table([row('A')]);
    rows.changes$.pipe(k.first()).subscribe(() => server.receive(row('Second')));
    const server = k.syncRows(rows, { write });
    rows.batch(() => {
      server.receive(row('First'));
      rows.next(row('N', 1, 2));
      expect(rows.lookup(1)).toEqual(row('A'));
    });
    expect(rows.lookup(1)).toEqual(row('Second'));
    expect(() => rows.batch(() => (server.remove(1), rows.undo(99)))).toThrow(RangeError);
    expect(rows.lookup(1)).toBeUndefined();
  });

  test('`write` may give news before it refuses, as after a conflict', () => {
    const rows = table([row('A')]);
    const conflict = () => {
      server.receive(row('Theirs', 2));
      throw new Error('409');
    };
    const server = k.syncRows(rows, { write: conflict });
    rows.patch(1, { text: 'Mine' });
    expect([rows.values(), server.isPending(1)]).toEqual([[row('Theirs', 2)], false]);
  });
});

test('it holds no row that has left every state, during its life or after', async () => {
  const watched = new Watched();
  const rows = table([watched.add(row('A'))], { rewind: 'steps' });
  const server = k.syncRows(rows, {
    write: ({ after }) => of(watched.add({ ...after, rev: 2 })),
    version: (r) => r.rev,
  });
  rows.next(watched.add(row('B')));
  server.receive(watched.add(row('C', 3)));
  expect(await watched.reachable()).toEqual([]);
  watched.add(rows.lookup(1));
  server.unsubscribe();
  rows.clear();
  expect([await watched.reachable(), server.isPending(1)]).toEqual([[], false]);
});
