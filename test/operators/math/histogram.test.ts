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

test('with includeLast, a value on the last edge counts in the last bin', () => {
  const percentages = k.histogram([0, 50, 100], { includeLast: true });
  expect(run([0, 50, 100, 100, 101, NaN], percentages)).toEqual([[1, 3]]);
  expect(run([100, 0], k.moving(1, percentages)).flat()).toEqual([0, 1, 1, 0]);
  expect(run([Infinity], k.histogram([0, Infinity], { includeLast: true }))).toEqual([[1]]);
});

test('a partial says whether the last edge counts', () => {
  const text = '{"format":1,"aggregate":"histogram(edges=0,100, includeLast=true)","state":{"counts":[1]}}';
  const percentages = k.histogram([0, 100], { includeLast: true });
  expect(JSON.stringify(run([100], k.partial(percentages))[0])).toBe(text);
  expect(run([JSON.parse(text)], k.combine(percentages))).toEqual([[1]]);
  expect(() => run([JSON.parse(text)], k.combine(k.histogram([0, 100])))).toThrow('not of histogram(edges=0,100)');
});
