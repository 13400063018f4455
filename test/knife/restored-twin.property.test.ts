// Two subjects perform one program. One is saved and restored on the way. The other has each call fail first, at each
// of its callbacks in turn. Neither may make a difference.
import fc from 'fast-check';
import { deepStrictEqual as equal, ok } from 'node:assert';
import * as k from '../../src/index.js';
import { holds } from '../support/run.js';
import { viaJson } from '../support/tables.js';
import { COALESCE, perform, RealEditor, text, wildPrograms } from './models/editor-programs.js';

const BLOWN = new Error('a callback throws');

const ignoringM = (a, b) => a.n === b.n;

/** Makes the nth call of any guarded callback throw. */
class Fuse {
  left = Infinity;
  guard =
    (callback) =>
    (...args) => {
      if (--this.left === 0) throw BLOWN;
      return callback(...args);
    };

  /** Says whether the nth callback has failed the call. */
  blows(n, call) {
    this.left = n;
    try {
      call();
      return false;
    } catch (error) {
      if (error !== BLOWN && error.cause !== BLOWN) throw error;
      return true;
    } finally {
      this.left = Infinity;
    }
  }
}

function shown({ subject }) {
  const { undoLabels, redoLabels, controls } = subject.current;
  const rows = { values: text(subject.values()), things: text(subject.toArray()) };
  return { ...rows, undoLabels, redoLabels, controls, atBaseline: subject.atBaseline };
}

const isOutside = ([name, , options]) => name === 'batch' && !options.undoable;
const hasCall = ([name, calls], pattern) =>
  pattern.test(name) || (name === 'batch' && calls.some((call) => hasCall(call, pattern)));

/** Has each callback of a call throw in turn, until the call goes through. */
function performFailingFirst(editor, twin, fuse, call) {
  const [name] = call;
  // Observables hear of a call when it has happened, so only a batch can still fail for what they ask of `equals`.
  if (name === 'wait' || (editor.snapshots && name !== 'batch')) return perform(editor, call);
  const [gestures, values] = [new Map(editor.gestures), editor.subject.values()];
  for (let n = 1; fuse.blows(n, () => perform(editor, call)); n++) {
    editor.gestures = new Map(gestures);
    // Under 'steps' the values of a failed batch stay, so both are given the old ones again.
    if (editor.options.rewind === 'steps' && name === 'batch')
      for (const each of [editor, twin]) each.replaceAll([]).replaceAll(values);
    equal(shown(editor), shown(twin));
  }
}

function play(editor, twin, fuse, call) {
  const wasClean = editor.subject.atBaseline;
  performFailingFirst(editor, twin, fuse, call);
  perform(twin, call);
  const now = shown(editor);
  equal(shown(twin), now);
  if (wasClean && (call[0] === 'wait' || (isOutside(call) && !hasCall(call, /snapshot/)))) ok(now.atBaseline);
  equal([twin.clean.values.at(-1), twin.snapshots.values.at(-1).undoLabels], [now.atBaseline, now.undoLabels]);
  if (!twin.changes) return;
  // `changes$` does not tell of an emitted value that differs only in what `equals` ignores.
  const told = (values) =>
    values.map(({ id, n, m }) => text([twin.options.equals === ignoringM ? { id, n } : { id, n, m }])).sort();
  equal(told(twin.mirrored()), told(twin.subject.values()));
}

const maybe = (...values) => fc.constantFrom(undefined, ...values);
const anyRows = {
  rewind: fc.constantFrom('all', 'all', 'all', 'steps'),
  snapshots: fc.constantFrom(0, 1, 2, 4, Infinity, Infinity),
  bufferSize: maybe(undefined, 2, 3),
  coalesce: maybe(COALESCE),
  copy: fc.boolean(),
  verify: fc.boolean(),
};
const ages = fc.constantFrom({}, {}, { windowTime: 22 }, { windowTime: 22, timestamp: ({ n }) => 12 * n });
const keyed = {
  equals: maybe(true, (a, b) => a.n === b.n && a.m === b.m, ignoringM),
  tombstone: maybe(({ n, m }) => n === 2 && !m),
};

function check(options, isWatched, program, point) {
  const fuse = new Fuse();
  const [editor, twin] = [new RealEditor(k, options, fuse.guard), new RealEditor(k, options).watch()];
  if (isWatched) editor.watch();
  program.forEach((call, index) => {
    if (index === point || call[0] === 'reload') {
      twin.reload(viaJson(editor.subject.save()));
      // A save cannot hold what the app does: its gestures and its snapshots.
      editor.subject.gesture().end();
      editor.held = [];
    }
    if (call[0] !== 'reload') play(editor, twin, fuse, call);
  });
  while (editor.subject.canUndo) play(editor, twin, fuse, ['undo']);
  while (editor.subject.canRedo) play(editor, twin, fuse, ['redo']);
  play(editor, twin, fuse, ['baseline']);
}

test('with keys', () =>
  holds(fc.record({ ...anyRows, ...keyed }), ages, fc.boolean(), wildPrograms, fc.nat(24), (options, ages, ...rest) =>
    check({ ...options, ...ages }, ...rest),
  ));

/** With no keys there is no `delete` or `patch`, and an outside batch can only set controls. */
function withoutKeys(calls, isInOutside = false) {
  const isAllowed = ([name]) => !/delete|patch/.test(name) && !(isInOutside && /next|replaceAll/.test(name));
  return calls
    .filter(isAllowed)
    .map((call) =>
      call[0] === 'batch' ? ['batch', withoutKeys(call[1], isInOutside || isOutside(call)), ...call.slice(2)] : call,
    );
}

test('with no keys', () =>
  holds(fc.record(anyRows), ages, fc.boolean(), wildPrograms, fc.nat(24), (options, ages, isWatched, program, point) =>
    check({ ...options, ...ages, key: undefined }, isWatched, withoutKeys(program), point),
  ));
