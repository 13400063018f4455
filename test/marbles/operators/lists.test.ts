import * as k from '../../../src/index.js';
import { marble } from '../../support/marbles.js';
import { even } from '../../support/run.js';

// prettier-ignore
describe('aggregates that pick things', () => {
  marble('largest', k.largest(2), [
    '-5-9-7-|',
    '^------!',
    '-------(a|)',
  ], { a: [9, 7] });

  marble('smallest, with ties', k.smallest(1, even, { ties: true }), [
    '-5-8-7-|',
    '^------!',
    '-------(a|)',
  ], { a: [5, 7] });

  marble('largest of nothing', k.largest(2), [
    '--|',
    '^-!',
    '--(a|)',
  ], { a: [] });

  marble('largest, in a window that moves', k.moving(2, k.largest(1)), [
    '-9-1-2-|',
    '^------!',
    '-a-a-b-|',
  ], { a: [9], b: [2] });

  marble('collect', k.collect(), [
    '-2-1-|',
    '^----!',
    '-----(a|)',
  ], { a: [2, 1] });

  marble('collect, so far', k.running(k.collect(even)), [
    '-2-1-|',
    '^----!',
    '-a-b-|',
  ], { a: [true], b: [true, false] });

  marble('where', k.where(even, k.sum()), [
    '-2-3-4-|',
    '^------!',
    '-------(6|)',
  ]);

  marble('where ends as early as its aggregate', k.where(even, k.first()), [
    '-1-2-4-|',
    '^--!',
    '---(2|)',
  ]);

  marble('a thing that fails the test of where keeps its place in a window', k.moving(2, k.where(even, k.sum())), [
    '-2-1-3-4-|',
    '^--------!',
    '-2-2-0-4-|',
  ]);

  marble('first, so far', k.running(k.first()), [
    '-3-1-|',
    '^----!',
    '-3-3-|',
  ]);

  marble('first and last, in a summary', k.summary({ open: k.first(), close: k.last() }), [
    '-3-1-2-|',
    '^------!',
    '-------(a|)',
  ], { a: { open: 3, close: 2 } });

  marble('first, in a window by the clock', k.moving({ time: 3 }, k.first()), [
    '-3-1----|',
    '^-------!',
    '-3-31---|',
  ]);
});
