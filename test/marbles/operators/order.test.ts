import * as k from '../../../src/index.js';
import { marble } from '../../support/marbles.js';
import { even } from '../../support/run.js';

marble('sort puts missing keys last', k.sort({ reverse: true }), [
  '-1-n-3-|',
  '^------!',
  '-------(31n|)',
], { n: null });

marble('sort by a collator', k.sort({ compare: new Intl.Collator('en') }), [
  '-B-a-|',
  '^----!',
  '-----(aB|)',
], { a: 'a', B: 'B' });

marble('sort fails as soon as keys are mixed', k.sort(), [
  '-1-a-2-|',
  '^--!',
  '---#',
], { a: 'a' }, new TypeError('sort: expected a number at index 1, got "a"'));

marble('group', k.group(even), [
  '-2-1-4-|',
  '^------!',
  '-------(ab|)',
], { a: { key: false, values: [1] }, b: { key: true, values: [2, 4] } });

marble('reverse', k.reverse(), [
  '-1-2-3-|',
  '^------!',
  '-------(321|)',
]);

marble('shuffle', k.shuffle({ random: () => 0 }), [
  '-1-2-3-|',
  '^------!',
  '-------(231|)',
]);
