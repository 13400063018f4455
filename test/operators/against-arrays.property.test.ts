import fc from 'fast-check';
import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { even, holds, numbers, run, seeded } from '../support/run.js';

const digit = fc.nat(9);
const list = fc.array(digit, { maxLength: 30, size: 'max' });
const table = fc.array(fc.array(digit), { maxLength: 5 });
const size = fc.nat(6);
const distinct = (things) => [...new Set(things)];
const lineUps = (things, n) =>
  n === 0
    ? [[]]
    : things.flatMap((x) =>
        lineUps(
          things.filter((y) => y !== x),
          n - 1,
        ).map((rest) => [x, ...rest]),
      );

test.each([
  ['map', () => k.map((x, i) => x * i), (xs) => xs.map((x, i) => x * i)],
  ['filter', () => k.filter((x, i) => x > i), (xs) => xs.filter((x, i) => x > i)],
  ['duality', () => rx.pipe(k.duality(even), k.merge()), (xs) => [xs.filter(even), xs.filter((x) => !even(x))]],
  [
    'reduce',
    () => k.reduce((a, x, i) => a - x * i),
    (xs) =>
      run(
        xs,
        rx.reduce((a, x, i) => a - x * i),
      ),
  ],
  ['unique', () => k.unique(), distinct],
  [
    'unique with a limit',
    (n) => k.unique({ limit: n + 1 }),
    (xs, n) =>
      xs.filter(
        (x, i) =>
          !distinct(xs.slice(0, i).reverse())
            .slice(0, n + 1)
            .includes(x),
      ),
  ],
  ['sort', () => k.sort((x) => x % 3), (xs) => xs.toSorted((a, b) => (a % 3) - (b % 3))],
  ['sort in reverse', () => k.sort((x) => x % 3, { reverse: true }), (xs) => xs.toSorted((a, b) => (b % 3) - (a % 3))],
  [
    'sort by text',
    () => k.sort((x) => `${x * 7}`),
    (xs) =>
      xs
        .map((x) => `${x * 7}`)
        .sort()
        .map((x) => x / 7),
  ],
  [
    'sort by arrays',
    () => k.sort((x) => [even(x), [BigInt(-x)]]),
    (xs) => xs.toSorted((a, b) => even(a) - even(b) || b - a),
  ],
  ['sort by dates', () => k.sort((x) => new Date(x || NaN)), (xs) => xs.toSorted((a, b) => (a || 99) - (b || 99))],
  [
    'group',
    () => k.group((x) => x % 3),
    (xs) =>
      distinct(xs.map((x) => x % 3))
        .sort()
        .map((key) => ({ key, values: xs.filter((x) => x % 3 === key) })),
  ],
  ['reverse', () => k.reverse(), (xs) => xs.toReversed()],
  ['first', (n) => k.first(n), (xs, n) => xs.slice(0, n)],
  ['last', (n) => k.last(n * 3), (xs, n) => (n ? xs.slice(-n * 3) : [])],
  ['initial', () => k.initial(), (xs) => xs.slice(0, -1)],
  ['rest', () => k.rest(), (xs) => xs.slice(1)],
  ['at', (n, m) => k.at(n - m, 'none'), (xs, n, m) => [xs.at(n - m) ?? 'none']],
  ['slice', (n, m) => k.slice(n, m * 3, 2), (xs, n, m) => xs.slice(n, m * 3).filter((_, i) => even(i))],
  [
    'dice',
    (n) => k.dice(n + 1, 'x'),
    (xs, n) =>
      numbers(Math.ceil(xs.length / (n + 1))).map((i) => numbers(n + 1).map((j) => xs[i * (n + 1) + j] ?? 'x')),
  ],
  ['append and prepend', (n, m) => rx.pipe(k.append(n, m), k.prepend(m, n)), (xs, n, m) => [m, n, ...xs, n, m]],
  ['repeat', (n) => k.repeat(n), (xs, n) => numbers(n).map(() => xs)],
  ['binarySwitch', (n) => k.binarySwitch(even, n, (x) => -x), (xs, n) => xs.map((x) => (even(x) ? n : -x))],
  [
    'switchBlock',
    (n, m) =>
      k
        .switchBlock()
        .case((x) => x > n, 'over')
        .case(m, 'old')
        .case(m, 'm'),
    (xs, n, m) => xs.map((x) => (x === m ? 'm' : x > n ? 'over' : undefined)),
  ],
  [
    'binaryRoute',
    (n) => k.binaryRoute(even, k.last(n), rx.identity),
    (xs, n) => [...xs.filter((x) => !even(x)), ...(n ? xs.filter(even).slice(-n) : [])],
  ],
])('%s, against arrays', (_, make, model) =>
  holds(list, size, size, (xs, n, m) => expect(run(xs, make(n, m))).toEqual(model(xs, n, m))),
);

test('value cases find what a Map finds, on both sides of the small whole numbers', () => {
  const key = fc.constantFrom(0, -0, 1, -1, 0.5, 1023, 1024, 2 ** 32, 2 ** 32 + 1, NaN, Infinity, '1', 1n, true);
  holds(fc.array(key), fc.array(key), (cases, keys) => {
    const table = new Map(cases.map((one, i) => [one, i]));
    expect(run(keys, k.switchBlock().cases(table))).toEqual(keys.map((one) => table.get(one)));
  });
});

