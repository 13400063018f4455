import { expectTypeOf } from 'expect-type';
import { EMPTY, type Observable, type OperatorFunction } from 'rxjs';
import * as k from '../../../src/index.js';
import { emits } from '../../support/emits.js';

interface Order {
  at: number;
  price: number;
  cents: bigint;
  country: string;
  tip: number | null;
}

const orders: Observable<Order> = EMPTY;
const numbers: Observable<number> = EMPTY;

test('a summary infers its things, and is undefined only where a member may have no result', () => {
  emits(
    orders.pipe(
      k.summary({
        n: k.size(),
        total: k.sum((o) => o.price),
        cents: k.sum((o) => o.cents),
        p95: k.approxQuantile(0.95, (o) => o.tip, { skipMissing: true }),
        top: k.max((o) => o.price),
        where: k.count((o) => o.country),
        inner: k.summary({ big: k.any((o) => o.price > 9), lands: k.approxDistinct((o) => o.country) }),
      }),
    ),
  ).toEqualTypeOf<{
    n: number;
    total: number;
    cents: bigint;
    p95: number | undefined;
    top: Order | undefined;
    where: k.Counts<string>;
    inner: { big: boolean; lands: number };
  }>();
  emits(numbers.pipe(k.running(k.summary({ total: k.sum(), top: k.max(), mid: k.median() })))).toEqualTypeOf<{
    total: number;
    top: number | undefined;
    mid: number | undefined;
  }>();
  emits(new k.KnifeSubject<Order>().select(k.summary({ total: k.sum((o) => o.price) }))).toExtend<
    { total: number } | undefined
  >();
  emits(orders.pipe(k.perKey((o) => o.country, k.summary({ total: k.sum((o) => o.price) })))).toEqualTypeOf<
    [key: string, result: { total: number }]
  >();
});

test('a summary made apart takes the things that its members take', () => {
  const figures = k.summary({ n: k.size(), total: k.sum((o: Order) => o.price) });
  emits(orders.pipe(figures)).toEqualTypeOf<{ n: number; total: number }>();
  // @ts-expect-error numbers are no orders
  numbers.pipe(figures);
  // @ts-expect-error orders are no numbers
  orders.pipe(k.summary({ mean: k.average() }));
  // @ts-expect-error sort is no aggregate
  expect(() => k.summary({ sorted: k.sort() })).toThrow();
});

test('any aggregate can take the place of one that always has a result', () => {
  let chosen = k.sum();
  emits(numbers.pipe(chosen)).toEqualTypeOf<number>();
  chosen = k.average();
  const either = Math.random() < 0.5 ? chosen : k.median();
  emits(numbers.pipe(k.summary({ either }))).toEqualTypeOf<{ either: number | undefined }>();
});

test('fold infers its state, things and result', () => {
  const add = (a: number, b: number) => a + b;
  emits(orders.pipe(k.fold({ initial: () => 0, add: (s, o) => s + o.price, merge: add }))).toEqualTypeOf<number>();
  emits(
    orders.pipe(
      k.fold({ initial: () => 0, add: (s, o) => s + o.price, merge: (a, b) => a + b, result: (s) => s.toFixed() }),
    ),
  ).toEqualTypeOf<string>();
});

test('fold keeps its result type inside a summary', () => {
  const routes = k.fold({
    initial: (): string[] => [],
    add: (s, o: Order) => [...s, o.country],
    merge: (a, b) => [...a, ...b],
  });
  emits(
    orders.pipe(
      k.summary({ routes, total: k.fold({ initial: () => 0, add: (s, o) => s + o.price, merge: (a, b) => a + b }) }),
    ),
  ).toEqualTypeOf<{ routes: string[]; total: number }>();
});

