import * as k from '../../../src/index.js';
import { marble } from '../../support/marbles.js';

marble('wrap', k.wrap((things) => things.length), [
  '-5-5-|',
  '^----!',
  '-----(2|)',
]);

marble('oneach passes the thing alone', k.oneach((...args) => args.length), [
  '-5-5-|',
  '^----!',
  '-1-1-|',
]);
