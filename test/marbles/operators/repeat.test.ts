import { pipe, take } from 'rxjs';
import * as k from '../../../src/index.js';
import { marble } from '../../support/marbles.js';

const pairs = { a: [1, 2], b: [1, 3], c: [2, 1], d: [2, 3], e: [3, 1], f: [3, 2] };

marble('combinate emits what it can early', k.combinate(2), [
  '-1-2-3-|',
  '^------!',
  '---a-b-(d|)',
], pairs);

marble('combinate of none needs no source', k.combinate(0), [
  '-1-|',
  null,
  '(a|)',
], { a: [] });

marble('permutate emits what it can early', k.permutate(2), [
  '-1-2-3-|',
  '^------!',
  '---a-b-(cdef|)',
], pairs);

marble('repeat', k.repeat(2), [
  '-1-2-|',
  '^----!',
  '-----(aa|)',
], pairs);

marble('repeat with no n stops with its subscriber', pipe(k.repeat(undefined, Math.max), take(3)), [
  '-1-2-|',
  '^----!',
  '-----(222|)',
]);

marble('copy', k.copy(), [
  '-a-b-|',
  '^----!',
  '-a-b-|',
], pairs);
