import * as k from '../../src/index.js';
import { HandClock } from '../support/clock.js';
import { numbers, record } from '../support/run.js';
import { changesOf, failingBatch, outside, statesOf, tableOf, text, viaJson } from '../support/tables.js';

const emit = (subject, ...rows) => rows.forEach((row) => subject.next(row));
const theirs = (subject, ...rows) => outside(subject, () => emit(subject, ...rows));

describe('an outside change', () => {
  test('holds in the past, the future and the baseline, and makes nothing dirty', () => {
    const editor = tableOf('a0 b0 c0');
    emit(editor, 'a1', 'a2');
    editor.undo().snapshot();
    const clean = record(editor.atBaseline$);
    outside(editor, () => emit(editor.delete('c'), 'b9', 'd9'));
    expect(clean.values).toEqual([true]);
    expect(statesOf(editor)).toEqual(['a0 b9 d9', 'a1 b9 d9', 'a2 b9 d9']);
    expect(text(editor.redo().baseline())).toBe('a1 b9 d9');
  });

  test.each(['undo', 'baseline'])('that overfills the baseline leaves the subject clean after %s', (rewind) => {
    const editor = tableOf('a0 b0 c0', { bufferSize: 3 }).delete('b');
    theirs(editor, 'd9');
    expect(editor.atBaseline).toBe(false);
    editor[rewind]();
    expect([text(editor), editor.atBaseline]).toEqual(['b0 c0 d9', true]);
    emit(editor, 'b1');
    expect(editor.atBaseline).toBe(false);
  });

  test('is heard by subscribers, in one snapshot, and leaves earlier snapshots as they were', () => {
    const editor = tableOf('a0');
    const [heard, snapshots] = [record(editor), record(editor.snapshots$)];
    theirs(editor, 'a8', 'b9');
    expect([heard.values, snapshots.values.map(text)]).toEqual([
      ['a0', 'a8', 'b9'],
      ['a0', 'a8 b9'],
    ]);
  });

  test('is taken back by no rewind, but a later change of its key is', () => {
    const editor = theirs(tableOf('a0'), 'a9');
    editor.next('a1');
    expect([statesOf(editor), text(editor.baseline())]).toEqual([['a9', 'a1'], 'a9']);
  });

  test('takes the place that its key has now, or else the last', () => {
    const editor = tableOf('a0 b0 c0');
    editor.batch(() => editor.delete('a').next('c1'));
    expect(statesOf(theirs(editor, 'a9', 'b9'))).toEqual(['b9 c0 a9', 'b9 c1 a9']);
  });

  test('is last in a state that has rows which the present lacks', () => {
    const editor = tableOf('a0');
    editor.next('b1');
    expect(statesOf(theirs(editor.undo(), 'c9'))).toEqual(['a0 c9', 'a0 b1 c9']);
  });

  test('leaves a change of order to be undone', () => {
    const editor = tableOf('a0 b0 c0', { equals: true }).replaceAll(['c0', 'a0', 'b0']);
    expect(statesOf(theirs(editor, 'a9'))).toEqual(['a9 b0 c0', 'c0 a9 b0']);
  });

  test('a delete holds though the key is absent now', () => {
    const editor = tableOf('a0 b0');
    editor.batch(() => editor.delete('a').next('b1'));
    expect(statesOf(outside(editor, () => editor.delete('a')))).toEqual(['b0', 'b1']);
  });

  test('a tombstone is a delete', () => {
    const editor = tableOf('a0 b0', { tombstone: (row) => row[1] === '-' }).delete('a');
    expect(statesOf(theirs(editor, 'a-'))).toEqual(['b0']);
  });

  test('a list emits its values, and deletes the present keys that it lacks', () => {
    const editor = tableOf('a0 b0 c0 d0').delete('d');
    expect(statesOf(outside(editor, () => editor.replaceAll(['e9', 'c9', 'a9'])))).toEqual(['a9 c9 d0 e9', 'a9 c9 e9']);
  });

  test("an echo of a value or of a control's erases nothing", () => {
    const editor = tableOf('a0 b0', { equals: true });
    const count = editor.control('count', k.first);
    editor.next('a1');
    count.set(1);
    outside(editor, () => {
      editor.next('a1');
      editor.replaceAll(['a1', 'b0']);
      count.set(1);
    });
    expect([statesOf(editor), editor.atBaseline]).toEqual([['a0 b0', 'a1 b0', 'a1'], false]);
  });

  test('a change of which nothing is left leaves the history, with its label', () => {
    const editor = tableOf('a0 b0');
    for (const row of ['a1', 'b1', 'a2', 'b2']) editor.batch(() => editor.next(row), { label: row });
    theirs(editor.undo(2), 'b9');
    expect([editor.undoLabel, editor.redoLabel, statesOf(editor)]).toEqual(['a1', 'a2', ['a0 b9', 'a1 b9', 'a2 b9']]);
    expect([statesOf(theirs(editor, 'a9')), editor.atBaseline]).toEqual([['a9 b9'], true]);
  });

  test('a snapshot is published when only the history has changed', () => {
    const editor = tableOf('a0').delete('a');
    const snapshots = record(editor.snapshots$);
    outside(editor, () => editor.delete('a'));
    outside(editor, () => editor.delete('a'));
    expect(snapshots.values.map(({ canUndo }) => canUndo)).toEqual([true, false]);
  });

  test('leaves steps to be undone', () => {
    const editor = tableOf('a0 b0').step(k.reverse());
    expect(statesOf(theirs(editor, 'a9'))).toEqual(['a9 b0', 'b0 a9']);
  });

  test.each(['all', 'steps'])('sets a control in every state, under %s', (rewind) => {
    const table = tableOf('a0 b0 c0', { rewind });
    const order = table.control('order', (reverse) => k.sort({ reverse }));
    const count = table.control('count', k.first);
    count.set(1);
    order.set(true);
    outside(table, () => count.set(2));
    expect([statesOf(table), table.undo().atBaseline]).toEqual([['a0 b0', 'c0 b0'], true]);
  });

  test('neither joins nor ends a gesture, and cancel keeps it', () => {
    const editor = tableOf('a0 b0');
    const drag = editor.gesture('Move');
    emit(editor, 'a1', 'b1');
    emit(theirs(editor, 'b9'), 'a2');
    drag.cancel();
    expect(statesOf(editor)).toEqual(['a0 b9']);
  });

  test('of the very row that is being dragged is where undo goes', () => {
    const editor = tableOf('a0');
    const drag = editor.gesture();
    editor.next('a1');
    theirs(editor, 'a9').next('a2');
    drag.end();
    expect(statesOf(editor)).toEqual(['a9', 'a2']);
  });

  test('neither joins nor ends a coalesced run', () => {
    const editor = tableOf('a0', { coalesce: Infinity });
    editor.next('a1');
    theirs(editor, 'b9').next('a2');
    expect(statesOf(editor)).toEqual(['a0 b9', 'a2 b9']);
  });

  test('that fails has not happened in any state', () => {
    const editor = tableOf('a0');
    editor.next('a1');
    failingBatch(editor, () => editor.next('a9'), { undoable: false });
    outside(editor, () => {
      failingBatch(editor, () => editor.next('a9'));
      editor.batch(() => editor.next('b9'), { label: 'Theirs' });
    });
    expect([statesOf(editor), editor.undoLabel]).toEqual([['a0 b9', 'a1 b9'], undefined]);
  });

  test('from inside a subscriber waits its turn, and has its own cause', () => {
    const editor = tableOf('');
    editor.subscribe((row) => row === 'a1' && theirs(editor, 'b9'));
    const changes = changesOf(editor);
    editor.batch(() => editor.next('a1'));
    expect([changes.slice(), statesOf(editor)]).toEqual([
      ['change: >a1', 'outside: >b9'],
      ['b9', 'a1 b9'],
    ]);
  });

  test('overfills no state', () => {
    const editor = tableOf('a0 b0', { bufferSize: 2 }).delete('b');
    expect(statesOf(theirs(editor, 'c9'))).toEqual(['b0 c9', 'a0 c9']);
  });

  test('expires in every state, and brings back no earlier value', () => {
    const clock = new HandClock();
    const editor = tableOf('a8', { windowTime: 10, timestamp: (row) => Number(row[1]), scheduler: clock });
    editor.next('b8');
    theirs(editor, 'a1');
    clock.pass(11);
    expect(statesOf(editor)).toEqual(['', 'b8']);
  });

  test('survives save and restore, with each value held once', () => {
    const editor = tableOf('a0 b0');
    emit(editor, 'a1', 'a2');
    const saved = viaJson(theirs(editor.undo(2), 'b9').save());
    const other = tableOf('').restore(saved);
    expect([saved.format, saved.rows.map(({ value }) => value).sort()]).toEqual([1, ['a0', 'a1', 'a2', 'b9']]);
    expect([other.atBaseline, statesOf(other)]).toEqual([true, ['a0 b9', 'a1 b9', 'a2 b9']]);
  });

  test('goes along when a knife is piped into another', () => {
    const giver = tableOf('a0', {}, k.Knife);
    giver.next('a1');
    const taker = theirs(giver, 'b9').pipe(new k.Knife());
    theirs(giver, 'c9');
    expect(statesOf(taker.back())).toEqual(['a0 b9 c9', 'a1 b9 c9']);
  });

  test('runs the callbacks of a select for its own row only, and so does an undo after it', () => {
    const editor = new k.KnifeSubject({ key: ({ id }) => id, initial: numbers(500).map((id) => ({ id, n: 0 })) });
    const read = jest.fn(({ n }) => n);
    const totals = record(editor.select(k.sum(read)));
    editor.next({ id: 1, n: 1 });
    read.mockClear();
    theirs(editor, { id: 2, n: 10 }).undo();
    expect([totals.values, read.mock.calls.length]).toEqual([[0, 1, 11, 10], 2]);
  });
});

