// An iframe, or Jest's own sandbox, has built-ins of its own, of which `instanceof` knows nothing.
import { runInNewContext } from 'node:vm';
import * as k from '../../src/index.js';
import { HandClock } from '../support/clock.js';
import { run } from '../support/run.js';

const date = (ms) => runInNewContext(`new Date(${ms})`);
const itself = (value) => value;

describe('a date of another realm', () => {
  test('is a key, by value', () => {
    const table = new k.KnifeSubject({ key: itself, initial: [date(5), date(5), new Date(5)] });
    const dates = [date(5), new Date(5), date(6)];
    expect([table.length, run(dates, k.unique({ byValue: true })).length, run(dates, k.approxDistinct())]).toEqual([
      1,
      2,
      [2],
    ]);
  });

  test('has its place in an order, or none if it is invalid', () => {
    const dates = [date(NaN), date(9), new Date(5), date(1)];
    expect(run(dates, k.sort()).map(Number)).toEqual([1, 5, 9, NaN]);
    expect(run(dates, k.inRange()({ min: date(2) }), k.max()).map(Number)).toEqual([9]);
  });

  test('is a timestamp', () => {
    const table = new k.KnifeSubject({
      windowTime: 10,
      timestamp: itself,
      scheduler: new HandClock(),
      initial: [date(-20), date(0)],
    });
    const windows = run([date(1), date(7)], k.perWindow({ time: 5, timestamp: itself }, k.size()));
    expect([table.length, windows.map(({ start }) => start)]).toEqual([1, [0, 5]]);
  });
});

test('a map of another realm is a map', () => {
  const map = runInNewContext(`new Map([['a', 1]])`);
  expect([run([map], k.items('a')), run([map], k.mapping())]).toEqual([[1], [['a', 1]]]);
  expect(k.applyValues(k.fmap(String), map)).toEqual(new Map([['a', '1']]));
});

test('a data view of another realm is bytes', () => {
  expect(run([runInNewContext('new DataView(Uint8Array.of(104, 105).buffer)')], k.unicode())).toEqual(['hi']);
});

test('a collator of another realm orders columns', () => {
  const compare = runInNewContext(`new Intl.Collator('en', { numeric: true })`);
  expect(run([['a10'], ['a9']], k.sort({ compare, reverse: [false] })).flat()).toEqual(['a9', 'a10']);
});