test('any run of map, filter and binarySwitch gives what RxJS gives, each with its own index', () => {
  const stages = [
    [k.map((x, i) => x + i), rx.map((x, i) => x + i)],
    [k.filter((x, i) => (x + i) % 3), rx.filter((x, i) => (x + i) % 3 > 0)],
    [k.binarySwitch(even, (x) => x / 2, 7), rx.map((x) => (even(x) ? x / 2 : 7))],
    [k.rest(), rx.skip(1)],
    [k.sum(), rx.reduce((total, x) => total + x, 0)],
  ];
  holds(list, fc.array(fc.constantFrom(...stages)), (xs, pairs) => {
    expect(run(xs, ...pairs.map(([ours]) => ours))).toEqual(run(xs, ...pairs.map(([, theirs]) => theirs)));
  });
});

test.each([
  ['merge', k.merge(), (rows) => rows.flat()],
  ['union', k.union(), (rows) => distinct(rows.flat())],
  ['intersection', k.intersection(), (rows) => distinct(rows[0]).filter((x) => rows.every((row) => row.includes(x)))],
  ['difference', k.difference(), ([first, ...others]) => distinct(first).filter((x) => !others.flat().includes(x))],
  [
    'symmetric difference',
    k.difference({ symmetric: true }),
    (rows) => distinct(rows.flat()).filter((x) => !even(rows.filter((row) => row.includes(x)).length)),
  ],
  [
    'zip',
    k.zip(),
    (rows) => numbers(Math.max(0, ...rows.map((row) => row.length))).map((i) => rows.map((row) => row[i])),
  ],
  ['items', k.items(1, -3), (rows) => rows.filter((row) => row.length > 2).map((row) => [row[1], row.at(-3)])],
  ['argmap', k.argmap(Math.max, { params: [4] }), (rows) => rows.map((row) => Math.max(...row, 4))],
])('%s, against arrays', (_, operator, model) =>
  holds(table, (rows) => expect(run(rows, operator)).toEqual(model(rows))),
);

test('sort orders any doubles as a comparer would', () =>
  holds(fc.array(fc.double({ noNaN: true }), { size: 'large' }), fc.boolean(), (xs, reverse) => {
    const sign = reverse ? -1 : 1;
    expect(run(xs, k.sort({ reverse }))).toEqual(xs.toSorted((a, b) => (a < b ? -sign : a > b ? sign : 0)));
  }));

test('permutate and combinate, against recursion', () =>
  holds(size, size, (length, n) => {
    const all = lineUps(numbers(length), n);
    expect(run(numbers(length), k.permutate(n))).toEqual(all);
    expect(run(numbers(length), k.combinate(n))).toEqual(all.filter((xs) => xs.every((x, i) => !(xs[i - 1] > x))));
  }));

test('flatten, against Array.prototype.flat', () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.array(fc.oneof({ depthSize: 'small' }, fc.string(), tie('tree')), { maxLength: 4 }),
  }));
  holds(tree, (things) => expect(run(things, k.flatten())).toEqual(things.flat(Infinity)));
});

test('copy gives an equal value that shares nothing', () => {
  const objectsIn = (value) =>
    typeof value === 'object' && value
      ? [value, ...[...(value.values?.call ? value.values() : Object.values(value))].flatMap(objectsIn)]
      : [];
  const anything = fc.anything({
    withMap: true,
    withSet: true,
    withDate: true,
    withTypedArray: true,
    withSparseArray: true,
    withNullPrototype: true,
    key: fc.constantFrom('a', 'b', '__proto__', 'toString'),
  });
  holds(anything, (value) => {
    const [copy] = run([value], k.copy());
    expect(fc.stringify(copy)).toBe(fc.stringify(value));
    expect(objectsIn(copy).filter((object) => objectsIn(value).includes(object))).toEqual([]);
  });
});

test('perKey with maxKeys, against a list kept in order of use', () =>
  holds(list, size, (xs, n) => {
    const open = new Map();
    const expected = [];
    xs.forEach((x, i) => {
      if (!open.has(x) && open.size > n) {
        const [oldest] = [...open].sort(([, a], [, b]) => a.at(-1) - b.at(-1));
        expected.push(oldest);
        open.delete(oldest[0]);
      }
      open.set(x, [...(open.get(x) ?? []), i]);
    });
    const operator = k.perKey((i) => xs[i], rx.toArray(), { maxKeys: n + 1 });
    expect(run(numbers(xs.length), operator)).toEqual([...expected, ...open]);
  }));

test.each([
  ['shuffle', (random) => k.shuffle({ random }), 24],
  ['sample', (random) => k.sample(2, { random }), 12],
  ['choice', (random) => k.choice({ random }), 4],
])('%s gives each outcome about equally often', (_, make, outcomes) => {
  const operator = make(seeded());
  const draws = numbers(outcomes * 400).map(() => run([1, 2, 3, 4], operator).join());
  const [{ overall }] = run(draws, k.count());
  expect(overall).toHaveLength(outcomes);
  // Four standard deviations.
  for (const [, times] of overall) expect(Math.abs(times - 400)).toBeLessThan(80);
});
