import * as k from '../../../src/index.js';
import { run } from '../../support/run.js';

test('values outside the edges, and NaN, count nowhere', () => {
  expect(run([-1, 0, 9.9, 10, 20, NaN], k.histogram([0, 10, 20]))).toEqual([[2, 1]]);
});

test('a missing value is an error unless it is to be skipped', () => {
  const edges = [-Infinity, 0, Infinity];
  expect(() => run([1, null], k.histogram(edges))).toThrow('histogram: expected a number at index 1, got null');
  expect(
    run(
      [{ v: 5 }, {}],
      k.histogram(edges, ({ v }) => v, { skipMissing: true }),
    ),
  ).toEqual([[0, 1]]);
});

test.each([[[1]], [[2, 1]], [[1, 1]], [[0, NaN]]])('the edges %p are refused', (edges) => {
  expect(() => k.histogram(edges)).toThrow(RangeError);
});

test('a partial with other edges is refused', () => {
  const [partial] = run([1], k.partial(k.histogram([0, 5, 10])));
  expect(() => run([partial], k.combine(k.histogram([0, 6, 10])))).toThrow(/histogram/);
});
