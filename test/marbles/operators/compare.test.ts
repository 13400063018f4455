import * as k from '../../../src/index.js';
import { marble } from '../../support/marbles.js';

const sets = { a: [1, 2, 3], b: [4, 2] };

marble('unique', k.unique(), [
  '-1-2-1-3-|',
  '^--------!',
  '-1-2---3-|',
]);

marble('unique with a limit forgets the least recently seen', k.unique({ limit: 2 }), [
  '-1-2-1-3-1-2-|',
  '^------------!',
  '-1-2---3---2-|',
]);

marble('union emits at once', k.union(), [
  '-a-----b-|',
  '^--------!',
  '-(123)-4-|',
], sets);

marble('intersection', k.intersection(), [
  '-a-b-|',
  '^----!',
  '-----(2|)',
], sets);

marble('difference', k.difference(), [
  '-a-b-|',
  '^----!',
  '-----(13|)',
], sets);

marble('symmetric difference', k.difference({ symmetric: true }), [
  '-a-b-|',
  '^----!',
  '-----(134|)',
], sets);
