import { expectTypeOf } from 'expect-type';
import { pipe, type MonoTypeOperatorFunction, type Observable, type OperatorFunction } from 'rxjs';
import * as k from '../../../src/index.js';
import { emits, stream } from '../../support/emits.js';

type Order = { kind: 'order'; at: number; id: number; price: number };
type Payment = { kind: 'payment'; at: number; id: number; card: string };
type Tick = { kind: 'tick'; at: number };
type Trade = Order | Payment;

const orders = stream<Order>();
const trades = stream<Trade>();
const events = stream<Trade | Tick>();
const timestamp = (event: { at: number }) => event.at;
const key = (event: { id: number }) => event.id;
const isOrder = (event: Trade | Tick): event is Order => event.kind === 'order';
const isPayment = (event: Trade | Tick): event is Payment => event.kind === 'payment';

describe('a shared callback does not hide the type of the stream', () => {
  test('in windows', () => {
    const dearest = orders.pipe(
      k.perWindow(
        { time: 5, timestamp, key: (o) => o.kind },
        k.max((o) => o.price),
      ),
    );
    emits(dearest).toEqualTypeOf<k.KeyedWindowResult<'order', Order>>();
    emits(
      orders.pipe(
        k.perWindow(
          { time: 5, timestamp },
          k.sum((o) => o.price),
        ),
      ),
    ).toEqualTypeOf<k.WindowResult<number>>();
    emits(
      orders.pipe(
        k.perWindow(
          { time: 5, key },
          k.max((o) => o.price),
        ),
      ),
    ).toEqualTypeOf<k.KeyedWindowResult<number, Order>>();
    const live = orders.pipe(
      k.perWindow(
        { calendar: 'day', timestamp, empty: 1, early: 0, onLate: (o) => o.price },
        k.max((o) => o.price),
      ),
    );
    emits(live).toEqualTypeOf<k.WindowResult<Order | undefined> & { readonly final: boolean }>();
  });

  test('in sessions', () => {
    const dearest = orders.pipe(
      k.perSession(
        { gap: 5, timestamp, key: (o) => o.id },
        k.max((o) => o.price),
      ),
    );
    emits(dearest).toEqualTypeOf<k.KeyedWindowResult<number, Order>>();
    emits(
      orders.pipe(
        k.perSession(
          { gap: 5, timestamp },
          k.max((o) => o.price),
        ),
      ),
    ).toEqualTypeOf<k.WindowResult<Order>>();
  });

  test('in moving and unique', () => {
    emits(
      orders.pipe(
        k.moving(
          { time: 5, timestamp: (o) => o.at },
          k.max((o) => o.price),
        ),
      ),
    ).toEqualTypeOf<Order>();
    const apart = k.moving({ time: 5, timestamp: (o: Order) => o.at }, k.size());
    expectTypeOf(apart).toEqualTypeOf<OperatorFunction<Order, number>>();
    emits(
      orders.pipe(
        k.moving(
          { time: 5, timestamp },
          k.max((o) => o.price),
        ),
      ),
    ).toEqualTypeOf<Order>();
    emits(orders.pipe(k.unique((o) => o.id, { time: 5, timestamp }))).toEqualTypeOf<Order>();
  });

  test('in a function of any things', () => {
    const ids = <T extends { at: number; id: number }>(source: Observable<T>) =>
      source.pipe(k.reorder({ timestamp }), k.perWindow({ time: 5, timestamp, key }, k.size()));
    emits(ids(orders)).toEqualTypeOf<k.KeyedWindowResult<number, number>>();
  });

  test('and outside a pipe, the callbacks say what the things are', () => {
    const counts = k.perWindow({ time: 5, timestamp: (o: Order) => o.at, key: (o) => o.id }, k.size());
    expectTypeOf(counts).toEqualTypeOf<OperatorFunction<Order, k.KeyedWindowResult<number, number>>>();
    // eslint-disable-next-line @typescript-eslint/no-explicit-any
    const loose = k.perSession({ gap: 5, timestamp: (o: any) => o.at, key: (o) => String(o.id) }, k.size());
    emits(orders.pipe(loose)).toEqualTypeOf<k.KeyedWindowResult<string, number>>();
    expectTypeOf(k.reorder({ timestamp: (o: Order) => o.at })).toEqualTypeOf<MonoTypeOperatorFunction<Order>>();
  });
});

test('reorder keeps the type, and needs a timestamp', () => {
  emits(orders.pipe(k.reorder({ timestamp, grace: 5, onLate: (o) => o.price }))).toEqualTypeOf<Order>();
  emits(orders.pipe(k.reorder({ timestamp: (o) => new Date(o.at) }))).toEqualTypeOf<Order>();
  // @ts-expect-error no timestamp
  expect(() => orders.pipe(k.reorder({ grace: 5 }))).toThrow();
  // @ts-expect-error these things have no time
  stream<string>().pipe(k.reorder({ timestamp }));
});

