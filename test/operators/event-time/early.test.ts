import { identity, tap } from 'rxjs';
import { HyperLogLog } from '../../../src/algorithms/statistics/hyper-log-log.js';
import { Quantile } from '../../../src/algorithms/statistics/quantile.js';
import * as k from '../../../src/index.js';
import { AGGREGATES, like } from '../../support/aggregates.js';
import { HandClock } from '../../support/clock.js';
import { numbers, run } from '../../support/run.js';

const timestamp = identity;

describe.each(Object.entries(AGGREGATES))('%s', (name, aggregate) => {
  test.each([10, 4])('shows what one pass over the things so far gives, in windows every %d', (every) => {
    const times = [1, 2, 5, 8, 9, 13, 14, 30, 31];
    const seen = [];
    const check = ({ start, end, value }) => {
      const things = seen.filter((at) => at >= start && at < end);
      expect(value).toEqual(like(name, run(things, aggregate)[0]));
    };
    const windows = k.perWindow({ time: 10, every, timestamp, early: 0, empty: 1 }, aggregate);
    const results = run(
      times,
      tap((at) => seen.push(at)),
      windows,
      tap(check),
    );
    expect(results.filter(({ final }) => !final).length).toBeGreaterThanOrEqual(times.length);
  });
});

test('a window with no result so far shows nothing, unless empty ones are emitted', () => {
  const values = (empty) =>
    run([1, 3], k.perWindow({ time: 10, timestamp, early: 0, empty }, k.variance()), k.attrs('value'));
  expect([values(0), values(1)]).toEqual([
    [2, 2],
    [undefined, 2, 2],
  ]);
});

test('a thing is still added once', () => {
  const add = jest.fn((n) => n + 1);
  const counting = k.fold({ initial: () => 0, add, merge: (a, b) => a + b });
  const results = run([0, 1, 2], k.perWindow({ time: 1000, every: 1, timestamp, early: 0 }, counting));
  expect([results.length, add.mock.calls.length]).toEqual([3000 + 1002, 3]);
});

test('a median is not selected anew for each thing', () => {
  const select = jest.spyOn(Quantile.prototype, 'result');
  const results = run(numbers(101), k.perWindow({ time: 1000, timestamp, early: 0 }, k.median()));
  expect([results.at(-2).value, select.mock.calls.length]).toEqual([50, 1]);
  select.mockRestore();
});

test('the sketches of overlapping windows are not merged anew for each thing', () => {
  const merge = jest.spyOn(HyperLogLog.prototype, 'merge');
  const results = run(numbers(500), k.perWindow({ time: 1000, every: 500, timestamp, early: 0 }, k.approxDistinct()));
  expect([results.length, results.at(-3).value]).toEqual([1002, 500]);
  expect(merge.mock.calls.length).toBeLessThan(20);
  merge.mockRestore();
});

test('a source that keeps the thread busy still gets early results', () => {
  const scheduler = new HandClock();
  const windows = k.perWindow({ time: 100, timestamp, early: 2, scheduler }, k.size());
  expect(
    run(
      numbers(9),
      tap(() => scheduler.frame++),
      windows,
      k.attrs('value'),
    ),
  ).toEqual([4, 8, 9]);
});

test('with Infinity, results gain final and none is early', () => {
  expect(run([1], k.perWindow({ time: 10, timestamp, early: Infinity }, k.size()))).toEqual([
    { start: 0, end: 10, value: 1, final: true },
  ]);
});
