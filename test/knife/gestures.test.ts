import * as k from '../../src/index.js';
import { HandClock } from '../support/clock.js';
import { record } from '../support/run.js';
import { changesOf, failingBatch, statesOf, tableOf, text, viaJson } from '../support/tables.js';

const emit = (subject, ...rows) => rows.forEach((row) => subject.next(row));
const labelsOf = ({ undoLabel, redoLabel }) => [undoLabel, redoLabel];

describe('a gesture', () => {
  test('shows each change at once, and is one change of values, controls and steps', () => {
    const editor = tableOf('a0 b0');
    const snapshots = record(editor.snapshots$);
    const drag = editor.gesture();
    emit(editor, 'a1', 'c1');
    editor.control('n', k.first).set(2);
    editor.step(k.reverse());
    drag.end();
    expect(snapshots.values.map(text)).toEqual(['a0 b0', 'a1 b0', 'a1 b0 c1', 'a1 b0', 'b0 a1']);
    expect(statesOf(editor)).toEqual(['a0 b0', 'b0 a1']);
  });

  test('that is cancelled leaves no trace, even in a full history', () => {
    const editor = tableOf('a0', { snapshots: 2 });
    emit(editor, 'a1', 'a2', 'a3');
    editor.undo().snapshot();
    const changes = changesOf(editor);
    const drag = editor.gesture('Move');
    emit(editor, 'a7', 'b7', 'a8');
    expect([editor.canRedo, editor.undoLabel, editor.atBaseline]).toEqual([false, 'Move', false]);
    drag.cancel();
    expect([changes.at(-1), editor.undoLabel, editor.atBaseline]).toEqual(['change: a8>a2 b7>', undefined, true]);
    expect(statesOf(editor)).toEqual(['a1', 'a2', 'a3']);
  });

  test('can be cancelled with no history and no keys', () => {
    const subject = new k.KnifeSubject({ initial: [1], snapshots: 0, bufferSize: 2 });
    const drag = subject.gesture();
    emit(subject, 2, 3, 4);
    drag.cancel();
    expect([subject.toArray(), subject.atBaseline]).toEqual([[1], true]);
  });

  test('holds no value from before it or after it, though nothing has read them', () => {
    const subject = new k.KnifeSubject();
    subject.next(1);
    const drag = subject.gesture();
    emit(subject, 2, 3);
    drag.end();
    subject.next(4);
    expect(statesOf(subject)).toEqual(['', '1', '1 2 3', '1 2 3 4']);
  });

  test("under 'steps', cancelling keeps the values", () => {
    const table = tableOf('a0 b0', { rewind: 'steps' });
    const drag = table.gesture();
    table.control('n', k.first).set(1);
    table.next('c0');
    drag.cancel();
    expect(statesOf(table)).toEqual(['a0 b0 c0']);
  });

  test('cancelling brings back no value that has expired', () => {
    const clock = new HandClock();
    const editor = tableOf('a0', { windowTime: 10, scheduler: clock });
    const drag = editor.gesture();
    clock.pass(5);
    editor.next('a1');
    clock.pass(5);
    drag.cancel();
    expect(text(editor)).toBe('');
  });

  test.each([
    ['undo', (editor) => editor.undo(), ['a0', 'a0 b1']],
    ['redo', (editor) => editor.redo(), ['a0', 'a1', 'a1 b1']],
    ['snapshot', (editor) => editor.snapshot(), ['a0', 'a1', 'a1 b1']],
    ['clear', (editor) => editor.clear(), ['', 'b1']],
    ['restore', (editor) => editor.restore(tableOf('z0').save()), ['z0', 'z0 b1']],
    ['another gesture', (editor) => editor.gesture(), ['a0', 'a1', 'a1 b1']],
  ])('%s ends it, after which its methods do nothing', (_, act, states) => {
    const editor = tableOf('a0');
    const { end, cancel } = editor.gesture();
    editor.next('a1');
    act(editor);
    editor.next('b1');
    cancel();
    end();
    expect(statesOf(editor)).toEqual(states);
  });

  test('baseline, original, save and a failed batch do not end it', () => {
    const editor = tableOf('a0');
    editor.next('a1');
    const drag = editor.gesture('Move');
    editor.step(k.reverse()).original().baseline().next('b1');
    const saved = editor.save();
    failingBatch(editor, () => drag.end());
    editor.next('b2');
    drag.end();
    expect([statesOf(editor), statesOf(tableOf('').restore(saved))]).toEqual([
      ['a0', 'a1', 'a0 b2'],
      ['a0', 'a1', 'a0 b1'],
    ]);
  });

  test.each([
    ['nothing', {}, () => {}, ['a0', 'a9']],
    ['a control that comes back', {}, (_, count) => [1, undefined].forEach(count.set), ['a0', 'a9']],
    ['a row that comes and goes', {}, (editor) => editor.replaceAll(editor.values()).baseline(), ['a0', 'a9']],
    ['a value that comes back, with equals', { equals: true }, (editor) => emit(editor, 'a1', 'a0'), ['a0', 'a9']],
    ['a value that comes back, without equals', {}, (editor) => emit(editor, 'a1', 'a0'), ['a0', 'a0']],
  ])('of %s', (_, options, act, states) => {
    const editor = tableOf('a0', options);
    editor.next('a9');
    const drag = editor.undo().gesture();
    act(editor, editor.control('count', k.first));
    drag.end();
    expect(statesOf(editor)).toEqual(states);
  });

  test('neither joins a coalesced run nor is joined by one', () => {
    const editor = tableOf('a0', { coalesce: Infinity });
    editor.next('a1');
    const drag = editor.gesture();
    emit(editor, 'a2', 'b2', 'a3');
    drag.end();
    emit(editor, 'a4', 'a5');
    expect(statesOf(editor)).toEqual(['a0', 'a1', 'a3 b2', 'a5 b2']);
  });

  test('may begin in one batch and be cancelled in another', () => {
    const editor = tableOf('a0');
    let drag;
    editor.batch(() => {
      drag = editor.gesture();
      editor.next('a1');
    });
    editor.batch(() => {
      drag.cancel();
      editor.next('b1');
    });
    expect(statesOf(editor)).toEqual(['a0', 'a0 b1']);
  });

  test('that is begun or cancelled from inside a subscriber waits its turn', () => {
    const editor = tableOf('');
    let drag;
    editor.subscribe((row) => {
      if (row === 'a1') drag = editor.gesture();
      if (row === 'c1') drag.cancel();
    });
    const changes = changesOf(editor);
    emit(editor, 'a1', 'b1', 'c1');
    expect(changes).toEqual(['change: >a1', 'change: >b1', 'change: >c1', 'change: b1> c1>']);
  });

  test('after cancel, a subscriber hears later values through the steps that are left', () => {
    const editor = tableOf('');
    const heard = record(editor);
    const drag = editor.gesture();
    editor.step(k.map((row) => row.toUpperCase())).next('a1');
    drag.cancel();
    editor.next('b1');
    expect(heard.values).toEqual(['A1', 'b1']);
  });
});

