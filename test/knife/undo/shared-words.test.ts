// Where the two subjects share a word, they share its meaning. A KnifeSubject holds its one value under one key.
import { config, map } from 'rxjs';
import * as k from '../../../src/index.js';
import { HandClock } from '../../support/clock.js';
import { record } from '../../support/run.js';

const SUBJECTS = {
  UndoSubject(initial, options) {
    const subject = new k.UndoSubject(initial, options);
    return { subject, value$: subject, read: () => subject.value };
  },
  KnifeSubject(initial, options) {
    const subject = new k.KnifeSubject({ initial: [initial], key: () => 0, equals: Object.is, ...options });
    return { subject, value$: subject.selectAll().pipe(map(([value]) => value)), read: () => subject.lookup(0) };
  },
};

const fail = () => {
  throw new SyntaxError('no');
};

describe.each(Object.entries(SUBJECTS))('%s', (name, make) => {
  function start(options = {}, initial = 0) {
    const scheduler = new HandClock();
    const { subject, value$, read } = make(initial, { snapshots: 100, scheduler, ...options });
    const emit = (...values) => values.forEach((value) => subject.next(value));
    return { subject, value$, read, emit, scheduler, shown: record(value$).values };
  }

  test('undo and redo go one change, or n, and do nothing at the end of the history', () => {
    const { subject, emit, shown } = start();
    emit(1, 2, 3);
    subject.undo().undo(2).undo().redo(0).redo(2).redo();
    expect(shown).toEqual([0, 1, 2, 3, 2, 0, 1, 3]);
  });

  test('an n past the history is a RangeError, and changes nothing', () => {
    const { subject, emit, read } = start();
    emit(1, 2);
    expect(() => subject.undo(3)).toThrow(new RangeError('undo: cannot undo 3 changes; the history has 2'));
    expect(() => subject.redo(1)).toThrow(new RangeError('redo: cannot redo 1 changes; the history has 0'));
    expect(() => subject.undo(-1)).toThrow(new RangeError('undo: n must be a whole number from 0, got -1'));
    expect(() => subject.redo('1')).toThrow(TypeError);
    expect([read(), subject.canUndo, subject.canRedo]).toEqual([2, true, false]);
  });

  test('a change drops what could be redone, and an equal value does not', () => {
    const { subject, emit } = start();
    emit(1, 2);
    subject.undo().next(1);
    expect(subject.canRedo).toBe(true);
    subject.next(3);
    expect(subject.canRedo).toBe(false);
  });

  test.each([
    [0, 4],
    [2, 2],
    [Infinity, 0],
  ])('with snapshots %d, undo reaches back to %d', (snapshots, oldest) => {
    const { subject, emit, read } = start({ snapshots });
    emit(1, 2, 3, 4);
    while (subject.canUndo) subject.undo();
    expect(read()).toBe(oldest);
  });

  test('an equal value leaves the old object, and undo gives back the very object', () => {
    const first = { tags: ['a'] };
    const { subject, emit, read, shown } = start({ equals: true }, first);
    emit({ tags: ['a'] }, { tags: [] });
    subject.undo();
    expect(read()).toBe(first);
    expect(shown).toHaveLength(3);
  });

  test('an equals that throws changes nothing', () => {
    const { subject, read } = start({ equals: (a, b) => (a === 9 || b === 9 ? fail() : a === b) });
    expect(() => subject.next(9)).toThrow(SyntaxError);
    expect([read(), subject.canUndo]).toEqual([0, false]);
  });

  test('a batch is one change and one emission, and its label follows it', () => {
    const { subject, emit, read, shown } = start();
    subject.batch(() => (emit(1), emit(read() + 1)), { label: 'Two' });
    expect([subject.undoLabel, subject.redoLabel]).toEqual(['Two', undefined]);
    expect([subject.undo().undoLabel, subject.redoLabel, shown]).toEqual([undefined, 'Two', [0, 2, 0]]);
  });

  test('a batch that ends where it began is no change', () => {
    const { subject, emit, shown } = start();
    emit(1);
    subject.undo().batch(() => emit(5, 0));
    expect([subject.canUndo, subject.canRedo, shown]).toEqual([false, true, [0, 1, 0]]);
  });

  test('of nested batches the outermost label wins, or else the first that changed something', () => {
    const { subject, emit } = start();
    const inner = (label, ...values) => subject.batch(() => emit(...values), { label });
    expect(subject.batch(() => inner('Inner', 1), { label: 'Outer' }).undoLabel).toBe('Outer');
    expect(subject.batch(() => [inner('Idle'), inner('First', 2), inner('Second', 3)]).undoLabel).toBe('First');
  });

  test('a batch that throws leaves no trace, and an inner one takes back only its own part', () => {
    const { subject, emit, shown } = start();
    expect(() => subject.batch(() => [emit(1), subject.complete(), fail()])).toThrow(SyntaxError);
    subject.batch(() => {
      emit(2);
      expect(() => subject.batch(() => [emit(3), fail()], { label: 'Lost' })).toThrow(SyntaxError);
    });
    expect([subject.undoLabel, subject.undo().canUndo, shown]).toEqual([undefined, false, [0, 2, 0]]);
  });

  test('one who subscribes inside a batch hears nothing of it before it is over', () => {
    const { subject, value$, emit } = start();
    let late;
    expect(() => subject.batch(() => [emit(1), (late = record(value$)), fail()])).toThrow(SyntaxError);
    expect(late.values).toEqual([0]);
  });

  test('an end inside a batch comes after what the batch did before it', () => {
    const { subject, emit, shown } = start();
    subject.batch(() => [emit(1), subject.complete(), emit(2)]);
    expect([shown, subject.isStopped]).toEqual([[0, 1], true]);
  });

  test('batch can be handed to forEach', () => {
    const { subject, emit, read } = start();
    [() => emit(1), () => emit(2)].forEach(subject.batch, subject);
    expect([read(), subject.undo(2).canUndo]).toEqual([2, false]);
  });

  test('baseline returns to the start or to the mark, as a change unless it is there', () => {
    const { subject, emit, shown } = start({ snapshots: 1 });
    expect(subject.baseline().canUndo).toBe(false);
    emit(1, 2);
    subject.baseline().undo().snapshot();
    emit(3, 4);
    subject.baseline().undo();
    expect(shown).toEqual([0, 1, 2, 0, 2, 3, 4, 2, 4]);
  });

  test('a value that is typed back is at the baseline', () => {
    const { subject, emit } = start({ equals: true }, { title: '' });
    emit({ title: 'a' });
    expect(subject.atBaseline).toBe(false);
    emit({ title: '' });
    expect([subject.atBaseline, subject.canUndo]).toEqual([true, true]);
  });

  describe('with coalesce', () => {
    test('a value joins the one before it if it comes less than that many ms later', () => {
      const { subject, emit, read, scheduler } = start({ coalesce: 10 });
      for (const [value, pause] of [9, 9, 10, 0].entries()) {
        emit(value + 1);
        scheduler.pass(pause);
      }
      expect([(subject.undo(), read()), (subject.undo(), read())]).toEqual([3, 0]);
    });

    test.each([
      ['snapshot', (subject) => subject.snapshot(), 1],
      ['a redo of nothing', (subject) => subject.redo(), 1],
      ['a batch', (subject) => subject.batch(() => subject.next(5)), 5],
      ['no batch that does nothing', (subject) => subject.batch(() => {}), 0],
    ])('a run is ended by %s', (_, between, undone) => {
      const { subject, emit, read } = start({ coalesce: 10 });
      emit(1);
      between(subject);
      emit(2);
      subject.undo();
      expect(read()).toBe(undone);
    });

    test('a run that ends where it began leaves what could be redone', () => {
      const { subject, emit, shown } = start({ coalesce: 10 });
      emit(1);
      subject.undo();
      emit(2, 0);
      expect(subject.canUndo).toBe(false);
      subject.redo();
      expect(shown).toEqual([0, 1, 0, 2, 0, 1]);
    });

    test('a run that ends where it began costs no change of a full history', () => {
      const { subject, emit, read } = start({ coalesce: 10, snapshots: 1 });
      emit(1);
      subject.snapshot();
      emit(2, 1);
      subject.undo();
      expect(read()).toBe(0);
    });
  });

  test('a call from inside a subscriber waits its turn, so all hear the same order', () => {
    const { subject, value$, emit, shown } = start();
    value$.subscribe((value) => value === 2 && subject.undo());
    const later = record(value$);
    emit(1, 2);
    expect([shown, later.values]).toEqual([
      [0, 1, 2, 1],
      [0, 1, 2, 1],
    ]);
  });

  test('so does a call from inside the first emission', () => {
    const { subject, value$ } = start();
    const heard = [];
    value$.subscribe((value) => {
      if (value === 0) subject.next(1);
      heard.push(value);
    });
    expect(heard).toEqual([0, 1]);
  });

  test('the error of a call that waited is reported as unhandled, and later calls go on', async () => {
    const { subject, value$, shown } = start();
    const reported = new Promise((resolve) => (config.onUnhandledError = resolve));
    value$.subscribe((value) => value === 0 && subject.undo(5).next(1));
    expect(await reported).toBeInstanceOf(RangeError);
    config.onUnhandledError = null;
    expect(shown).toEqual([0, 1]);
  });

  test('next does nothing after the end, and throws after unsubscribe', () => {
    const { subject, emit, read } = start();
    subject.complete();
    emit(1);
    expect(read()).toBe(0);
    subject.unsubscribe();
    expect(() => emit(1)).toThrow('object unsubscribed');
  });

  test.each([
    [{ snapshots: -1 }, 'snapshots must be a whole number from 0 or Infinity, got -1'],
    [{ equals: 'deep' }, 'equals must be true or a function, got "deep"'],
    [{ coalesce: NaN }, 'coalesce must be a number from 0, got NaN'],
    [{ scheduler: {} }, 'scheduler must be an RxJS scheduler, got {}'],
    [{ limit: 3 }, 'unknown option "limit"'],
  ])('the options %j are refused', (options, message) => {
    expect(() => make(0, options)).toThrow(`${name}: ${message}`);
  });
});
