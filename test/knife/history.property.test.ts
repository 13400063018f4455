import fc from 'fast-check';
import { deepStrictEqual as equal } from 'node:assert';
import * as k from '../../src/index.js';
import { holds } from '../support/run.js';
import { COALESCE, INITIAL, perform, programs, RealEditor, text } from './models/editor-programs.js';
import { NaiveEditor } from './models/history-model.js';

const labelsOf = (side) => side.map(({ label }) => label).reverse();
const unordered = (values) => text(values).split(' ').sort();

function compare(real, naive) {
  const { subject } = real;
  const { least = 0, order } = naive.state.controls;
  const things = naive.values().filter(({ n }) => n >= least);
  if (order) things.sort((a, b) => a.id.localeCompare(b.id) * (order === 2 ? -1 : 1));
  const { past, future } = naive.closed();
  for (const now of [subject.current, real.snapshots.values.at(-1)]) {
    const { controls, canUndo, canRedo, undoLabels, redoLabels } = now;
    equal([text(now.values()), text(now.toArray())], [text(naive.values()), text(things)]);
    equal([controls.least ?? 0, controls.order], [least, order]);
    equal(
      [canUndo, canRedo, undoLabels, redoLabels],
      [past.length > 0, future.length > 0, labelsOf(past), labelsOf(future)],
    );
    equal([now.undoLabel, now.redoLabel], [undoLabels[0], redoLabels[0]]);
  }
  equal(unordered(real.mirrored()), unordered(naive.values()));
  const isClean = naive.same(naive.marked, naive.state);
  equal([subject.atBaseline, real.clean.values.at(-1)], [isClean, isClean]);
}

const options = fc.record({
  equals: fc.boolean(),
  coalesce: fc.constantFrom(0, COALESCE),
  snapshots: fc.constantFrom(0, 1, 2, 4, Infinity, Infinity),
});

test.each([
  ['all', Infinity],
  ['all', 3],
  ['steps', Infinity],
])('an editor is as its naive model under rewind %s, with room for %d rows', (rewind, bufferSize) =>
  holds(options, programs, (given, program) => {
    const options = { ...given, rewind, bufferSize };
    const [real, naive] = [new RealEditor(k, options).watch(), new NaiveEditor(options, INITIAL)];
    const play = (call) => {
      for (const editor of [real, naive]) perform(editor, call);
      compare(real, naive);
    };
    program.forEach(play);
    // Every state that is left is visited.
    while (naive.closed().past.length > 0) play(['undo']);
    while (naive.closed().future.length > 0) play(['redo']);
    play(['baseline']);
  }),
);
