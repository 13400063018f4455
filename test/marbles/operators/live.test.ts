import { delay } from 'rxjs';
import * as k from '../../../src/index.js';
import { marble } from '../../support/marbles.js';
import { even } from '../../support/run.js';

marble('running', k.running(k.sum()), [
  '-1-2-3-|',
  '^------!',
  '-1-3-6-|',
]);

marble('running waits for a result', k.running(k.variance()), [
  '-1-3-5-|',
  '^------!',
  '---2-4-|',
]);

marble('running goes on after the answer is known', k.running(k.any()), [
  '-0-1-0-|',
  '^------!',
  '-f-t-t-|',
], { t: true, f: false });

marble('moving by count', k.moving(2, k.max()), [
  '-3-1-2-5-|',
  '^--------!',
  '-3-3-2-5-|',
]);

marble('moving counts a skipped thing as a place', k.moving(2, k.sum({ skipMissing: true })), [
  '-3-n-n-5-|',
  '^--------!',
  '-3-3-0-5-|',
], { n: null });

marble('moving by the clock emits on expiry', k.moving({ time: 5 }, k.sum()), [
  '-1--2-------|',
  '^-----------!',
  '-1--3-2--0--|',
]);

marble('moving by the clock is silent with no result', k.moving({ time: 3 }, k.max()), [
  '-5-2-----1-|',
  '^----------!',
  '-5-52----1-|',
]);

marble('moving by the clock drops what is exactly that old', k.moving({ time: 3 }, k.sum()), [
  '-1--2-|',
  '^-----!',
  '-1--2-|',
]);

marble('moving by the clock ends with its source', k.moving({ time: 9 }, k.sum()), [
  '-1-#',
  '^--!',
  '-1-#',
]);

marble('moving by timestamp counts a late thing as the latest', k.moving({ time: 3, timestamp: (n) => new Date(n) }, k.sum()), [
  '-4-1-6-7-|',
  '^--------!',
  '-4-5-a-b-|',
], { a: 11, b: 13 });

marble('perKey completes keys in first-seen order', k.perKey(even, k.sum()), [
  '-1-2-3-|',
  '^------!',
  '-------(ab|)',
], { a: [false, 4], b: [true, 2] });

marble('perKey forgets the least recently used', k.perKey((n) => n, k.sum(), { maxKeys: 2 }), [
  '-1-2-1-3----|',
  '^-----------!',
  '-------a----(bc|)',
], { a: [2, 2], b: [1, 2], c: [3, 3] });

marble('perKey waits for an asynchronous operator', k.perKey(even, delay(4)), [
  '-1-2|',
  '^---!',
  '-----a-(b|)',
], { a: [false, 1], b: [true, 2] });

marble('perKey does not restart a key that has ended', k.perKey(even, k.first()), [
  '-1-3-2-|',
  '^------!',
  '-a---b-|',
], { a: [false, 1], b: [true, 2] });

marble('perList with an aggregate', k.perList(k.median()), [
  '-a-b-|',
  '^----!',
  '-2-u-|',
], { a: [3, 1], b: [], u: undefined });

marble('perList with another operator', k.perList(k.sort()), [
  '-a-b-|',
  '^----!',
  '-c-b-|',
], { a: [3, 1], b: [], c: [1, 3] });

marble('perList refuses an asynchronous operator', k.perList(delay(1)), [
  '-a-|',
  '^!',
  '-#',
], { a: [1] }, new TypeError('perList: the operator did not finish synchronously on the list at index 0'));
