import fc from 'fast-check';
import { ValueMap } from '../../src/algorithms/value-map.js';
import { expectEqual, holds } from '../support/run.js';

const references = [{}, {}, Symbol('a'), Symbol('a'), () => 1];
const scalar = fc.oneof(
  fc.constantFrom<unknown>(0, -0, 1, NaN, 1n, '1', '', 'n1,', '[', 'null', null, undefined, true, ...references),
  fc.constantFrom(0, 1, NaN).map((time) => new Date(time)),
);
const flat = fc.array(scalar, { maxLength: 2 });
const key = fc.oneof(scalar, flat, fc.array(fc.oneof(scalar, flat), { maxLength: 2 }));

function equal(a, b) {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((x, i) => equal(x, b[i]));
  if (a instanceof Date && b instanceof Date) return Object.is(+a, +b);
  return a === b || Object.is(a, b);
}

test('a ValueMap agrees with a list that is searched by value', () => {
  holds(fc.array(fc.tuple(fc.boolean(), key), { size: 'large' }), (actions) => {
    const map = new ValueMap();
    const list: [unknown, number][] = [];
    actions.forEach(([adds, id], value) => {
      const at = list.findIndex(([other]) => equal(other, id));
      expectEqual([map.has(id), map.get(id)], [at >= 0, list[at]?.[1]]);
      if (adds) {
        map.set(id, value);
        if (at < 0) list.push([id === 0 ? 0 : id, value]);
        else list[at][1] = value;
      } else {
        expectEqual(map.delete(id), at >= 0);
        if (at >= 0) list.splice(at, 1);
      }
    });
    expect([map.size, [...map]]).toEqual([list.length, list]);
  });
});

test('a key counts as it was when it was set', () => {
  const reused = [1];
  const map = new ValueMap().set(reused, 'one');
  reused[0] = 2;
  map.set(reused, 'two');
  expect([map.get([1]), map.get([2])]).toEqual(['one', 'two']);
});

test('a key may have any depth, but no cycle', () => {
  const deep = () => Array.from({ length: 50_000 }).reduce((inner) => [inner], []);
  expect(new ValueMap().set(deep(), 1).get(deep())).toBe(1);
  const cycle: unknown[] = [];
  cycle.push(cycle);
  expect(() => new ValueMap().get(cycle)).toThrow('contains itself');
});
