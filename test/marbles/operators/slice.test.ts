import * as k from '../../../src/index.js';
import { marble } from '../../support/marbles.js';

marble('first', k.first(), [
  '-1-2-|',
  '^!',
  '-(1|)',
]);

marble('first n', k.first(2), [
  '-1-2-3-|',
  '^--!',
  '-1-(2|)',
]);

marble('first of nothing', k.first(), [
  '--|',
  '^-!',
  '--|',
]);

marble('first 0 needs no source', k.first(0), [
  '-1-|',
  null,
  '|',
]);

marble('last', k.last(), [
  '-1-2-|',
  '^----!',
  '-----(2|)',
]);

marble('last n', k.last(2), [
  '-1-2-3-|',
  '^------!',
  '-------(23|)',
]);

marble('initial', k.initial(), [
  '-1-2-3-|',
  '^------!',
  '---1-2-|',
]);

marble('rest', k.rest(), [
  '-1-2-3-|',
  '^------!',
  '---2-3-|',
]);

marble('at', k.at(1), [
  '-1-2-3-|',
  '^--!',
  '---(2|)',
]);

marble('at from the end', k.at(-2), [
  '-1-2-3-|',
  '^------!',
  '-------(2|)',
]);

marble('at past the end', k.at(5, 9), [
  '-1-|',
  '^--!',
  '---(9|)',
]);

marble('slice ends with its last thing, not at its stop', k.slice(1, 5, 2), [
  '-0-1-2-3-4-5-|',
  '^------!',
  '---1---(3|)',
]);

marble('dice', k.dice(2, 0), [
  '-1-2-3-|',
  '^------!',
  '---a---(b|)',
], { a: [1, 2], b: [3, 0] });

marble('choice', k.choice({ random: () => 0 }), [
  '-1-2-3-|',
  '^------!',
  '-------(3|)',
]);

marble('sample', k.sample(2, { random: () => 0.99 }), [
  '-1-2-3-|',
  '^------!',
  '-------(12|)',
]);

marble('append', k.append(8, 9), [
  '-1-|',
  '^--!',
  '-1-(89|)',
]);

marble('prepend', k.prepend(8, 9), [
  '-----1-|',
  '^------!',
  '(89)-1-|',
]);