describe('an outside batch refuses', () => {
  test.each([
    ['step', k.reverse()],
    ['append', 'z0'],
    ['prepend', 'z0'],
    ['undo', 1],
    ['redo', 0],
    ['baseline', undefined],
    ['original', undefined],
    ['clear', undefined],
    ['restore', tableOf('').save()],
  ])('%s', (name, argument) => {
    const editor = tableOf('a0');
    editor.next('a1');
    expect(() => outside(editor, () => editor.delete('a')[name](argument))).toThrow(
      new TypeError(`${name}: a step or a rewind cannot be in an outside batch`),
    );
    expect(statesOf(editor)).toEqual(['a0', 'a1']);
  });

  test('the cancelling of a gesture', () => {
    const editor = tableOf('a0');
    expect(() => outside(editor, editor.gesture().cancel)).toThrow(/^cancel: a step or a rewind/);
  });

  test('to be inside an ordinary one', () => {
    const editor = tableOf('a0');
    expect(() => editor.batch(() => theirs(editor, 'a9'))).toThrow('an outside batch cannot be inside an ordinary one');
  });

  test.each([{}, { windowTime: 1e6 }])("values with no key under 'all', but not under 'steps': %j", (options) => {
    const subject = new k.KnifeSubject({ initial: [1], ...options });
    expect(() => theirs(subject, 2)).toThrow('need the key option');
    expect(() => outside(subject, () => subject.replaceAll([2]))).toThrow('need the key option');
    expect([text(subject), text(theirs(new k.KnifeSubject({ rewind: 'steps', ...options }), 2))]).toEqual(['1', '2']);
  });
});