test('inside pipe, an aggregate that needs less does not hide what the things are', () => {
  const n = k.size();
  const total = k.sum((priced: { price: number }) => priced.price);
  emits(orders.pipe(k.summary({ n, total, last: k.max((o) => o.at) }))).toEqualTypeOf<{
    n: number;
    total: number;
    last: Order | undefined;
  }>();
  emits(orders.pipe(k.perWindow({ time: 5, timestamp: (o) => o.at }, n))).toEqualTypeOf<k.WindowResult<number>>();
  emits(orders.pipe(k.perSession({ gap: 5, key: (o) => o.country }, total))).toEqualTypeOf<
    k.KeyedWindowResult<string, number>
  >();
  emits(orders.pipe(k.perWindow({ time: 5, key: (o) => o.country, onLate: console.warn }, k.size()))).toEqualTypeOf<
    k.KeyedWindowResult<string, number>
  >();
});

test('outside pipe, the aggregate says what the things of a window are', () => {
  const total = k.sum((o: Order) => o.price);
  expectTypeOf(k.perWindow({ time: 5, key: (o) => o.country }, total)).toEqualTypeOf<
    OperatorFunction<Order, k.KeyedWindowResult<string, number>>
  >();
  const generic = <T, R>(aggregate: k.Aggregate<T, R>): OperatorFunction<T, k.WindowResult<R>> =>
    k.perSession({ gap: 5 }, aggregate);
  emits(orders.pipe(generic(total))).toEqualTypeOf<k.WindowResult<number>>();
});

test('partial and combine keep the types of their aggregate', () => {
  const partials = orders.pipe(k.partial(k.max((o) => o.price)));
  emits(partials).toEqualTypeOf<k.PartialResult>();
  emits(partials.pipe(k.combine(k.max((o: Order) => o.price)))).toEqualTypeOf<Order>();
  emits(partials.pipe(k.combine(k.sum()))).toEqualTypeOf<number>();
  emits(partials.pipe(k.combine(k.summary({ n: k.size(), total: k.sum() })))).toEqualTypeOf<{
    n: number;
    total: number;
  }>();
  emits(partials.pipe(k.summary({ n: k.combine(k.size()), mid: k.combine(k.median()) }))).toEqualTypeOf<{
    n: number;
    mid: number | undefined;
  }>();
  const generic = <T, R>(aggregate: k.Aggregate<T, R>): Observable<R> => partials.pipe(k.combine(aggregate));
  emits(generic(k.any())).toEqualTypeOf<boolean>();
});

test('byValue keeps the type of the key', () => {
  const byValue = true;
  emits(orders.pipe(k.count((o) => [o.country], { byValue }))).toEqualTypeOf<k.Counts<string[]>>();
  emits(numbers.pipe(k.group({ byValue }))).toEqualTypeOf<k.Group<number, number>>();
  expectTypeOf(k.knife([1], [1]).count({ byValue }).toArray()).toEqualTypeOf<k.Counts<number[]>[]>();
});

test('windows and sessions infer their things, and have a key only when given one', () => {
  emits(orders.pipe(k.perWindow({ time: 5, timestamp: (o) => o.at }, k.size()))).toEqualTypeOf<
    k.WindowResult<number>
  >();
  emits(numbers.pipe(k.perWindow({ time: 5 }, k.sum()))).toEqualTypeOf<k.WindowResult<number>>();
  emits(
    orders.pipe(
      k.perWindow(
        { time: 5, timestamp: (o) => new Date(o.at), key: (o) => o.country, onLate: (o) => o.price },
        k.summary({ total: k.sum((o) => o.price), top: k.max((o) => o.price) }),
      ),
    ),
  ).toEqualTypeOf<k.KeyedWindowResult<string, { total: number; top: Order | undefined }>>();
  emits(
    orders.pipe(
      k.perSession(
        { gap: 5, key: (o) => [o.country] },
        k.max((o) => o.price),
      ),
    ),
  ).toEqualTypeOf<k.KeyedWindowResult<string[], Order>>();
  emits(
    orders.pipe(
      k.perSession(
        { gap: 5 },
        k.approxDistinct((o) => o.country),
      ),
    ),
  ).toEqualTypeOf<k.WindowResult<number>>();
  // @ts-expect-error a timestamp is no string
  orders.pipe(k.perWindow({ time: 5, timestamp: (o) => o.country }, k.size()));
  // @ts-expect-error a session needs a gap
  expect(() => k.perSession({ time: 5 }, k.size())).toThrow();
});
