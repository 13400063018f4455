import fc from 'fast-check';
import { deepStrictEqual as equal } from 'node:assert';
import * as k from '../../src/index.js';
import { HandClock } from '../support/clock.js';
import { holds, record } from '../support/run.js';
import { COALESCE, NaiveEditor } from './models/history-model.js';

const FAILURE = new Error('the batch fails');
const INITIAL = ['a', 'b', 'c'].map((id) => ({ id, n: 0 }));

const text = (values) => values.map(({ id, n }) => id + n).join(' ');
const viaJson = (data) => JSON.parse(JSON.stringify(data));

/** A subject, with the methods of the naive editor. */
class RealEditor {
  clock = new HandClock();
  gestures = new Map();

  constructor(options) {
    this.options = options;
    this.open(INITIAL);
    for (const name of ['next', 'delete', 'replaceAll', 'batch', 'undo', 'redo', 'baseline', 'original']) {
      this[name] = (...args) => this.subject[name](...args);
    }
  }

  open(initial?) {
    const subject = new k.KnifeSubject({ ...this.options, initial, key: ({ id }) => id, scheduler: this.clock });
    const controls = {
      least: subject.control('least', (least) => k.filter(({ n }) => n >= least)),
      order: subject.control('order', (way) => k.sort(({ id }) => id, { reverse: way === 2 })),
    };
    Object.assign(this, { subject, controls, held: [], snapshots: record(subject.snapshots$) });
    this.clean = record(subject.atBaseline$);
    const mirror = (this.mirror = new Map(subject.values().map((value) => [value.id, value])));
    subject.changes$.subscribe(({ rows }) => rows.forEach(({ key, after }) => mirror.set(key, after)));
  }

  set = (name, value) => this.controls[name].set(value);
  gesture = (token, label) => this.gestures.set(token, this.subject.gesture(label));
  end = (token) => this.gestures.get(token)?.end();
  cancel = (token) => this.gestures.get(token)?.cancel();
  hold = () => this.held.push(this.subject.current);
  snapshot = (index) => this.subject.snapshot(this.held[index]);
  wait = (ms) => this.clock.pass(ms);

  reload() {
    const saved = viaJson(this.subject.save());
    this.open();
    this.subject.restore(saved);
  }
}

function perform(editor, [name, ...args]) {
  if (name !== 'batch') return editor[name](...args);
  const [edits, options, fails] = args;
  try {
    editor.batch(() => {
      for (const edit of edits) perform(editor, edit);
      if (fails) throw FAILURE;
    }, options);
  } catch (error) {
    if (error !== FAILURE) throw error;
  }
}

function compare(real, naive) {
  const { subject } = real;
  const { least = 0, order } = naive.state.controls;
  const things = naive.values().filter(({ n }) => n >= least);
  if (order) things.sort((a, b) => a.id.localeCompare(b.id) * (order === 2 ? -1 : 1));
  const { past, future } = naive.closed();
  const expected = [text(things), least, order, past.length > 0, future.length > 0, past.at(-1)?.label];
  for (const now of [subject.current, real.snapshots.values.at(-1)]) {
    const { controls, canUndo, canRedo, undoLabel, redoLabel } = now;
    equal(
      [text(now.toArray()), controls.least ?? 0, controls.order, canUndo, canRedo, undoLabel, redoLabel],
      [...expected, future.at(-1)?.label],
    );
  }
  equal(text(subject.values()), text(naive.values()));
  const mirrored = [...real.mirror.values()].filter(Boolean);
  equal(text(mirrored).split(' ').sort(), text(naive.values()).split(' ').sort());
  equal(real.clean.values.at(-1), subject.atBaseline);
  if (!naive.isDirtyEitherWay()) equal(subject.atBaseline, naive.same(naive.marked, naive.state));
}

const id = fc.constantFrom('a', 'b', 'c', 'd');
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const value = fc.record({ id, n: fc.constantFrom(0, 0, 1, 2) }, { noNullPrototype: true });
const label = fc.constantFrom(undefined, 'Move', 'Type');
const fails = fc.constantFrom(false, false, false, true);
const edit = fc.oneof(
  { weight: 4, arbitrary: call('next', value) },
  { weight: 2, arbitrary: call('delete', id) },
  { weight: 2, arbitrary: call('replaceAll', fc.uniqueArray(value, { selector: ({ id }) => id })) },
  { weight: 3, arbitrary: call('set', fc.constantFrom('least', 'order'), fc.constantFrom(undefined, 1, 2)) },
);
const batchOf = (inner, undoable) =>
  call('batch', fc.array(inner, { maxLength: 3 }), fc.record({ label, undoable: fc.constant(undoable) }), fails);
const nested = fc.oneof(edit, edit, edit, batchOf(edit, true));
const action = fc.oneof(
  { weight: 8, arbitrary: edit },
  { weight: 3, arbitrary: batchOf(nested, true) },
  { weight: 6, arbitrary: batchOf(nested, false) },
  { weight: 5, arbitrary: fc.constantFrom(['undo'], ['undo'], ['redo']) },
  { weight: 2, arbitrary: call('gesture', fc.constantFrom('one', 'other'), label) },
  { weight: 2, arbitrary: fc.tuple(fc.constantFrom('end', 'cancel'), fc.constantFrom('one', 'other')) },
  { weight: 3, arbitrary: fc.constantFrom(['hold'], ['hold'], ['baseline'], ['original'], ['reload']) },
  { weight: 1, arbitrary: call('snapshot', fc.nat(2)) },
  { weight: 1, arbitrary: call('wait', fc.constantFrom(COALESCE / 2, COALESCE)) },
);