test('with equals, a coalesced run that ends where it began gives back what could be redone', () => {
  const editor = tableOf('a0', { coalesce: Infinity, equals: true });
  editor.next('b1');
  emit(editor.undo(), 'a1', 'a0');
  expect(statesOf(editor)).toEqual(['a0', 'a0 b1']);
});

describe('labels', () => {
  function labelled() {
    const editor = tableOf('a0');
    editor.batch(() => editor.next('b0'), { label: 'Add' });
    editor.next('b1');
    return editor.batch(() => editor.delete('a'), { label: 'Delete' });
  }

  test('follow undo and redo, and each snapshot keeps its own', () => {
    const editor = labelled();
    const snapshots = record(editor.snapshots$);
    editor.undo().undo(2).redo();
    expect(snapshots.values.map(labelsOf)).toEqual([
      ['Delete', undefined],
      [undefined, 'Delete'],
      [undefined, 'Add'],
      ['Add', undefined],
    ]);
    expect(labelsOf(editor)).toEqual(['Add', undefined]);
  });

  test('the outermost one wins, and a batch that has none takes the first inside it', () => {
    const editor = tableOf('');
    const add = (label) => editor.batch(() => editor.next('a0'), { label });
    expect(editor.batch(() => add('Inner'), { label: 'Outer' }).undoLabel).toBe('Outer');
    expect(editor.batch(() => ['First', 'Second'].forEach(add)).undoLabel).toBe('First');
    editor.gesture('Move');
    expect(add('Inner').undoLabel).toBe('Move');
    editor.gesture();
    expect(add('Inner').undoLabel).toBe('Inner');
  });

  test('a batch that fails or changes nothing leaves no label', () => {
    const editor = labelled().batch(() => {}, { label: 'Nothing' });
    expect(editor.undoLabel).toBe('Delete');
    editor.batch(() => {
      failingBatch(editor, () => editor.next('c0'), { label: 'Failed' });
      editor.batch(() => {}, { label: 'Nothing' });
      editor.next('d0');
    });
    expect(editor.undoLabel).toBe(undefined);
  });

  test('are saved, also where the receiver keeps less history', () => {
    const saved = viaJson(labelled().undo(2).save());
    expect(labelsOf(tableOf('').restore(saved).redo())).toEqual([undefined, 'Delete']);
    expect(labelsOf(tableOf('', { snapshots: 1 }).restore(saved))).toEqual(['Add', undefined]);
  });

  test('go along when a knife is piped into another', () => {
    const giver = k.knife(2, 1);
    giver.batch(() => giver.sort(), { label: 'Sort' });
    expect(giver.pipe(k.knife()).undoLabel).toBe('Sort');
  });

  test('are strings', () => {
    const editor = tableOf('');
    expect(() => editor.gesture(1)).toThrow(/^gesture: .*a string/);
    expect(() => editor.batch(() => {}, { label: 1 })).toThrow(/^batch: .*label.*a string/);
    expect(() => editor.batch(() => {}, { name: 'Add' })).toThrow('unknown option "name"');
  });
});

describe('batch', () => {
  test('ignores a second argument that is no object', () => {
    const editor = tableOf('');
    [() => emit(editor, 'a0', 'b0'), () => editor.next('c0')].forEach(editor.batch, editor);
    editor.batch(() => editor.next('d0'), null).batch(() => editor.next('e0'), 'Add');
    expect([statesOf(editor).length, editor.undoLabel]).toEqual([5, undefined]);
  });

  test('reads its options from an instance too', () => {
    class Command {
      label = 'Add';
      row = 'a0';
    }
    const editor = tableOf('');
    expect(editor.batch(() => editor.next('a0'), new Command()).undoLabel).toBe('Add');
  });

  test('that unsubscribes is still delivered', () => {
    const editor = tableOf('');
    const [heard, lists, changes] = [record(editor), record(editor.selectAll()), changesOf(editor)];
    editor.batch(() => {
      editor.next('a0');
      editor.unsubscribe();
    });
    expect([heard.values, lists, changes]).toEqual([
      ['a0'],
      { values: [[], ['a0']], ending: 'complete' },
      ['change: >a0'],
    ]);
  });
});
