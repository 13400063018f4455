import { identity } from 'rxjs';
import * as k from '../../../src/index.js';
import { compileErrors } from '../../support/compile-errors.js';
import { emits, stream } from '../../support/emits.js';

const PRELUDE = 'interface Order { customer: string } declare const orders: rx.Observable<Order>;';
const STATISTICS = [
  'sum(',
  'average(',
  'median(',
  'variance(',
  'stdev(',
  'range(',
  'quantile(0.5, ',
  'approxQuantile(0.5, ',
  'histogram([0, 1], ',
];
const BY_KEY = ['min', 'max', 'minmax', 'count', 'approxDistinct', 'sort'];
const NO_NUMBER = [["Type 'string' is not assignable to type 'number'."]];
const TAKERS = ['moving(3, ', 'running(', 'partial('];

const errors = compileErrors(
  [
    ...STATISTICS.map((call) => `orders.pipe(k.${call}(o) => o.customer));`),
    ...TAKERS.map((call) => `orders.pipe(k.${call}rx.toArray()));`),
    ...BY_KEY.map((name) => `orders.pipe(k.${name}((a: Order, b: Order) => 0));`),
    'orders.pipe(k.sum((o) => o.customer, { skipMissing: true }));',
    'orders.pipe(k.average((o) => o.customer, { skipMissing: true }));',
    'k.Knife.from(orders).sum((o) => o.customer);',
    'orders.pipe(k.sum((o) => o.customer, { precision: true }));',
    'orders.pipe(k.perWindow({ time: 5 }, rx.toArray()));',
  ],
  PRELUDE,
).map((messages) => messages.map((message) => message.split('\n').map((line) => line.trim())));

test('with options, or as a method, a statistic of strings says only that a string is no number', () => {
  expect(errors.slice(-5, -1)).toEqual(Array(4).fill(NO_NUMBER));
});

test.each(BY_KEY)('%s of a comparer says that it takes a key', (name) => {
  const [[first]] = errors[STATISTICS.length + TAKERS.length + BY_KEY.indexOf(name)];
  expect(first).toMatch(/^Argument of type '\(a: Order, b: Order\) => number' .* of type '\(thing: Order\) => /);
});

test('naming the cause refuses no right call', () => {
  const table = { average: k.average, stdev: k.stdev };
  const either = table['stdev' as keyof typeof table];
  emits(stream<number>().pipe(either())).toEqualTypeOf<number>();
  emits(stream<string>().pipe(either((text) => text.length, { skipMissing: true }))).toEqualTypeOf<number>();
  emits(stream<number | null>().pipe(k.sum(identity, { skipMissing: true }))).toEqualTypeOf<number>();
  emits(stream<string>().pipe(k.sum<string>((text) => BigInt(text)))).toEqualTypeOf<bigint>();
  emits(stream<bigint>().pipe(k.sum<bigint>({ start: 0n }))).toEqualTypeOf<bigint>();
  emits(k.Knife.from(['1']).sum((text) => BigInt(text), { start: 0n })).toEqualTypeOf<bigint>();
  const total = <N extends bigint>(value: (text: string) => N) => k.sum(value);
  emits(stream<string>().pipe(total(BigInt))).toEqualTypeOf<bigint>();
  const mean = <Options extends k.StatisticOptions>(options: Options) => k.average(options);
  emits(stream<number>().pipe(mean({}))).toEqualTypeOf<number>();
});

test('sort still takes its type from a comparer, or gives a comparer that of the stream', () => {
  type Row = { n: number };
  const byN = k.sort({ compare: (a: Row, b: Row) => a.n - b.n });
  emits(stream<Row>().pipe(byN)).toEqualTypeOf<Row>();
  emits(stream<Row>().pipe(k.sort({ compare: (a, b) => a.n - b.n, reverse: true }))).toEqualTypeOf<Row>();
  emits(stream<Row>().pipe(k.sort<Row>({ compare: (a, b) => a.n - b.n }))).toEqualTypeOf<Row>();
  emits(stream<Row>().pipe(k.sort<Row, number>((row) => row.n))).toEqualTypeOf<Row>();
  const sorted = <T>(options?: k.SortOptions<T>) => k.sort(options);
  emits(stream<Row>().pipe(sorted())).toEqualTypeOf<Row>();
  const passedOn = <Options extends k.SortOptions<Row>>(options: Options) => k.sort<Row>(options);
  emits(stream<Row>().pipe(passedOn({}))).toEqualTypeOf<Row>();
  // @ts-expect-error It compares rows.
  stream<string>().pipe(byN);
});

test('a window of another operator says that it is no aggregate, and asks for no key', () => {
  const message = errors.slice(-1).flat(2).join(' ');
  expect(message).toContain('is an aggregate of rxjs-knife');
  expect(message).not.toContain('key');
});

test.each(STATISTICS)('%s…) of strings says that a string is no number, and nothing else', (call) => {
  expect(errors[STATISTICS.indexOf(call)]).toEqual(NO_NUMBER);
});

test.each(TAKERS)('%s…) of another operator says that it is no aggregate', (call) => {
  const [[first, second], ...others] = errors[STATISTICS.length + TAKERS.indexOf(call)];
  expect(first).toMatch(
    /^Argument of type 'OperatorFunction<Order, Order\[\]>' is not assignable to parameter of type 'Aggregate</,
  );
  expect(second).toContain('is an aggregate of rxjs-knife, such as sum() or median()');
  expect(others).toEqual([]);
});
