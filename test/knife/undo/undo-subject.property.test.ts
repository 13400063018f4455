import fc from 'fast-check';
import { UndoSubject } from '../../../src/index.js';
import { HandClock } from '../../support/clock.js';
import { expectEqual, holds, record } from '../../support/run.js';

/** The whole history as one list with a cursor. A run starts again from a copy of the list before it. */
class Model {
  constructor(initial, rules) {
    Object.assign(this, rules);
    this.clear(initial);
  }

  get value() {
    return this.entries[this.at].value;
  }

  get status() {
    const { entries, at } = this;
    return {
      canUndo: at > 0,
      canRedo: at + 1 < entries.length,
      undoLabel: at > 0 ? entries[at].label : undefined,
      redoLabel: entries[at + 1]?.label,
      atBaseline: this.equals(this.value, this.mark),
    };
  }

  change(value, label) {
    if (this.equals(this.value, value)) return;
    this.entries = [...this.entries.slice(0, this.at + 1), { value, label }].slice(-1 - this.snapshots);
    this.at = this.entries.length - 1;
    this.run = undefined;
  }

  next(value) {
    if (this.equals(this.value, value)) return;
    const time = this.scheduler.now();
    if (this.run && time - this.run.time < this.coalesce) Object.assign(this, this.run.before, { run: undefined });
    const before = { entries: this.entries, at: this.at };
    this.change(value);
    if (this.entries !== before.entries) this.run = { before, time };
  }

  travel(by) {
    if (this.entries[this.at + by]) this.at += by;
  }

  clear(value) {
    Object.assign(this, { entries: [{ value }], at: 0, start: value, mark: value });
  }
}

const value = fc.nat(3).map((n) => ({ n }));
const sameN = (a, b) => a.n === b.n;
const endingRun =
  (name, onModel) =>
  (...args) => ({
    subject: (subject) => subject[name](...args),
    model(model) {
      onModel(model, ...args);
      model.run = undefined;
    },
  });

const next = value.map((v) => ({ subject: (subject) => subject.next(v), model: (model) => model.next(v) }));
const batch = fc.tuple(fc.array(value, { maxLength: 3 }), fc.constantFrom(undefined, 'A', 'B'), fc.boolean());
const call = fc.oneof(
  { arbitrary: next, weight: 6 },
  fc.nat(12).map((ms) => ({ subject() {}, model: (model) => model.scheduler.pass(ms) })),
  fc.constant(endingRun('undo', (model) => model.travel(-1))()),
  fc.constant(endingRun('redo', (model) => model.travel(1))()),
  fc.constantFrom(
    endingRun('snapshot', (model) => (model.mark = model.value))(),
    endingRun('baseline', (model) => model.change(model.mark))(),
    endingRun('original', (model) => model.change(model.start))(),
    endingRun('snapshot', (model, v) => (model.mark = v))({ n: 1 }),
    endingRun('clear', (model, v) => model.clear(v))({ n: 2 }),
  ),
  batch.map(([values, label, throws]) => ({
    subject(subject) {
      const fn = () => {
        for (const v of values) subject.next(v);
        if (throws) throw new SyntaxError('no');
      };
      if (throws) expect(() => subject.batch(fn, { label })).toThrow(SyntaxError);
      else subject.batch(fn, { label });
    },
    model(model) {
      const last = values.reduce((kept, v) => (model.equals(kept, v) ? kept : v), model.value);
      if (!throws) model.change(last, label);
    },
  })),
);

const rules = fc.record({
  snapshots: fc.constantFrom(0, 1, 3, Infinity),
  equals: fc.constantFrom(Object.is, sameN),
  coalesce: fc.constantFrom(0, 10),
});

test('an UndoSubject and its subscribers follow a plain list of values', () => {
  holds(rules, value, fc.array(call, { maxLength: 80, size: 'max' }), (given, initial, calls) => {
    const options = { ...given, scheduler: new HandClock() };
    const subject = new UndoSubject(initial, options);
    const model = new Model(initial, options);
    const [values, statuses] = [subject, subject.status$].map((observable) => record(observable).values);
    const expected = { values: [initial], statuses: [model.status] };
    for (const made of calls) {
      made.subject(subject);
      made.model(model);
      if (model.value !== expected.values.at(-1)) expected.values.push(model.value);
      if (JSON.stringify(model.status) !== JSON.stringify(expected.statuses.at(-1)))
        expected.statuses.push(model.status);
      expectEqual([subject.value === model.value, subject.atBaseline], [true, model.status.atBaseline]);
    }
    expectEqual({ values, statuses }, expected);
  });
});
