import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { compile } from '../../src/views/compile.js';
import { ROWS } from '../contract/rows.js';

test('it gives the position and the reason of each operator that runs afresh', () => {
  const operators = [
    k.filter((n) => n > 1),
    rx.map(String),
    k.map((_, index) => index),
    rx.pipe(k.sort(), k.first(3)),
    (source) => source.pipe(k.sort()),
    k.reduce((a, b) => a + b),
    k.perKey(Boolean, rx.pipe(k.shuffle(), k.first(1))),
    k.summary({ n: k.size(), text: k.fold({ initial: () => '', add: (a, b) => a + b, merge: (a, b) => a + b }) }),
  ];
  expect(k.findReruns(...operators)).toEqual([
    { index: 1, reason: 'it is no operator of rxjs-knife' },
    { index: 2, reason: 'it may read the index' },
    { index: 4, reason: 'it is a function of the source that makes operators' },
    { index: 5, reason: 'it cannot take a thing back' },
    { index: 6, reason: 'no stage keeps it current' },
    { index: 7, reason: 'it cannot take a thing back' },
  ]);
});

test('it gives none where all stay current', () => {
  const topThree = k.perKey(Boolean, rx.pipe(k.sort(), k.first(3)));
  expect(k.findReruns(k.merge(), k.flatten(), topThree, k.histogram([0, 1]))).toEqual([]);
});

test('it refuses what is no operator', () => {
  expect(() => k.findReruns(5)).toThrow(TypeError);
});

// One of ours that made its stage only when applied would be taken for the app's function of the source.
test.each(Object.entries(ROWS))('%s is taken for one of our own', (_, { make }) => {
  expect(compile(make(rx.identity)).filter(({ inside }) => inside)).toEqual([]);
});
