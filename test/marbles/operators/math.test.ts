import { pipe } from 'rxjs';
import * as k from '../../../src/index.js';
import { marble } from '../../support/marbles.js';
import { even } from '../../support/run.js';

marble('sum', k.sum(), [
  '-1-2-3-|',
  '^------!',
  '-------(6|)',
]);

marble('sum of nothing is its start', k.sum({ start: 4 }), [
  '--|',
  '^-!',
  '--(4|)',
]);

marble('sum fails at the first bad thing', k.sum(), [
  '-1-2-x-4-|',
  '^----!',
  '-----#',
], { x: '3' }, new TypeError('sum: expected a number at index 2, got "3"'));

marble('average', k.average(), [
  '-2-4-9-|',
  '^------!',
  '-------(5|)',
]);

marble('average of nothing', k.average(), [
  '--|',
  '^-!',
  '--|',
]);

marble('median', k.median(), [
  '-9-1-2-4-|',
  '^--------!',
  '---------(3|)',
]);

marble('quantile', k.quantile(0.25), [
  '-0-8-|',
  '^----!',
  '-----(2|)',
]);

marble('variance', k.variance(), [
  '-2-4-6-|',
  '^------!',
  '-------(4|)',
]);

marble('variance of a sample of one', k.variance(), [
  '-2-|',
  '^--!',
  '---|',
]);

marble('stdev', k.stdev({ population: true }), [
  '-1-5-|',
  '^----!',
  '-----(2|)',
]);

marble('min gives the first of equals', k.min(even), [
  '-2-5-3-|',
  '^------!',
  '-------(5|)',
]);

marble('max gives the first of equals', k.max(even), [
  '-1-2-4-|',
  '^------!',
  '-------(2|)',
]);

marble('minmax', pipe(k.minmax(), k.attrs('min', 'max')), [
  '-2-4-1-|',
  '^------!',
  '-------(a|)',
], { a: [1, 4] });

marble('range', k.range(), [
  '-3-9-5-|',
  '^------!',
  '-------(6|)',
]);

marble('count', pipe(k.count(), k.attrs('least', 'most', 'overall')), [
  '-1-2-2-|',
  '^------!',
  '-------(a|)',
], { a: [1, 2, [[2, 2], [1, 1]]] });

marble('all answers at the first failure', k.all(even), [
  '-2-3-4-|',
  '^--!',
  '---(f|)',
], { f: false });

marble('all of nothing', k.all(), [
  '--|',
  '^-!',
  '--(t|)',
], { t: true });

marble('any answers at the first pass', k.any(), [
  '-0-3-4-|',
  '^--!',
  '---(t|)',
], { t: true });

marble('any with no pass', k.any(even), [
  '-1-3-|',
  '^----!',
  '-----(f|)',
], { f: false });

marble('size', k.size(even), [
  '-1-2-4-|',
  '^------!',
  '-------(2|)',
]);

marble('summary goes on when one member has its answer', k.summary({ any: k.any(even), n: k.size() }), [
  '-2-1-3-|',
  '^------!',
  '-------(s|)',
], { s: { any: true, n: 3 } });

marble('summary ends when all its members have their answers', k.summary({ any: k.any(even), all: k.all(even) }), [
  '-2-1-3-|',
  '^--!',
  '---(s|)',
], { s: { any: true, all: false } });

marble('summary takes any name for a member', k.summary({ ['__proto__']: k.size(), toString: k.max() }), [
  '-5-|',
  '^--!',
  '---(s|)',
], { s: JSON.parse('{ "__proto__": 1, "toString": 5 }') });

marble('fold', k.fold({ initial: () => 1, add: (p, n) => p * n, merge: (a, b) => a * b, result: String }), [
  '-2-3-|',
  '^----!',
  '-----(s|)',
], { s: '6' });

marble('approxQuantile', k.approxQuantile(0.5), [
  '-0-9-0-|',
  '^------!',
  '-------(0|)',
]);

marble('approxDistinct', k.approxDistinct(), [
  '-7-9-7-|',
  '^------!',
  '-------(2|)',
]);

const partialOfSize = (count) => ({ format: 1, aggregate: 'size()', state: { count } });

marble('partial', k.partial(k.size()), [
  '-7-9-|',
  '^----!',
  '-----(p|)',
], { p: partialOfSize(2) });

marble('combine', k.combine(k.size()), [
  '-p-q-|',
  '^----!',
  '-----(5|)',
], { p: partialOfSize(2), q: partialOfSize(3) });

marble('combine refuses what is no partial', k.combine(k.size()), [
  '-p-7-|',
  '^--!',
  '---#',
], { p: partialOfSize(2) }, new TypeError('combine: expected a partial at index 1, got 7'));

marble('histogram counts nothing on its last edge', k.histogram([0, 2, 4]), [
  '-0-1-2-4-|',
  '^--------!',
  '---------(a|)',
], { a: [2, 1] });
