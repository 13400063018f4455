// Small jobs and single reads, where nothing is gained by keeping a view current.
import _ from 'lodash';
import * as rx from 'rxjs';
import * as k from 'rxjs-knife';
import { last, MILLION, numbers } from '../support.js';

const even = (n) => n % 2 === 0;
const triple = (n) => n * 3;

/** A side that does a short job many times, so that the clock can measure it. */
function repeated(count, job) {
  return {
    count,
    run(input) {
      for (let n = 1; n < count; n++) job(input);
      return job(input);
    },
  };
}

function chainRow(name, size, target) {
  const count = Math.ceil(100_000 / size);
  return {
    name: `a knife's chain of filter, map and sum on ${name} values`,
    input: () => numbers(size),
    ours: repeated(count, (list) => k.Knife.from(list).filter(even).map(triple).sum().get()),
    peers: [["lodash's chain", repeated(count, (list) => _(list).filter(even).map(triple).sum()), target]],
  };
}

function replayRow(name, load, target) {
  const inRxjs = (list) =>
    last(
      list,
      rx.map(triple),
      rx.reduce((a, b) => a + b),
    );
  return {
    name: `${name}, then replay() through map and sum`,
    input: () => numbers(MILLION),
    ours: (list) => last(load(list).current.replay(), k.map(triple), k.sum()),
    peers: [['RxJS map, reduce', inRxjs, target]],
  };
}

function oneByOne(list) {
  const subject = new k.KnifeSubject();
  for (let i = 0; i < list.length; i++) subject.next(list[i]);
  return subject;
}

export default [
  chainRow('1M', MILLION, 0.3),
  chainRow('1,000', 1000, 0.1),
  replayRow('loading a list of 1M values', (list) => k.KnifeSubject.from(list), 0.4),
  replayRow('emitting 1M values', oneByOne),
  {
    name: 'a new subject of ten values, read once',
    input: () => numbers(10),
    ours: repeated(1000, (list) => k.KnifeSubject.from(list).toArray()),
    peers: [
      [
        'ReplaySubject()',
        repeated(1000, (list) => {
          const subject = new rx.ReplaySubject();
          rx.from(list).subscribe(subject);
          return last(subject, rx.toArray());
        }),
      ],
    ],
  },
];