describe('snapshot of an earlier state', () => {
  test('leaves what was typed since dirty', () => {
    const form = tableOf('a0');
    form.next('a1');
    const sent = form.current;
    form.next('a2');
    expect([form.snapshot(sent).atBaseline, text(form), form.undo().atBaseline]).toEqual([false, 'a2', true]);
  });

  test('takes in the outside changes since, and none from before', () => {
    const form = theirs(tableOf('a0 b0 c0'), 'a9');
    const count = form.control('count', k.first);
    form.next('a1');
    const sent = form.current;
    outside(form, () => {
      emit(form.delete('b'), 'c9', 'd9');
      count.set(5);
    });
    expect(form.snapshot(sent).atBaseline).toBe(true);
    form.next('c1');
    expect([text(form.baseline()), count.value]).toEqual(['a1 c9 d9', 5]);
  });

  test('reaches further back than the history, and past a clear', () => {
    const form = tableOf('a0', { snapshots: 0 });
    const sent = form.current;
    expect(text(form.clear().snapshot(sent).baseline())).toBe('a0');
  });

  test('ends a coalesced run', () => {
    const form = tableOf('a0', { coalesce: Infinity });
    const sent = form.current;
    form.next('a1');
    form.snapshot(sent).next('a2');
    expect(statesOf(form)).toEqual(['a0', 'a1', 'a2']);
  });

  test.each([[{ ok: true }], [null], [0], [tableOf('z0').current]])(
    'ignores what is no snapshot of its own: %#',
    (other) => {
      const form = tableOf('a0');
      form.next('a1');
      expect(form.snapshot(other).atBaseline).toBe(true);
    },
  );

  test('is refused once outside changes have touched more keys than are remembered', () => {
    const form = new k.KnifeSubject({ key: (n) => n });
    const old = form.current;
    outside(form, () => numbers(60_000).forEach((n) => form.delete(n)));
    const recent = form.replaceAll([1]).current;
    outside(form, () => numbers(45_000).forEach((n) => form.delete(-n)));
    expect(() => form.snapshot(old)).toThrow(/^snapshot: too many keys have had outside changes/);
    expect(form.snapshot(recent).atBaseline).toBe(true);
  });
});

test.each([0, 50])('a batch that only undoes what has expired is a change, among %d other rows', (others) => {
  const scheduler = new HandClock();
  const table = new k.KnifeSubject({ key: ({ id }) => id, windowTime: 100, scheduler });
  table.next({ id: -1 });
  scheduler.pass(50);
  // With few rows, expiry sweeps the history at once. With many, it waits.
  table.batch(() => Array.from({ length: others + 1 }, (_, id) => table.next({ id })), { undoable: false });
  scheduler.pass(50);
  table.batch(() => table.undo());
  expect(table.undoLabels).toHaveLength(2);
});

test('undoing a control and setting it again in one batch is no change, after an outside value has overfilled a state', () => {
  const table = tableOf('a0 b0 c0', { bufferSize: 3 }).delete('a');
  const count = table.control('count', (n) => k.first(n));
  count.set(1);
  theirs(table, 'x0');
  table.batch(() => (table.undo(), count.set(1)), { label: 'Again' });
  expect(table.undoLabel).toBeUndefined();
});