/**
 * Where a key belongs in a state whose order is another than the present one is not specified. So a story either never
 * reorders, or its outside changes only delete keys and add new ones. Each value is a new object.
 */
function tame([name, ...args], story, isOutside = false) {
  const { naive, reorders } = story;
  const fresh = (value) => ({ ...value, ...(isOutside && reorders && { id: `x${story.added++}` }) });
  if (name === 'next') return [name, fresh(args[0])];
  if (name === 'batch') {
    const isInside = isOutside || !args[1].undoable;
    const edits = args[0].filter(([name], index) => name !== 'replaceAll' || index === 0 || reorders || isInside);
    const keepsOrder = (edit) =>
      edit[0] !== 'batch' || reorders || isInside || !edit[1].some(([n]) => n === 'replaceAll');
    return [name, edits.filter(keepsOrder).map((edit) => tame(edit, story, isInside)), ...args.slice(1)];
  }
  if (name !== 'replaceAll') return [name, ...args];
  const rank = ({ id }) => naive.values().findIndex((value) => value.id === id) >>> 0;
  const values = args[0].map(fresh);
  return [name, reorders || isOutside ? values : values.sort((a, b) => rank(a) - rank(b))];
}

/** Without `equals`, a batch that deletes a key that it has added is a change with nothing to take back. */
function addsAndDeletes(action, naive) {
  const flatten = (edit) => (edit[0] === 'batch' ? edit[1].flatMap(flatten) : [edit]);
  if (action[0] !== 'batch' || !action[2].undoable) return false;
  const edits = flatten(action);
  const isNew = ({ id }) => !naive.values().some((value) => value.id === id);
  const firstAdding = edits.findIndex(([name, given]) => /next|replaceAll/.test(name) && [given].flat().some(isNew));
  return firstAdding >= 0 && edits.slice(firstAdding + 1).some(([name]) => /delete|replaceAll/.test(name));
}

const options = fc.record({
  equals: fc.boolean(),
  coalesce: fc.constantFrom(0, COALESCE),
  snapshots: fc.constantFrom(0, 1, 2, 4, Infinity, Infinity),
});
const actions = fc.array(action, { maxLength: 36, size: 'max' });

test.each([
  ['all', false],
  ['all', true],
  ['steps', true],
])('an editor is as its naive model under rewind %s, with reorders: %s', (rewind, reorders) =>
  holds(options, actions, (given, actions) => {
    const options = { ...given, rewind };
    const [real, naive] = [new RealEditor(options), new NaiveEditor(options, INITIAL)];
    const story = { naive, reorders, added: 0 };
    const play = (action) => {
      if (action[0] === 'baseline' && naive.isDirtyEitherWay()) return;
      const tamed = tame(action, story);
      if (!options.equals && addsAndDeletes(tamed, naive)) return;
      for (const editor of [real, naive]) perform(editor, tamed);
      compare(real, naive);
    };
    actions.forEach(play);
    // Every state that is left is visited.
    while (naive.closed().past.length > 0) play(['undo']);
    while (naive.closed().future.length > 0) play(['redo']);
    play(['baseline']);
  }),
);

/** The values of each state that a rewind can reach, as the subject itself gives them. It spends the subject. */
function visit(subject) {
  const present = [text(subject.values()), subject.undoLabel, subject.redoLabel];
  while (subject.canUndo) subject.undo();
  const states = [subject.values()];
  while (subject.canRedo) states.push(subject.redo().values());
  return { present, states: [...states, subject.baseline().values()] };
}

const limits = fc.record({ bufferSize: fc.constantFrom(Infinity, 3), windowTime: fc.constantFrom(Infinity, 25) });

// Which row leaves a full state, and where a key goes in a state of another order, is not specified. This much is.
test('under any limits and orders, an outside change holds in every state, and a save has those states', () =>
  holds(options, limits, actions, id, fc.boolean(), (given, limits, actions, key, deletes) => {
    const editor = new RealEditor({ ...given, ...limits });
    for (const action of actions) {
      perform(editor, action);
      editor.wait(1);
      const mirrored = [...editor.mirror.values()].filter(Boolean);
      equal(text(mirrored).split(' ').sort(), text(editor.subject.values()).split(' ').sort());
    }
    const { subject } = editor;
    subject.batch(() => (deletes ? subject.delete(key) : subject.next({ id: key, n: 9 })), { undoable: false });
    editor.reload();
    const [ours, restored] = [subject, editor.subject].map(visit);
    equal([restored.present, restored.states.map(text)], [ours.present, ours.states.map(text)]);
    for (const values of ours.states) {
      const ids = values.map(({ id }) => id);
      equal(ids, [...new Set(ids)].slice(0, limits.bufferSize));
      const isPushedOut = values.length === limits.bufferSize && !ids.includes(key);
      if (!isPushedOut) equal(values.find(({ id }) => id === key)?.n, deletes ? undefined : 9);
    }
  }));
