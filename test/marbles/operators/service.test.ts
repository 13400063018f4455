import { delay, identity, pipe } from 'rxjs';
import * as k from '../../../src/index.js';
import { marble } from '../../support/marbles.js';
import { even } from '../../support/run.js';

const timestamp = identity;
const windows = (options, aggregate = k.sum()) => pipe(k.perWindow(options, aggregate), k.attrs('value'));
const perParity = (operator, options) => pipe(k.perKey(even, operator, options), k.items(1));

marble('empty windows follow subscribing and each window with things, up to the limit', windows({ time: 3, empty: 2 }), [
  '-------------5--------------|',
  '^---------------------------!',
  '---0--0--------5--0--0------|',
]);

marble('with a key, no window is empty before the first thing', windows({ time: 3, empty: 1, key: even }), [
  '-------5---------|',
  '^----------------!',
  '---------5--0----|',
]);

marble('completion emits the empty window that has begun, and no later one', windows({ time: 4, empty: Infinity }), [
  '-5----|',
  '^-----!',
  '----5-(0|)',
]);

marble('early 0 shows a window after each thing', windows({ time: 6, early: 0 }), [
  '-1-2-----|',
  '^--------!',
  '-1-3--3--|',
]);

marble('early waits from the first thing not shown, and the final result ends the wait', windows({ time: 12, early: 3 }), [
  '-12---1---1-----|',
  '^---------------!',
  '----3----4--5---|',
]);

marble('early runs by the clock where windows run by timestamp', windows({ time: 100, timestamp, early: 2 }), [
  '-1----2-|',
  '^-------!',
  '---1----(3|)',
]);

marble('a calendar day by the clock', windows({ calendar: 'day', timeZone: 'Etc/GMT-12' }), [
  '12 43199999ms 4|',
  '^ 43200001ms !',
  '43200000ms 3-(4|)',
]);

marble('unique by the clock counts from when a key last passed', k.unique({ time: 4 }), [
  '1-121-21|',
  '^-------!',
  '1--21---|',
]);

marble('perKey completes a key that is idle, and starts it anew', perParity(k.sum(), { idle: 4 }), [
  '1-2-------1-3-|',
  '^-------------!',
  '----1-2-------(4|)',
]);

marble('idle forgets a key whose operator ended early, once its things stop', perParity(k.first(), { idle: 3 }), [
  '1-3-5---7|',
  '^--------!',
  '1-------7|',
]);

marble('the operator of an idle key may go on emitting', perParity(delay(6), { idle: 2 }), [
  '1---3|',
  '^----!',
  '------1---(3|)',
]);

marble('maxKeys and idle both forget', perParity(k.sum(), { idle: 5, maxKeys: 1 }), [
  '1-2------|',
  '^--------!',
  '--1----2-|',
]);
