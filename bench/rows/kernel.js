import * as most from '@most/core';
import { asap, newDefaultScheduler } from '@most/scheduler';
import * as rx from 'rxjs';
import * as k from 'rxjs-knife';
import { median } from 'simple-statistics';
import { match } from 'ts-pattern';
import { fractions, last, MILLION, numbers } from '../support.js';

const even = (n) => n % 2 === 0;
const triple = (n) => n * 3;
const choose = (n) => (even(n) ? triple(n) : 1);
const add = (a, b) => a + b;
const [large, increment, small, double] = [(n) => n > 99, (n) => n + 1, (n) => n < 2500, (n) => n * 2];

/** The total of a most pipeline, fed by a loop of its own. */
async function totalInMost(values, transform) {
  const emit = (time, _, sink) => {
    for (let i = 0; i < values.length; i++) sink.event(time, values[i]);
    sink.end(time);
  };
  const source = most.newStream((sink, scheduler) => asap(most.propagateTask(emit, undefined, sink), scheduler));
  let total = 0;
  await most.runEffects(
    most.tap((n) => (total += n), transform(source)),
    newDefaultScheduler(),
  );
  return total;
}

const switchOf = (cases) => k.switchBlock().cases(new Map(Array.from({ length: cases }, (_, n) => [n, n % 8])));

export default [
  {
    name: 'binarySwitch, sum',
    input: () => numbers(MILLION),
    ours: (values) => last(values, k.binarySwitch(even, triple, 1), k.sum()),
    peers: [
      ['RxJS map, reduce', (values) => last(values, rx.map(choose), rx.reduce(add, 0)), 1.5],
      ['@most/core', (values) => totalInMost(values, most.map(choose))],
      [
        'a plain loop',
        (values) => {
          let total = 0;
          for (let i = 0; i < values.length; i++) total += choose(values[i]);
          return total;
        },
      ],
    ],
  },
  {
    name: 'filter, map, binarySwitch, filter, map, sum',
    input: () => numbers(MILLION),
    ours: (values) =>
      last(
        values,
        k.filter(large),
        k.map(increment),
        k.binarySwitch(even, triple, 1),
        k.filter(small),
        k.map(double),
        k.sum(),
      ),
    peers: [
      [
        'the same in RxJS',
        (values) =>
          last(
            values,
            rx.filter(large),
            rx.map(increment),
            rx.map(choose),
            rx.filter(small),
            rx.map(double),
            rx.reduce(add, 0),
          ),
        1.5,
      ],
      [
        '@most/core',
        (values) =>
          totalInMost(
            values,
            rx.pipe(most.filter(large), most.map(increment), most.map(choose), most.filter(small), most.map(double)),
          ),
      ],
      [
        'a plain loop',
        (values) => {
          let total = 0;
          for (let i = 0; i < values.length; i++) {
            if (!large(values[i])) continue;
            const chosen = choose(increment(values[i]));
            if (small(chosen)) total += double(chosen);
          }
          return total;
        },
      ],
    ],
  },
  {
    name: 'a switch of 8 value cases',
    input: () => numbers(MILLION, 8),
    ours: (values) => last(values, switchOf(8), k.sum()),
    peers: [
      [
        'ts-pattern inside map',
        (values) =>
          last(
            values,
            rx.map((n) =>
              match(n)
                .with(0, () => 0)
                .with(1, () => 1)
                .with(2, () => 2)
                .with(3, () => 3)
                .with(4, () => 4)
                .with(5, () => 5)
                .with(6, () => 6)
                .otherwise(() => 7),
            ),
            k.sum(),
          ),
        8,
      ],
    ],
  },
  {
    name: 'a switch of 1,000 value cases',
    input: () => ({ wide: numbers(MILLION), narrow: numbers(MILLION).map((n) => n % 8) }),
    ours: ({ wide }) => last(wide, switchOf(1000), k.sum()),
    peers: [['our own with 8', ({ narrow }) => last(narrow, switchOf(8), k.sum()), 0.6]],
  },
  {
    name: 'median',
    input: () => fractions(MILLION),
    ours: (values) => last(values, k.median()),
    peers: [['toArray and simple-statistics', (values) => last(values, rx.toArray(), rx.map(median)), 2]],
  },
];
