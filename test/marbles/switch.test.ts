import { delay, pipe } from 'rxjs';
import * as k from '../../src/index.js';
import { marble } from '../support/marbles.js';
import { even } from '../support/run.js';

const words = k.switchBlock().case(1, 'one').case((n) => n > 5, (n) => -n);
const inputs = { c: { type: 'click', x: 3 }, k: { type: 'key', code: 'a' } };

marble('binarySwitch gives a constant or a function of the item', k.binarySwitch(even, (n) => n * 2, 0), [
  '-1-2-3-4-|',
  '^--------!',
  '-0-4-0-8-|',
]);

marble('binarySwitch with no test takes only true for true', k.binarySwitch().caseTrue(7).caseFalse(0), [
  '-t-1-|',
  '^----!',
  '-7-0-|',
], { t: true });

marble('binarySwitch feeds sum', pipe(k.binarySwitch(even, (n) => n, 1), k.sum()), [
  '-1-2-4-|',
  '^------!',
  '-------(7|)',
]);

marble('switchBlock gives undefined with no default', words, [
  '-1-2-7-|',
  '^------!',
  '-a-u-b-|',
], { a: 'one', u: undefined, b: -7 });

marble('switchBlock gives its results the item, not the key', k.switchBlock((n) => n % 3).case(0, (n) => n).default(0), [
  '-6-7-|',
  '^----!',
  '-6-0-|',
]);

marble('fmap takes special cases', k.fmap((n) => n * n).case(2, 0), [
  '-1-2-3-|',
  '^------!',
  '-1-0-9-|',
]);

marble('switchCase picks by a property', k.switchCase('type', { click: (e) => e.x }, 0), [
  '-c-k-|',
  '^----!',
  '-3-0-|',
], inputs);

marble('switchCase fails on a missing case', k.switchCase('type', { click: 1 }), [
  '-c-k-c-|',
  '^--!',
  '-1-#',
], inputs, new k.UnmatchedError('key', inputs.k, 'switchCase: no case for key "key" at index 1, and no fallback'));

marble('route completes its branches in table order', k.route((n) => n % 3, [[1, k.sum()], [0, k.sum()]], k.first()), [
  '-3-1-2-4-5-|',
  '^----------!',
  '-----2-----(53|)',
]);

marble('route waits for an asynchronous branch', k.route(even, { true: delay(5), false: k.rest() }), [
  '-1-2-3|',
  '^-----!',
  '-----3--(2|)',
]);

marble('route leaves the source when every branch has ended', k.route((n) => n % 2, { 0: k.first(), 1: k.first() }), [
  '-1-3-2-4-|',
  '^----!',
  '-1---(2|)',
]);

marble('route fails on a missing case', k.route((n) => n, { 1: delay(9) }), [
  '-1-2-|',
  '^--!',
  '---#',
], {}, new k.UnmatchedError(2, 2, 'route: no case for key 2 at index 1, and no fallback'));

marble('binaryRoute keeps state in each branch', k.binaryRoute(even, k.running(k.sum()), k.rest()), [
  '-1-2-3-4-|',
  '^--------!',
  '---2-3-6-|',
]);

marble('binaryRoute releases everything when a branch fails', k.binaryRoute(even, delay(3), k.average((n) => `${n}`)), [
  '-2-1-4-|',
  '^--!',
  '---#',
], {}, new TypeError('average: expected a number at index 0, got "1"'));
