import { mean } from 'd3-array';
import movingMedian from 'moving-median';
import * as rx from 'rxjs';
import * as k from 'rxjs-knife';
import { digest, fractions, last, MILLION, numbers } from '../support.js';

const add = (a, b) => a + b;
const keyOf = (n) => n % 1000;
const weigh = ([key, total]) => key * total;

export default [
  {
    name: 'moving(1001, median())',
    input: () => fractions(100_000),
    // The peer's results differ while its window fills.
    ours: (values) => digest(values, rx.pipe(k.moving(1001, k.median()), rx.skip(1000))),
    peers: [
      [
        'moving-median inside map',
        (values) => {
          const median = movingMedian(1001);
          return digest(
            values,
            rx.pipe(
              rx.map((n) => median(n)),
              rx.skip(1000),
            ),
          );
        },
        5,
      ],
    ],
  },
  {
    name: 'moving(1000, average())',
    input: () => fractions(100_000),
    ours: (values) => digest(values, rx.pipe(k.moving(1000, k.average()), rx.skip(999))),
    peers: [
      [
        "bufferCount and d3-array's mean",
        (values) =>
          digest(
            values,
            rx.pipe(
              rx.bufferCount(1000, 1),
              rx.take(values.length - 999),
              rx.map((window) => mean(window)),
            ),
          ),
        100,
      ],
    ],
  },
  {
    name: 'moving(100_000, max())',
    // The last value is the greatest, so that both windows end on one answer.
    input: () => [...fractions(MILLION), 1000],
    ours: (values) => last(values, k.moving(100_000, k.max())),
    peers: [['our own at a window of 100', (values) => last(values, k.moving(100, k.max())), 0.5]],
  },
  {
    name: 'perKey(key, sum()), 1,000 keys',
    input: () => numbers(MILLION, MILLION),
    ours: (values) => digest(values, k.perKey(keyOf, k.sum()), weigh),
    peers: [
      [
        'groupBy, mergeMap, reduce',
        (values) =>
          digest(
            values,
            rx.pipe(
              rx.groupBy(keyOf),
              rx.mergeMap((group) =>
                group.pipe(
                  rx.reduce(add, 0),
                  rx.map((total) => [group.key, total]),
                ),
              ),
            ),
            weigh,
          ),
        1.5,
      ],
    ],
  },
];
