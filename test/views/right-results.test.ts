// Programs for which a view that takes a shortcut would give a wrong result, and no error.
import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { Ranking } from '../../src/views/rows/ranking.js';
import { numbers, record } from '../support/run.js';

/** What a select shows once these values have come. */
function shown(options, operators, values) {
  const subject = new k.KnifeSubject({ rewind: 'steps', ...options });
  const log = record(subject.selectAll(...operators));
  for (const value of values) subject.next(value);
  return log.ending ?? log.values.at(-1);
}

function adder() {
  let total = 0;
  return (n) => (total += n);
}

describe.each([
  ['made by a factory', (source) => source.pipe(k.map(adder()))],
  ['in a default parameter, as a minifier leaves it', (source, total = 0) => source.pipe(k.map((n) => (total += n)))],
  ['in a helper', (source) => [source].map((piped) => piped.pipe(k.filter(Boolean), k.map(adder())))[0]],
])('state that is %s', (_, runningTotal) => {
  test('is new for each run', () => {
    expect(shown({ bufferSize: 2 }, [runningTotal], [1, 2, 3, 1])).toEqual([3, 4]);
  });

  test('is not shared by keys', () => {
    const totals = k.perKey((n) => n > 9, rx.pipe(runningTotal, k.last()));
    expect(shown({}, [totals, k.items(1)], [1, 10, 2, 20])).toEqual([3, 30]);
  });
});

describe('a sort with a comparer', () => {
  const byPrice = k.sort({ compare: (a, b) => a.price - b.price });

  test('holds each row once when a price is missing', () => {
    const rows = [10, undefined, 22, 38, 0, 44].map((price) => ({ price, qty: 1 }));
    expect(shown({ bufferSize: 5 }, [byPrice, k.sum(({ qty }) => qty)], rows)).toEqual([5]);
  });

  test('fills a page of a long list, though the comparer contradicts itself', () => {
    let calls = 0;
    const fickle = k.sort({ compare: (a, b) => (calls++ < 1_000 ? a - b : calls % 2 ? 1 : -1) });
    const [page] = record(new k.KnifeSubject({ initial: numbers(5_000) }).selectAll(fickle, k.first(50))).values;
    expect(new Set(page).size).toBe(50);
  });

  test('moves a row that was changed in place and emitted again', () => {
    const rows = numbers(4).map((id) => ({ id, price: id }));
    const subject = new k.KnifeSubject({ key: ({ id }) => id, initial: rows });
    const lists = record(subject.selectAll(byPrice, k.attrs('id')));
    subject.next(Object.assign(rows[1], { price: 99 }));
    expect(lists.values.at(-1)).toEqual([0, 2, 3, 1]);
  });
});

test.each([
  ['merge', k.merge()],
  ['flatten', k.flatten()],
])('%s reads an iterator among other things once for each run', (_, operator) => {
  const iterate = k.map((thing) => (thing instanceof Map ? thing.values() : thing));
  expect(shown({ bufferSize: 3 }, [iterate, operator, k.sum()], [[5], new Map([['a', 10]]), [1], [2]])).toEqual([13]);
});

describe('under copy, a callback that changes its things gets new ones when it starts over', () => {
  const addUp = (total, row) => Object.assign(row, { n: row.n + total.n });
  const byFold = k.fold({ initial: () => ({ n: 0 }), add: addUp, merge: addUp });

  test.each([
    ['reduce', [k.reduce(addUp)]],
    ['fold', [byFold]],
    ['fold in a summary', [k.summary({ row: byFold }), k.attrs('row')]],
    ['reduce in perKey', [k.perKey(Boolean, k.reduce(addUp)), k.items(1)]],
    ['fold in perKey, after a map', [k.map(({ n }) => ({ n })), k.perKey(Boolean, byFold), k.items(1)]],
  ])('%s', (_, operators) => {
    const rows = [1, 10, 100, 1000].map((n) => ({ n }));
    expect(shown({ copy: true, bufferSize: 3 }, operators, rows)).toEqual([{ n: 1110 }]);
  });
});

test('a bug in a stage fails aloud, and the next read starts over', () => {
  const subject = new k.KnifeSubject({ bufferSize: 3, initial: [1, 2] });
  const firstTwo$ = subject.selectAll(k.first(2));
  const lists = record(firstTwo$);
  const bug = new Error('a bug');
  const ranking = jest.spyOn(Ranking.prototype, 'apply').mockImplementation(() => {
    throw bug;
  });
  subject.next(3);
  ranking.mockRestore();
  expect(lists.ending).toEqual({ error: bug });
  expect(record(firstTwo$).values).toEqual([[1, 2]]);
});

describe('verify', () => {
  test('names outside state as a cause', () => {
    let least = 0;
    const subject = new k.KnifeSubject({ verify: true, initial: [1, 5] });
    const lists = record(subject.selectAll(k.filter((n) => n >= least)));
    least = 3;
    subject.next(9);
    expect(lists.ending.error.message).toMatch(/has 3 things, and a run from scratch 2.*outside state/);
  });

  test('finds an object that was changed in place, on a read of the things', () => {
    const row = { n: 1 };
    const subject = new k.KnifeSubject({ verify: true, initial: [row] }).step(k.attrs('n'));
    row.n = 2;
    expect(() => subject.toArray()).toThrow(/has 1 at index 0, and a run from scratch 2.*changed in place/);
  });

  test('compares instances by their fields, and functions not at all', () => {
    class Box {
      constructor(n) {
        Object.assign(this, { n, open: () => n });
      }
    }
    expect(shown({ verify: true }, [k.map((n) => new Box(n))], [1, 2])).toMatchObject([{ n: 1 }, { n: 2 }]);
  });

  test('takes an exact total for right', () => {
    expect(shown({ verify: true, bufferSize: 3 }, [k.sum()], [9, 0.1, 0.2, 0.3])).toEqual([0.6]);
  });

  test.each([k.shuffle(), k.sample(30), k.choice()])('leaves chance unchecked', (operator) => {
    expect(shown({ verify: true }, [operator], numbers(30))).toEqual(expect.any(Array));
  });
});
