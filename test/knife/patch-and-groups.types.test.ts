import { expectTypeOf } from 'expect-type';
import * as k from '../../src/index.js';

type Order = { id: number; by: string; price: number; note?: string };
const orders = new k.KnifeSubject<Order>({ key: (order) => order.id });

test('patch takes some of the fields', () => {
  expectTypeOf(orders.patch(1, { price: 2, note: undefined })).toEqualTypeOf(orders);
  // @ts-expect-error A price is a number.
  orders.patch(1, { price: '2' });
  // @ts-expect-error An order has no such field.
  orders.patch(1, { cost: 2 });
});

test("a snapshot's values have the type of the subject's", () => {
  const prices = new k.KnifeSubject<Order>().step(k.map((order) => order.price));
  expectTypeOf(prices.current.values()).toEqualTypeOf<Order[]>();
  orders.snapshots$.subscribe((snapshot) => expectTypeOf(snapshot.values()).toEqualTypeOf<Order[]>());
  expectTypeOf(prices.current).toExtend<k.Snapshot<number>>();
  expectTypeOf(orders.undoLabels).toEqualTypeOf<readonly (string | undefined)[]>();
});

test('groupRows infers its rows, and whether a value may be undefined', () => {
  const totals = k.groupRows(
    orders,
    (order) => order.by,
    k.sum((order) => order.price),
  );
  const means = k.groupRows(
    orders,
    (order) => [order.id],
    k.average((order) => order.price),
  );
  const lists = k.groupRows(orders, (order) => order.by, k.collect());
  expectTypeOf(totals.values()).toEqualTypeOf<k.GroupRow<string, number>[]>();
  expectTypeOf(means.values()).toEqualTypeOf<k.GroupRow<number[], number | undefined>[]>();
  expectTypeOf(lists.values()[0]?.value).toEqualTypeOf<Order[]>();
  expectTypeOf(
    k
      .leftJoin(
        orders,
        totals,
        (order) => order.by,
        (_, total) => total?.value,
      )
      .values(),
  ).toEqualTypeOf<(number | undefined)[]>();
});

test('groupRows takes what the steps give', () => {
  const prices = new k.KnifeSubject<Order>().step(k.map((order) => order.price));
  expectTypeOf(k.groupRows(prices, (price) => price > 5, k.sum()).values()).toEqualTypeOf<
    k.GroupRow<boolean, number>[]
  >();
});
