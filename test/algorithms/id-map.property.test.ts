import fc from 'fast-check';
import { IdMap } from '../../src/algorithms/id-map.js';
import { expectEqual, holds } from '../support/run.js';

const IDS = [0, -0, 1, 2, 3, 4, -1, 1.5, NaN, 2 ** 32, 2 ** 32 + 1, '1', 'length', 1n, true, null, undefined];
const call = fc.tuple(fc.constantFrom('set', 'set', 'delete'), fc.constantFrom(...IDS));

test('an IdMap is as a Map, on both sides of its limit', () =>
  holds(fc.nat(5), fc.array(call, { maxLength: 40, size: 'max' }), (limit, calls) => {
    const maps = [new IdMap(limit), new Map()];
    calls.forEach(([name, id], n) => {
      for (const map of maps) map[name](id, { n });
      const [actual, expected] = maps.map((map) => [map.size, IDS.map((other) => map.get(other))]);
      expectEqual(actual, expected);
    });
  }));
