import * as k from '../../../src/index.js';
import { marble } from '../../support/marbles.js';

marble('map passes the index', k.map((n, index) => n * index), [
  '-4-4-4-|',
  '^------!',
  '-0-4-8-|',
]);

marble('argmap', k.argmap((x, y, z) => x * y + z, { params: [1] }), [
  '-a-b-|',
  '^----!',
  '-3-7-|',
], { a: [1, 2], b: [2, 3] });

marble('kwargmap', k.kwargmap((x, y, { u, v }) => x + y + u + v, { params: [1], keywords: { v: 2 } }), [
  '-a-|',
  '^--!',
  '-7-|',
], { a: [[1], { u: 3, v: 9 }] });

marble('invoke gives the thing for no result', k.invoke('get', 'x'), [
  '-a-b-|',
  '^----!',
  '-0-b-|',
], { a: new Map([['x', 0]]), b: new Map() });

marble('mapping', k.mapping((key, value) => key * value), [
  '-a----|',
  '^-----!',
  '-(26)-|',
], { a: new Map([[1, 2], [2, 3]]) });

marble('mapping of keys', k.mapping((key) => key.length, { keys: true }), [
  '-a-|',
  '^--!',
  '-4-|',
], { a: { four: 0 } });
