// Random programs for an editor, and a subject that performs them. A call is `[name, ...arguments]`.
import fc from 'fast-check';
import { HandClock } from '../../support/clock.js';
import { record } from '../../support/run.js';
import { viaJson } from '../../support/tables.js';

export const COALESCE = 10;
export const INITIAL = ['a', 'b', 'c'].map((id) => ({ id, n: 0 }));

const FAILURE = new Error('the batch fails');

export const text = (values) => values.map(({ id, n, m = '' }) => id + n + m).join(' ');

/** `guard` wraps each callback that the subject is given. */
export class RealEditor {
  clock = new HandClock();
  gestures = new Map();

  constructor(library, options, guard = (callback) => callback) {
    Object.assign(this, { library, options, guard });
    this.open(INITIAL);
    for (const name of [
      'next',
      'delete',
      'patch',
      'replaceAll',
      'batch',
      'undo',
      'redo',
      'baseline',
      'original',
      'clear',
    ]) {
      this[name] = (...args) => this.subject[name](...args);
    }
  }

  open(initial?) {
    const { library: k, guard } = this;
    const given = Object.entries({ key: ({ id }) => id, ...this.options });
    const options = Object.fromEntries(
      given.map(([name, value]) => [name, typeof value === 'function' ? guard(value) : value]),
    );
    const subject = new k.KnifeSubject({ ...options, initial, scheduler: this.clock });
    const controls = {
      least: subject.control(
        'least',
        guard((least) => k.filter(({ n }) => n >= least)),
      ),
      order: subject.control(
        'order',
        guard((way) => k.sort(({ id }) => id, { reverse: way === 2 })),
      ),
    };
    Object.assign(this, { subject, controls, held: [] });
    if (this.snapshots) this.watch();
  }

  /** From now on it records what the subject's observables say. */
  watch() {
    const { subject } = this;
    this.snapshots = record(subject.snapshots$);
    this.clean = record(subject.atBaseline$);
    this.changes = this.options.key === undefined && 'key' in this.options ? undefined : record(subject.changes$);
    this.start = subject.values();
    return this;
  }

  /** The values as a listener to `changes$` has them, in no order. */
  mirrored() {
    const mirror = new Map(this.start.map((value) => [value.id, value]));
    for (const { rows } of this.changes.values) for (const { key, after } of rows) mirror.set(key, after);
    return [...mirror.values()].filter(Boolean);
  }

  set = (name, value) => this.controls[name].set(value);
  gesture = (token, label) => this.gestures.set(token, this.subject.gesture(label));
  end = (token) => this.gestures.get(token)?.end();
  cancel = (token) => this.gestures.get(token)?.cancel();
  hold = () => this.held.push(this.subject.current);
  snapshot = (index) => this.subject.snapshot(this.held[index]);
  wait = (ms) => this.clock.pass(ms);

  reload(saved = viaJson(this.subject.save())) {
    this.subject.unsubscribe();
    this.open();
    this.subject.restore(saved);
  }
}

/** Each value is a new object, as it would be in an app. */
export function perform(editor, [name, ...args]) {
  if (name === 'next') return editor.next({ ...args[0] });
  if (name === 'replaceAll') return editor.replaceAll(args[0].map((value) => ({ ...value })));
  if (name !== 'batch') return editor[name](...args);
  const [calls, options, fails] = args;
  try {
    editor.batch(() => {
      for (const call of calls) perform(editor, call);
      if (fails) throw FAILURE;
    }, options);
  } catch (error) {
    if (error !== FAILURE) throw error;
  }
}

const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const plain = (fields) => fc.record(fields, { noNullPrototype: true });
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const id = fc.constantFrom('a', 'b', 'c', 'd', 'e');
const n = fc.constantFrom(0, 0, 1, 2);
const value = plain({ id, n });
const label = fc.constantFrom(undefined, 'Move', 'Type');
const token = fc.constantFrom('one', 'other');
const fields = fc.oneof(plain({ n }), plain({ m: fc.constantFrom(undefined, 'x', 'y') }));

const edit = weighted(
  [4, call('next', value)],
  [3, call('patch', id, fields)],
  [2, call('delete', id)],
  [3, call('replaceAll', fc.uniqueArray(value, { selector: ({ id }) => id }))],
  [2, call('set', fc.constantFrom('least', 'order'), fc.constantFrom(undefined, 1, 2))],
);
const rewind = fc.constantFrom(['undo'], ['undo'], ['undo'], ['redo'], ['redo'], ['baseline'], ['original']);
const marking = fc.oneof(call('gesture', token, label), call('end', token), call('snapshot', fc.nat(2)));

function batchOf(inner, undoable) {
  const options = plain({ label, undoable: fc.constant(undoable), coalesce: fc.boolean() });
  return call('batch', fc.array(inner, { maxLength: 3 }), options, fc.constantFrom(false, false, false, true));
}

const nested = weighted([3, edit], [1, batchOf(edit, true)]);
const action = weighted(
  [8, edit],
  [3, batchOf(nested, true)],
  [7, batchOf(nested, false)],
  [6, rewind],
  [4, marking],
  [1, call('cancel', token)],
  [2, fc.constantFrom(['hold'], ['hold'], ['reload'])],
  [2, call('wait', fc.constantFrom(COALESCE / 2, COALESCE))],
);

/** Programs whose batches hold edits alone. */
export const programs = fc.array(action, { maxLength: 36, size: 'max' });

/** Programs that also rewind, mark and clear inside their batches. */
export const wildPrograms = fc.array(
  weighted(
    [16, action],
    [
      2,
      batchOf(weighted([4, nested], [3, rewind], [2, marking], [1, call('cancel', token)], [1, call('clear')]), true),
    ],
    [2, batchOf(weighted([2, nested], [1, marking]), false)],
  ),
  { maxLength: 36, size: 'max' },
);
