import { pipe } from 'rxjs';
import * as k from '../../../src/index.js';
import { marble } from '../../support/marbles.js';
import { even } from '../../support/run.js';

marble('filter passes the index', k.filter((n, index) => n > index), [
  '-1-1-3-|',
  '^------!',
  '-1---3-|',
]);

marble('filter inverted, by truthiness', k.filter({ invert: true }), [
  '-1-0-3-|',
  '^------!',
  '---0---|',
]);

marble('duality', pipe(k.duality(even), k.attrs('true', 'false')), [
  '-1-2-3-|',
  '^------!',
  '-------(a|)',
], { a: [[2], [1, 3]] });

marble('attrs skips what lacks the path', k.attrs('at.length'), [
  '-a-b-n-|',
  '^------!',
  '-2-----|',
], { a: { at: 'ab' }, b: { at: null }, n: null });

marble('attrs takes a dotted key before a path', k.attrs('a.b'), [
  '-a-|',
  '^--!',
  '-1-|',
], { a: { 'a.b': 1, a: { b: 2 } } });

marble('items', k.items(-2), [
  '-a-b-c-|',
  '^------!',
  '-1---5-|',
], { a: [1, 2], b: [3], c: new Map([[-2, 5]]) });

marble('members', k.members(([, value]) => value > 1), [
  '-a-|',
  '^--!',
  '-b-|',
], { a: { x: 1, y: 2 }, b: ['y', 2] });

marble('traverse', k.traverse(), [
  '-a-|',
  '^--!',
  '-b-|',
], { a: { x: 1, in: { y: [] } }, b: [{ classname: 'Object', x: 1 }, { classname: 'in', y: [] }] });

marble('inRange takes min and leaves below', k.inRange()({ min: 2, below: 4 }), [
  '-1-2-n-3-4-|',
  '^----------!',
  '---2---3---|',
], { n: null });

marble('inRange refuses a key of another kind than its bounds', k.inRange()({ max: 3 }), [
  '-3-a-1-|',
  '^--!',
  '-3-#',
], { a: 'a' }, new TypeError('inRange: expected a number at index 1, got "a"'));

marble('oneOf compares arrays by value', k.oneOf((n) => [n % 3])(new Set([[0], [1]])), [
  '-1-2-3-|',
  '^------!',
  '-1---3-|',
]);
