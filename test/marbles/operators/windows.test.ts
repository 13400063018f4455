import { identity, pipe } from 'rxjs';
import * as k from '../../../src/index.js';
import { marble } from '../../support/marbles.js';
import { even, run } from '../../support/run.js';

const timestamp = identity;
const windows = (options, aggregate = k.sum()) => pipe(k.perWindow(options, aggregate), k.attrs('value'));
const sessions = (options) => pipe(k.perSession(options, k.sum()), k.attrs('value'));

marble('perWindow by the clock closes on time, and skips empty windows', windows({ time: 4 }), [
  '-1-2---------4----|',
  '^-----------------!',
  '----3-----------4-|',
]);

marble('a thing on a boundary is in the later window', windows({ time: 4 }), [
  '-1--2-----|',
  '^---------!',
  '----1---2-|',
]);

marble('overlapping windows by the clock', windows({ time: 4, every: 2 }), [
  '-1-2-----|',
  '^--------!',
  '--1-3-2--|',
]);

marble('completion closes the rest', windows({ time: 100 }), [
  '-1-2-|',
  '^----!',
  '-----(3|)',
]);

marble('an error closes nothing', windows({ time: 4 }), [
  '-1-#',
  '^--!',
  '---#',
]);

marble('a window with no result is not emitted', windows({ time: 4 }, k.variance()), [
  '-1---13---|',
  '^---------!',
  '--------2-|',
]);

marble('by timestamp, only a later thing closes a window', k.perWindow({ time: 5, timestamp }, k.size()), [
  '-1-4---------5-|',
  '^--------------!',
  '-------------a-(b|)',
], { a: { start: 0, end: 5, value: 2 }, b: { start: 5, end: 10, value: 1 } });

marble('grace waits for things out of order', windows({ time: 5, grace: 2, timestamp }, k.size()), [
  '-1-6-4-2-7-|',
  '^----------!',
  '---------3-(2|)',
]);

marble('a quiet key closes too', k.perWindow({ time: 5, timestamp, key: even }, k.size()), [
  '-1-6-|',
  '^----!',
  '---a-(b|)',
], { a: { start: 0, end: 5, key: false, value: 1 }, b: { start: 5, end: 10, key: true, value: 1 } });

marble('after idle, stream time runs on from the latest timestamp', windows({ time: 9, idle: 2, timestamp }), [
  '-3-1---------|',
  '^------------!',
  '---------4---|',
]);

marble('idle is waited out, however near the end is', windows({ time: 5, idle: 6, timestamp }), [
  '-4-------|',
  '^--------!',
  '-------4-|',
]);

marble('stream time does not go back after idle', windows({ time: 5, idle: 2, timestamp, onLate: () => {} }), [
  '-3---4-9-|',
  '^--------!',
  '---3-----(9|)',
]);

marble('perSession by the clock closes once the gap has passed', sessions({ gap: 3 }), [
  '-1--2-----4-----|',
  '^---------------!',
  '--------3-----4-|',
]);

marble('a thing between two sessions joins them', k.perSession({ gap: 2, grace: 3, timestamp }, k.sum()), [
  '-0-4-2-|',
  '^------!',
  '-------(a|)',
], { a: { start: 0, end: 4, value: 6 } });

marble('a quiet session closes after idle', sessions({ gap: 3, grace: 1, idle: 2, timestamp }), [
  '-7-------|',
  '^--------!',
  '------7--|',
]);

marble('an emptied window of bigints gives a bigint', k.moving({ time: 3 }, k.summary({ total: k.sum() })), [
  '-b----|',
  '^-----!',
  '-x--y-|',
], { b: 5n, x: { total: 5n }, y: { total: 0n } });

marble('so does one of their partials', k.moving({ time: 3 }, k.combine(k.sum())), [
  '-p----|',
  '^-----!',
  '-b--z-|',
], { p: run([5n], k.partial(k.sum()))[0], b: 5n, z: 0n });

marble('so does one that skipped things have emptied', k.moving(1, k.sum({ skipMissing: true })), [
  '-b-n-n-|',
  '^------!',
  '-b-z-z-|',
], { b: 5n, n: null, z: 0n });

marble('perKey by value emits the first of equal keys', k.perKey((n) => [n % 2], k.running(k.sum()), { byValue: true }), [
  '-1-2-3-|',
  '^------!',
  '-a-b-c-|',
], { a: [[1], 1], b: [[0], 2], c: [[1], 4] });
