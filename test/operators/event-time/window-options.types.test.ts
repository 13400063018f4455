import { expectTypeOf } from 'expect-type';
import type { OperatorFunction } from 'rxjs';
import * as k from '../../../src/index.js';
import { emits, stream } from '../../support/emits.js';

interface Order {
  at: number;
  country: string;
  price: number;
}
const orders = stream<Order>();
const numbers = stream<number>();
type Early = { readonly final: boolean };

test('a calendar takes the place of time', () => {
  const days = k.perWindow({ calendar: 'day', timeZone: 'Asia/Tokyo' }, k.sum());
  emits(numbers.pipe(days)).toEqualTypeOf<k.WindowResult<number>>();
  emits(
    orders.pipe(
      k.perWindow(
        { calendar: 'week', timestamp: (o) => o.at, key: (o) => o.country },
        k.max((o) => o.price),
      ),
    ),
  ).toEqualTypeOf<k.KeyedWindowResult<string, Order>>();
  // @ts-expect-error not both
  expect(() => k.perWindow({ calendar: 'day', time: 5 }, k.size())).toThrow();
  // @ts-expect-error a zone needs a calendar
  expect(() => k.perWindow({ time: 5, timeZone: 'UTC' }, k.size())).toThrow();
  expectTypeOf<k.PerWindowOptions['time']>().toEqualTypeOf<number>();
});

test('an empty window may have no result', () => {
  emits(numbers.pipe(k.perWindow({ time: 5, empty: 1 }, k.average()))).toEqualTypeOf<
    k.WindowResult<number | undefined>
  >();
  emits(numbers.pipe(k.perWindow({ time: 5, empty: 0 }, k.average()))).toEqualTypeOf<k.WindowResult<number>>();
  emits(numbers.pipe(k.perWindow({ time: 5, empty: Infinity }, k.sum()))).toEqualTypeOf<k.WindowResult<number>>();
  emits(orders.pipe(k.perWindow({ time: 5, empty: 1, timestamp: (o) => o.at }, k.size()))).toEqualTypeOf<
    k.WindowResult<number>
  >();
  emits(
    orders.pipe(
      k.perWindow(
        { calendar: 'day', empty: 1, key: (o) => o.country },
        k.max((o) => o.price),
      ),
    ),
  ).toEqualTypeOf<k.KeyedWindowResult<string, Order | undefined>>();
});

test('an aggregate that needs less than the things does not widen them', () => {
  const [n, middle] = [k.size(), k.median((o: { price: number }) => o.price)];
  emits(orders.pipe(k.perWindow({ time: 5, empty: 1, timestamp: (o) => o.at }, n))).toEqualTypeOf<
    k.WindowResult<number>
  >();
  emits(orders.pipe(k.perWindow({ time: 5, empty: 1, timestamp: (o) => o.at }, middle))).toEqualTypeOf<
    k.WindowResult<number | undefined>
  >();
});

test('only early results have final', () => {
  emits(
    orders.pipe(
      k.perWindow(
        { time: 5, early: 0 },
        k.median((o) => o.price),
      ),
    ),
  ).toEqualTypeOf<k.WindowResult<number> & Early>();
  emits(
    orders.pipe(
      k.perWindow(
        { time: 5, early: 9, empty: 1, key: (o) => o.country, onLate: (o) => o.at, checkpoint: k.checkpoint() },
        k.summary({ n: k.size(), top: k.max((o) => o.price) }),
      ),
    ),
  ).toEqualTypeOf<k.KeyedWindowResult<string, { n: number; top: Order | undefined }> & Early>();
  // @ts-expect-error sessions have none
  expect(() => k.perSession({ gap: 5, early: 0 }, k.size())).toThrow();
  const total = k.sum((n: number) => n);
  // @ts-expect-error orders are no numbers
  orders.pipe(k.perWindow({ time: 5, early: 0 }, total));
});

test('outside pipe, the aggregate says what the things are', () => {
  const total = k.sum((o: Order) => o.price);
  expectTypeOf(k.perWindow({ time: 5, early: 0, key: (o) => o.country }, total)).toEqualTypeOf<
    OperatorFunction<Order, k.KeyedWindowResult<string, number> & Early>
  >();
});

test('options that are typed apart, or left to chance', () => {
  const options: k.PerWindowOptions<number> = { time: 5 };
  emits(numbers.pipe(k.perWindow(options, k.median()))).toEqualTypeOf<k.WindowResult<number>>();
  emits(numbers.pipe(k.perWindow<number, number>(options, k.median()))).toEqualTypeOf<k.WindowResult<number>>();
  emits(numbers.pipe(k.perWindow({ ...options, early: 0 }, k.sum())).pipe(k.attrs('final'))).toEqualTypeOf<boolean>();
  emits(numbers.pipe(k.perWindow({ ...options, early: 0 }, k.sum())).pipe(k.attrs('value'))).toEqualTypeOf<number>();
});

test('unique infers the things of its timestamp', () => {
  emits(orders.pipe(k.unique((o) => o.country, { time: 5, timestamp: (o) => o.at }))).toEqualTypeOf<Order>();
  emits(orders.pipe(k.unique({ time: 5, timestamp: (o) => o.at }))).toEqualTypeOf<Order>();
  expectTypeOf(k.unique({ time: 5, timestamp: (o: Order) => o.at }))
    .parameter(0)
    .toEqualTypeOf(orders);
  const options: k.UniqueOptions = { limit: 5 };
  emits(orders.pipe(k.unique(options))).toEqualTypeOf<Order>();
  emits(orders.pipe(k.unique((o) => o.country, options))).toEqualTypeOf<Order>();
  expectTypeOf(
    k
      .knife(1, 2)
      .unique({ time: 5, timestamp: (n) => n })
      .toArray(),
  ).toEqualTypeOf<number[]>();
});

test('a key of a type that the caller chooses is in the results', () => {
  const keysBy = <F extends keyof Order>(field: F) =>
    orders.pipe(
      k.perWindow({ time: 5, key: (o) => o[field] }, k.size()),
      k.map((window) => window.key),
    );
  emits(keysBy('country')).toEqualTypeOf<string>();
});

test('options that only may have empty, early or key do not change the results', () => {
  const options: k.PerWindowOptions<Order> = { time: 5 };
  const timestamp = (o: Order) => o.at;
  const country = (o: Order) => o.country;
  const dearest = k.max((o: Order) => o.price);
  emits(orders.pipe(k.perWindow({ ...options, timestamp }, dearest))).toEqualTypeOf<k.WindowResult<Order>>();
  emits(orders.pipe(k.perWindow({ ...options, key: country }, dearest))).toEqualTypeOf<
    k.KeyedWindowResult<string, Order>
  >();
  const key = country as typeof country | undefined;
  emits(orders.pipe(k.perWindow({ time: 5, timestamp, key }, dearest))).toEqualTypeOf<k.WindowResult<Order>>();
});
