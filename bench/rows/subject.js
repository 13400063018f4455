import { legacy_createStore as createStore } from 'redux';
import reduxUndo from 'redux-undo';
import * as rx from 'rxjs';
import * as k from 'rxjs-knife';
import { fractions, last, MILLION, numbers } from '../support.js';

const undoable = reduxUndo.default ?? reduxUndo;
const even = (n) => n % 2 === 0;
const triple = (n) => n * 3;

function feed(subject, values) {
  let total = 0;
  subject.subscribe((n) => (total += n));
  for (let i = 0; i < values.length; i++) subject.next(values[i]);
  return total;
}

function comeAndGo(subject, count) {
  let heard = 0;
  const subscriptions = Array.from({ length: count }, () => subject.subscribe(() => heard++));
  subject.next(1);
  for (const subscription of subscriptions) subscription.unsubscribe();
  return heard;
}

function liveMedian(values) {
  const subject = new k.KnifeSubject().step(k.filter(even)).step(k.map(triple));
  let latest;
  subject.select(k.median()).subscribe((median) => (latest = median));
  for (const value of values) subject.next(value);
  return latest;
}

const summary = (list) => [list.length, list[0], list.at(-1)];

export default [
  {
    name: 'next, bufferSize 100,000, 200,000 values',
    input: () => numbers(200_000),
    ours: (values) => feed(new k.KnifeSubject({ bufferSize: 100_000 }), values),
    peers: [['ReplaySubject(100_000)', (values) => feed(new rx.ReplaySubject(100_000), values), 20]],
  },
  {
    name: 'next, unbounded, 1M values',
    input: () => numbers(MILLION),
    ours: (values) => feed(new k.KnifeSubject(), values),
    peers: [['ReplaySubject()', (values) => feed(new rx.ReplaySubject(), values), 1]],
  },
  {
    name: 'next, unbounded, 1M fractional values',
    input: () => fractions(MILLION),
    ours: (values) => feed(new k.KnifeSubject(), values),
    peers: [['ReplaySubject()', (values) => feed(new rx.ReplaySubject(), values), 1]],
  },
  {
    name: '20,000 subscribers come and go',
    input: () => 20_000,
    ours: (count) => comeAndGo(new k.KnifeSubject(), count),
    peers: [['ReplaySubject()', (count) => comeAndGo(new rx.ReplaySubject(), count)]],
  },
  {
    name: '10,000 undoable appends',
    input: () => numbers(10_000),
    ours: (values) => {
      const subject = new k.KnifeSubject();
      for (const value of values) subject.append(value);
      return summary(subject.undo().toArray());
    },
    peers: [
      [
        'redux-undo, 5 levels',
        (values) => {
          const reducer = (list = [], { type, value }) => (type === 'append' ? [...list, value] : list);
          const store = createStore(undoable(reducer, { limit: 6 }));
          for (const value of values) store.dispatch({ type: 'append', value });
          store.dispatch({ type: '@@redux-undo/UNDO' });
          return summary(store.getState().present);
        },
        50,
      ],
    ],
  },
  {
    name: 'filter and map steps with select(median()), 300,000 values',
    // Ten copies of one list have the median of that list, so both sides have one answer.
    input: () => Array(10).fill(numbers(30_000)),
    ours: (lists) => liveMedian([].concat(...lists)),
    peers: [['ten runs of 30,000', (lists) => lists.map(liveMedian).at(-1), 0.5]],
  },
  {
    name: 'undo of a step on 1M values, then a read',
    input: () => numbers(MILLION),
    prepare: (values) => [values, k.KnifeSubject.from(values).step(k.filter(even)).step(k.map(triple)).step(k.rest())],
    ours: ([, subject]) => summary(subject.undo().toArray()),
    peers: [
      [
        'the remaining steps in RxJS',
        ([values]) => summary(last(values, rx.filter(even), rx.map(triple), rx.toArray())),
        1,
      ],
    ],
  },
  {
    name: 'the first read of 1M values through map and sum',
    input: () => numbers(MILLION),
    prepare: (values) => {
      const subject = new k.KnifeSubject({ rewind: 'steps' });
      for (const value of values) subject.next(value);
      return [values, subject];
    },
    ours: ([, subject]) => last(subject.select(k.map(triple), k.sum()), rx.take(1)),
    peers: [
      [
        'RxJS map, reduce',
        ([values]) =>
          last(
            values,
            rx.map(triple),
            rx.reduce((a, b) => a + b),
          ),
        0.4,
      ],
    ],
  },
  {
    name: 'undo of a step on 1M values that were never read, then a read',
    input: () => numbers(MILLION),
    prepare: (values) => {
      const subject = new k.KnifeSubject({ rewind: 'steps' }).step(k.filter(even)).step(k.map(triple)).step(k.rest());
      for (const value of values) subject.next(value);
      return [values, subject];
    },
    ours: ([, subject]) => summary(subject.undo().toArray()),
    peers: [
      [
        'the remaining steps in RxJS',
        ([values]) => summary(last(values, rx.filter(even), rx.map(triple), rx.toArray())),
      ],
    ],
  },
];
