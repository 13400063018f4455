import { identity, pipe } from 'rxjs';
import * as k from '../../../src/index.js';
import { marble } from '../../support/marbles.js';
import { even } from '../../support/run.js';

const timestamp = identity;

describe('reorder', () => {
  marble('emits a thing when the watermark reaches it, and the rest on completion', k.reorder({ timestamp, grace: 2 }), [
    '-2-1-3-5----9-|',
    '^-------------!',
    '-----1-(23)-5-(9|)',
  ]);

  marble('holds nothing back with no grace', k.reorder({ timestamp }), [
    '-1-1-4-|',
    '^------!',
    '-1-1-4-|',
  ]);

  marble('lets go of a quiet stream after idle', k.reorder({ timestamp, grace: 5, idle: 3 }), [
    '-5-4-------|',
    '^----------!',
    '-------45--|',
  ]);

  marble('passes an error on, and drops what waits', k.reorder({ timestamp, grace: 5 }), [
    '-2-1-#',
    '^----!',
    '-----#',
  ]);
});

describe('scanByKey', () => {
  /** Counts odd and even things, and emits a count once none has come for 3 ms. */
  const bursts = (options) =>
    pipe(
      k.scanByKey(
        { key: even, ...options },
        {
          initial: () => 0,
          next: (count, _, time) => ({ state: count + 1, until: time + 3 }),
          expire: (count, _, ended) => ({ emit: [ended ? 'e' : count] }),
        },
      ),
      k.map(([, value]) => value),
    );

  marble('by the clock, a deadline runs once it has passed, and a thing on it is in time', bursts(), [
    '-1--12------|',
    '^-----------!',
    '--------21--|',
  ]);

  marble('by timestamps, only things move time on', bursts({ timestamp }), [
    '-1-3--------8-|',
    '^-------------!',
    '------------2-(e|)',
  ], { e: 'e' });

  marble('a thing that was held up still moves its deadline', bursts({ timestamp, grace: 3 }), [
    '-1-6-3-8-|',
    '^--------!',
    '---------(2e|)',
  ], { e: 'e' });

  marble('an error runs no deadline', bursts(), [
    '-1-#',
    '^--!',
    '---#',
  ]);
});

describe('joinWithin', () => {
  /** Odd things are on the left. A pair is `p`, a lone thing is itself, and one cut off by the end is `e`. */
  const join = (options) =>
    pipe(
      k.joinWithin({ left: (n) => !even(n), key: () => 0, ...options }),
      k.map((result) => (result.kind === 'pair' ? 'p' : result.ended ? 'e' : result[result.kind])),
    );
  const letters = { p: 'p', e: 'e' };

  marble('pairs at once, and tells of a lone thing when its time is up', join({ after: 3 }), [
    '-1--2--4--3------5|',
    '^-----------------!',
    '----p---4-----3---(e|)',
  ], letters);

  marble('a right thing waits for its left for `before`', join({ after: 0, before: 4 }), [
    '-2-4-1-----6------|',
    '^-----------------!',
    '-----(pp)-------6-|',
  ], letters);

  marble('by timestamps, time decides and not arrival', join({ after: 1, grace: 3, timestamp }), [
    '-4-3-1-9-|',
    '^--------!',
    '---p---1-(e|)',
  ], letters);

  marble('an error tells of no lone thing', join({ after: 9 }), [
    '-1-#',
    '^--!',
    '---#',
  ]);
});
