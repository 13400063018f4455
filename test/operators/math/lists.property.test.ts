// `largest`, `smallest`, `collect`, `where`, `first()` and `last()`, held to plain arrays wherever an aggregate works.
import fc from 'fast-check';
import * as k from '../../../src/index.js';
import { watchFreshRuns } from '../../support/fresh-runs.js';
import { expectEqual, holds, run } from '../../support/run.js';

const viaJson = (data) => JSON.parse(JSON.stringify(data));
const isMissing = (score) => score == null || Number.isNaN(score);
const passes = ({ id }) => id % 3 > 0;

function ranked(things, n, sign, ties) {
  const rankOf = ({ score }) => (isMissing(score) ? 1000 : sign * score);
  const sorted = [...things].sort((a, b) => rankOf(a) - rankOf(b));
  return sorted.filter((thing, place) => place < n || (ties && n > 0 && rankOf(thing) === rankOf(sorted[n - 1])));
}

/** Keys of each kind, in the order of the scores. */
const KEYS = [
  ({ score }) => score,
  ({ score }) => (isMissing(score) ? score : `s${score}`),
  ({ score }) => new Date(score ?? NaN),
  ({ score }) => (isMissing(score) ? score : [score >> 1, score & 1]),
  ({ id, score }) => (isMissing(score) || id % 2 ? score : BigInt(score)),
];

/** An aggregate, and what it should give for an array. */
const subjectAndModel = fc
  .record({ n: fc.constantFrom(0, 1, 2, 5, Infinity), ties: fc.boolean(), key: fc.constantFrom(...KEYS) })
  .map(({ n, ties, key }) => [
    k.summary({
      top: k.largest(n, key, { ties }),
      bottom: k.smallest(n, key, { ties }),
      ids: k.collect(({ id }) => id),
      open: k.first(),
      close: k.last(),
      some: k.where(passes, k.summary({ top: k.largest(n, key, { ties }), open: k.first(), n: k.size() })),
      lastPassing: k.where(passes, k.last()),
    }),
    (things) => ({
      top: ranked(things, n, -1, ties),
      bottom: ranked(things, n, 1, ties),
      ids: things.map(({ id }) => id),
      open: things[0],
      close: things.at(-1),
      some: {
        top: ranked(things.filter(passes), n, -1, ties),
        open: things.find(passes),
        n: things.filter(passes).length,
      },
      lastPassing: things.findLast(passes),
    }),
  ]);

const score = fc.oneof({ weight: 6, arbitrary: fc.nat(6) }, fc.constantFrom(null, undefined, NaN));
const lists = fc.array(score, { maxLength: 40, size: 'max' }).map((all) => all.map((score, id) => ({ id, score })));
const width = fc.integer({ min: 1, max: 20 });

test('in one pass, running and moving', () => {
  holds(subjectAndModel, lists, width, ([aggregate, model], things, width) => {
    const upTo = (most) => things.map((_, end) => model(things.slice(Math.max(0, end + 1 - most), end + 1)));
    expectEqual(run(things, aggregate), [model(things)]);
    expectEqual(run(things, k.running(aggregate)), upTo(Infinity));
    expectEqual(run(things, k.moving(width, aggregate)), upTo(width));
  });
});

test('as partials, through JSON', () => {
  holds(subjectAndModel, lists, width, ([aggregate, model], things, width) => {
    const pieces = run(things, k.dice(width)).map((piece) => piece.filter(Boolean));
    const partials = viaJson(run(pieces, k.perList(k.partial(aggregate))));
    expectEqual(run(partials, k.combine(aggregate)), [model(things)]);
    expectEqual(
      run(partials, k.moving(2, k.combine(aggregate))),
      pieces.map((piece, index) => model([...(pieces[index - 1] ?? []), ...piece])),
    );
  });
});

test('in overlapping windows', () => {
  holds(subjectAndModel, lists, width, ([aggregate, model], things, every) => {
    const windows = run(things, k.perWindow({ time: 3 * every, every, timestamp: ({ id }) => id }, aggregate));
    expect(windows.length).toBe(things.length && Math.ceil(things.length / every) + 2);
    for (const { start, end, value } of windows) expectEqual(value, model(things.slice(Math.max(start, 0), end)));
  });
});

describe('in a subject', () => {
  const freshRuns = watchFreshRuns();
  const edits = fc.array(fc.tuple(fc.constantFrom('next', 'next', 'delete', 'undo', 'flip'), fc.nat(30), score), {
    maxLength: 30,
    size: 'max',
  });

  test('they stay current, alone and for each key', () => {
    holds(subjectAndModel, lists, edits, ([aggregate, model], initial, edits) => {
      const rows = new k.KnifeSubject({ key: ({ id }) => id, initial });
      const order = rows.control('order', () => k.sort(({ id }) => -id));
      const half = ({ id }) => id % 2;
      let [whole, halves] = [];
      freshRuns.take();
      rows.select(aggregate).subscribe((result) => (whole = result));
      rows.selectAll(k.perKey(half, aggregate)).subscribe((pairs) => (halves = pairs));
      for (const [action, id, score] of edits) {
        if (action === 'next') rows.next({ id, score });
        else if (action === 'delete') rows.delete(id);
        else if (action === 'undo') rows.undo();
        else order.set(order.value ? undefined : true);
        const things = rows.toArray();
        expectEqual(whole, model(things));
        expectEqual(
          halves,
          [...new Set(things.map(half))].map((key) => [key, model(things.filter((thing) => half(thing) === key))]),
        );
      }
      expect(freshRuns.take()).toBe(0);
    });
  });
});
