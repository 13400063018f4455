import sortBy from 'lodash/sortBy.js';
import * as rx from 'rxjs';
import * as k from 'rxjs-knife';
import { digest, fractions, MILLION, numbers } from '../support.js';

const idOf = (record) => record.id;
const keyOf = (record) => record.key;
const records = (keys) => keys.map((key, id) => ({ id, key }));

export default [
  {
    name: 'last(100_000) on 200,000 values',
    input: () => numbers(200_000),
    ours: (values) => digest(values, k.last(100_000)),
    peers: [['RxJS takeLast', (values) => digest(values, rx.takeLast(100_000)), 20]],
  },
  {
    name: 'sort(key) on 1M records',
    input: () => records(fractions(MILLION)),
    ours: (all) => digest(all, k.sort(keyOf), idOf),
    peers: [
      [
        'toArray and lodash sortBy',
        (all) =>
          digest(
            all,
            rx.pipe(
              rx.toArray(),
              rx.mergeMap((list) => sortBy(list, keyOf)),
            ),
            idOf,
          ),
        1,
      ],
    ],
  },
  {
    name: 'group(key) on 1M records',
    input: () => records(numbers(MILLION)),
    ours: (all) =>
      digest(
        all,
        rx.pipe(
          k.group(keyOf),
          k.sum(({ values }) => values.length * values[0].id),
        ),
      ),
    peers: [
      [
        'groupBy, mergeMap, toArray',
        (all) =>
          digest(
            all,
            rx.pipe(
              rx.groupBy(keyOf),
              rx.mergeMap((group) => group.pipe(rx.toArray())),
              k.sum((values) => values.length * values[0].id),
            ),
          ),
        1.5,
      ],
    ],
  },
];
