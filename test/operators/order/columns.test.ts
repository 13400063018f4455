import * as k from '../../../src/index.js';
import { record, run } from '../../support/run.js';

const compare = new Intl.Collator('en');

/** Each case lists its keys in the order that they must come out in. */
const CASES = [
  [
    'a direction for each column',
    { reverse: [false, true] },
    [
      ['a', 2],
      ['a', 1],
      ['b', 3],
    ],
  ],
  [
    'missing values last, either way',
    { reverse: [true, false] },
    [
      ['b', 1],
      ['b', null],
      ['a', 1],
      [undefined, 1],
      [NaN, 2],
    ],
  ],
  [
    'a column with no direction rises',
    { reverse: [true] },
    [
      ['b', 1],
      ['b', 2],
      ['a', 0],
    ],
  ],
  ['a missing key last', { reverse: [true] }, [[2], [1], null]],
  [
    'dates and booleans',
    { reverse: [true, true] },
    [
      [true, new Date(2)],
      [true, new Date(1)],
      [false, new Date(3)],
    ],
  ],
  [
    'numbers by value under a collator',
    { compare },
    [
      ['a', 9],
      ['a', 10],
      ['a', 100],
    ],
  ],
  [
    'each string alone under a collator',
    { compare },
    [
      ['ann', 'z'],
      ['Ann Lee', 'a'],
      ['b', 'a'],
      ['B', 'a'],
    ],
  ],
  [
    'dates by time under a collator',
    { compare },
    [
      ['a', new Date(2024, 0, 1)],
      ['a', new Date(2024, 0, 5)],
    ],
  ],
  [
    'missing values last under a collator',
    { compare },
    [
      ['a', 'z'],
      ['a', null],
      [null, 'a'],
    ],
  ],
  ['a string beside a number under a collator', { compare }, [[10], ['9'], ['a']]],
  [
    'a collator, reversed',
    { compare, reverse: true },
    [
      ['B', 1],
      ['a', 10],
      ['a', 9],
    ],
  ],
  [
    'a collator with directions',
    { compare, reverse: [false, true] },
    [
      ['a', 10],
      ['a', 9],
      ['a', null],
      ['B', 11],
    ],
  ],
  ['keys that are no arrays as text, under a collator', { compare }, [10, 100, 9]],
];

test.each(CASES)('%s', (_, options, keys) => {
  const rows = keys.map((key) => ({ key }));
  const sort = k.sort(({ key }) => key, options);
  expect(run([...rows].reverse(), sort)).toEqual(rows);

  const table = new k.KnifeSubject({ key: (row) => row });
  const sorted = record(table.selectAll(sort));
  for (const row of [...rows].reverse()) table.next(row);
  expect(sorted.values.at(-1)).toEqual(rows);
});

test('equal keys keep their order in a reversed column', () => {
  expect(
    run(
      ['a1', 'b1', 'a2'],
      k.sort((row) => [row[0]], { reverse: [true] }),
    ),
  ).toEqual(['b1', 'a1', 'a2']);
});

test('the directions are read once', () => {
  const reverse = [true];
  const sort = k.sort({ reverse });
  reverse[0] = false;
  expect(run([[1], [2]], sort)).toEqual([[2], [1]]);
});

test('bad directions and keys are named', () => {
  expect(() => k.sort({ reverse: ['down'] })).toThrow(/^sort: .*reverse.*true or false/);
  expect(() => k.sort({ reverse: [true], compare: () => 0 })).toThrow('reverse cannot be an array');
  expect(() => run([1, 2], k.sort({ reverse: [true] }))).toThrow('sort: expected an array key');
  expect(() => run([['a'], [1]], k.sort({ reverse: [true] }))).toThrow(TypeError);
});
