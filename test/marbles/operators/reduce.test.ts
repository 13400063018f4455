import * as k from '../../../src/index.js';
import { marble } from '../../support/marbles.js';

marble('reduce passes the index', k.reduce((total, n, index) => total + n * index), [
  '-1-2-3-|',
  '^------!',
  '-------(9|)',
]);

marble('reduce of nothing is its seed, undefined included', k.reduce(Math.max, undefined), [
  '--|',
  '^-!',
  '--(u|)',
], { u: undefined });

marble('flatten', k.flatten(), [
  '-a-----4-|',
  '^--------!',
  '-(1s3)-4-|',
], { a: [1, ['ab', new Set([3])]], s: 'ab' });

marble('merge', k.merge(), [
  '-a----|',
  '^-----!',
  '-(1b)-|',
], { a: [1, [2]], b: [2] });

marble('zip', k.zip(), [
  '-a-b-|',
  '^----!',
  '-----(cd|)',
], { a: [1, 2], b: [3], c: [1, 3], d: [2, undefined] });