describe('scanByKey', () => {
  test('infers the state from initial, and the values from both callbacks', () => {
    const totals = orders.pipe(
      k.scanByKey(
        { key, timestamp },
        {
          initial: () => 0,
          next: (total, order, time) =>
            order.price < 0 ? { emit: [order], done: true } : { state: total + order.price, until: time + 5 },
          expire: (total, until, ended) => ({ emit: ended ? [] : [total + until] }),
        },
      ),
    );
    emits(totals).toEqualTypeOf<[key: number, value: Order | number]>();
  });

  test('keeps string literals, and lets an answer be nothing', () => {
    const alerts = orders.pipe(
      k.scanByKey(
        { key: (o) => o.kind, timestamp },
        {
          initial: (): 'up' | 'down' => 'up',
          next: (status, { price }) => {
            if (status === 'up' && price > 9) return { state: 'down', emit: [{ kind: 'raised', price }] };
            if (status === 'down' && price < 5) return { state: 'up', emit: [{ kind: 'cleared' }] };
          },
        },
      ),
      k.map(([, alert]) => (alert.kind === 'raised' ? alert.price : alert.kind)),
    );
    emits(alerts).toEqualTypeOf<number | 'cleared'>();
  });

  test('takes callbacks that were written apart', () => {
    const next = (n: number, order: Order): k.ScanAnswer<number, string> => ({ state: n + 1, emit: [order.kind] });
    const kinds = k.scanByKey({ key: (o: Order) => o.id }, { initial: () => 0, next });
    expectTypeOf(kinds).toEqualTypeOf<OperatorFunction<Order, [key: number, value: string]>>();
  });

  test('refuses a wrong answer', () => {
    // @ts-expect-error the state is a number
    orders.pipe(k.scanByKey({ key }, { initial: () => 0, next: () => ({ state: 'one' }) }));
    // @ts-expect-error a field is misspelt
    orders.pipe(k.scanByKey({ key }, { initial: () => 0, next: (n) => (n ? { state: 1, untill: 5 } : undefined) }));
    // @ts-expect-error emit is an array
    orders.pipe(k.scanByKey({ key }, { initial: () => 0, next: (n) => ({ emit: n }) }));
    // @ts-expect-error a state is not an answer
    orders.pipe(k.scanByKey({ key }, { initial: () => 0, next: (n) => n + 1 }));
    // @ts-expect-error an answer cannot wait
    orders.pipe(k.scanByKey({ key }, { initial: () => 0, next: async (n) => ({ state: n }) }));
  });
});

describe('joinWithin', () => {
  type Paid = k.JoinWithinResult<number, Order, Payment>;

  test('narrows both sides by the guard of the left', () => {
    emits(trades.pipe(k.joinWithin({ left: isOrder, key: (e) => e.id, after: 5, timestamp }))).toEqualTypeOf<Paid>();
    const inline = trades.pipe(
      k.joinWithin({ left: (e) => e.kind === 'order', key, after: 5, timestamp: (e) => e.at }),
    );
    emits(inline).toEqualTypeOf<Paid>();
  });

  test('gives key only the things of the two sides', () => {
    const paid = events.pipe(k.joinWithin({ left: isOrder, right: isPayment, key: (e) => e.id, after: 5, timestamp }));
    emits(paid).toEqualTypeOf<Paid>();
    const inline = events.pipe(
      k.joinWithin({ left: (e) => e.kind === 'order', right: (e) => e.kind === 'payment', key: (e) => e.id, after: 5 }),
    );
    emits(inline).toEqualTypeOf<Paid>();
    // @ts-expect-error with no right, a tick is on the right, and has no id
    events.pipe(k.joinWithin({ left: isOrder, key: (e) => e.id, after: 5 }));
  });

  test('leaves a side whole where there is no guard', () => {
    const byPrice = orders.pipe(k.joinWithin({ left: (o) => o.price > 0, key: (o) => o.id, after: 5, timestamp }));
    emits(byPrice).toEqualTypeOf<k.JoinWithinResult<number, Order, Order>>();
    const toPayments = trades.pipe(k.joinWithin({ left: (e) => e.id > 0, right: isPayment, key, after: 5 }));
    emits(toPayments).toEqualTypeOf<k.JoinWithinResult<number, Trade, Payment>>();
  });

  test('knows that a pair has a key', () => {
    const keys = orders.pipe(
      k.joinWithin({ left: (o) => o.price > 0, key: (o) => o.id || null, after: 5 }),
      k.map((result) => (result.kind === 'pair' ? result.key : 0)),
    );
    emits(keys).toEqualTypeOf<number>();
  });

  test('works outside a pipe of a stream', () => {
    const isAnOrder = (event: Trade): event is Order => event.kind === 'order';
    const unpaid = pipe(
      k.joinWithin({ left: isAnOrder, key: (e) => e.id, after: 5, timestamp: (e) => e.at }),
      k.filter((r) => r.kind === 'left' && !r.ended),
    );
    expectTypeOf(unpaid).parameter(0).toEqualTypeOf<Observable<Trade>>();
    emits(trades.pipe(unpaid)).toEqualTypeOf<Paid>();
  });
});
