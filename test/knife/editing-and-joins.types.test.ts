import { expectTypeOf } from 'expect-type';
import * as k from '../../src/index.js';
import { emits, stream } from '../support/emits.js';

interface Order {
  id: string;
  customer: number;
  price: number;
  at: Date;
  status: 'open' | 'paid';
  note?: string;
}

interface Customer {
  id: number;
  tier: string;
}

const orders = () => k.KnifeSubject.from(stream<Order>(), { key: (o) => o.id });
const customers = () => k.Knife.from(stream<Customer>(), { key: (c) => c.id });

test("values, lookup, replaceAll and changes$ have the source's type, whatever the things' is", () => {
  const prices = orders().step(k.map((o) => o.price));
  expectTypeOf(prices.values()).toEqualTypeOf<Order[]>();
  expectTypeOf(prices.lookup('a')).toEqualTypeOf<Order | undefined>();
  expectTypeOf(prices.replaceAll(new Set<Order>()).toArray()).toEqualTypeOf<number[]>();
  emits(prices.changes$).toEqualTypeOf<k.Changes<Order>>();
  expectTypeOf(customers().replaceAll([]).attrs('tier').toArray()).toEqualTypeOf<string[]>();
  // @ts-expect-error: the values are orders.
  prices.replaceAll([1]);
});

test('equals gets two values', () => {
  k.KnifeSubject.from(stream<Order>(), { key: (o) => o.id, equals: (a, b) => a.price === b.price });
  const form = new k.KnifeSubject({ initial: [{ id: 1 }], key: (f) => f.id, equals: true });
  expectTypeOf(form).toEqualTypeOf<k.KnifeSubject<{ id: number }>>();
  // @ts-expect-error: orders have no name.
  k.KnifeSubject.from(stream<Order>(), { key: (o) => o.id, equals: (a, b) => a.name === b.name });
});

test('a subject whose key type is not given takes any key', () => {
  const fromUrl: unknown = 'a';
  expectTypeOf(orders().delete(fromUrl).delete(1)).toEqualTypeOf<k.KnifeSubject<Order>>();
  const options: k.KnifeSubjectOptions<Order> = { key: (o) => o.id };
  const repository: { delete(id: string): unknown } = new k.KnifeSubject(options);
  repository.delete('a');
});

test('a key type that is given is checked, and outlasts steps and rewinds', () => {
  type Orders = k.KnifeSubject<Order, Order, Order, string>;
  const table: Orders = new k.KnifeSubject({ key: (o) => o.id });
  const fed: Orders = k.KnifeSubject.from(stream<Order>(), { key: (o) => o.id });
  const rewound = fed.step(k.size()).append(1).undo().redo().baseline().original().clear();
  expectTypeOf(rewound.lookup).parameter(0).toEqualTypeOf<string>();
  emits(table.changes$).toEqualTypeOf<k.Changes<Order, string>>();
  expectTypeOf(table).toExtend<k.KnifeSubject<Order>>();
  expectTypeOf(
    k
      .leftJoin(
        table,
        table,
        (o) => o.id,
        (o) => o.price,
      )
      .values(),
  ).toEqualTypeOf<number[]>();
  // @ts-expect-error: the key is a string.
  table.delete(1);
  // @ts-expect-error: the key is a string.
  table.lookup({ id: 'a' });
  // @ts-expect-error: a price is no string.
  new k.KnifeSubject<Order, Order, Order, string>({ key: (o) => o.price });
});

test('a control with an initial value is never undefined', () => {
  const table = orders();
  const least = table.control('least', (price: number) => k.filter((o) => o.price >= price), { initial: 0 });
  expectTypeOf(least.value).toEqualTypeOf<number>();
  emits(least.value$).toEqualTypeOf<number>();
  least.set(undefined);
  const by = table.control('by', (name: 'id' | 'price') => k.sort((o) => o[name]), { initial: 'id' });
  expectTypeOf(by.value).toEqualTypeOf<'id' | 'price'>();
  const inferred = table.control('count', (count) => k.first(count), { initial: 5 });
  expectTypeOf(inferred.value).toEqualTypeOf<number>();
  const note = table.control('note', (text: string | null) => k.filter((o) => o.note !== text), { initial: null });
  expectTypeOf(note.value).toEqualTypeOf<string | null>();
  const perhaps = table.control('perhaps', (n: number) => k.first(n), { initial: undefined as number | undefined });
  expectTypeOf(perhaps.value).toEqualTypeOf<number | undefined>();
  expectTypeOf(least).toExtend<k.Control<number>>();
  emits(table.without(least, by).select(k.size())).toEqualTypeOf<number | undefined>();
  // @ts-expect-error: the value is a number.
  table.control('most', (price: number) => k.filter((o) => o.price <= price), { initial: '0' });
  // @ts-expect-error: there is no such column.
  table.control('then', (name: 'id' | 'price') => k.sort((o) => o[name]), { initial: 'name' });
});

test("inRange and oneOf take the row's type from the subject, and give the control that of their key", () => {
  const table = orders();
  const price = table.control(
    'price',
    k.inRange((o) => o.price),
  );
  const since = table.control(
    'since',
    k.inRange((o) => o.at),
    { initial: {} },
  );
  const status = table.control(
    'status',
    k.oneOf((o) => o.status),
    { initial: ['open'] },
  );
  const tier = customers().control(
    'tier',
    k.oneOf((c) => c.tier),
  );
  expectTypeOf(price.value?.min).toEqualTypeOf<number | null | undefined>();
  expectTypeOf(since.value.below).toEqualTypeOf<Date | null | undefined>();
  expectTypeOf(status.value).toEqualTypeOf<readonly Order['status'][] | ReadonlySet<Order['status']>>();
  tier.set(new Set(['gold']));
  // @ts-expect-error: a price is a number.
  price.set({ min: '5' });
  // @ts-expect-error: there is no such status.
  status.set(['lost']);
  table.control(
    'name',
    // @ts-expect-error: orders have no name.
    k.oneOf((o) => o.name),
  );
});

test('with no key, they take the values themselves', () => {
  const numbers = new k.KnifeSubject({ initial: [1] });
  expectTypeOf(numbers.control('range', k.inRange()).value?.max).toEqualTypeOf<number | null | undefined>();
  // @ts-expect-error: the values are numbers.
  numbers.control('only', k.oneOf()).set(['1']);
});

test('leftJoin gets the values of its sides, and a match may be missing', () => {
  const prices = orders().step(k.map((o) => o.price));
  const rows = k.leftJoin(
    prices,
    customers(),
    (o) => o.customer,
    (o, c) => ({ id: o.id, tier: c?.tier }),
  );
  expectTypeOf(rows).toEqualTypeOf<k.KnifeSubject<{ id: string; tier: string | undefined }>>();
  k.leftJoin(
    rows,
    orders(),
    (row) => row.id,
    (_, o) => expectTypeOf(o).toEqualTypeOf<Order | undefined>(),
  );
  // @ts-expect-error: an observable has no values to join.
  expect(() => k.leftJoin(stream<Order>(), customers(), String, String)).toThrow(TypeError);
});

test('batch, gesture, labels and snapshot', () => {
  const editor = orders();
  const knife = customers();
  const edits = [() => {}];
  edits.forEach(editor.batch, editor);
  edits.forEach(knife.batch, knife);
  expectTypeOf(editor.batch(() => {}, { label: 'Move', undoable: false })).toEqualTypeOf<k.KnifeSubject<Order>>();
  expectTypeOf(editor.gesture('Move')).toEqualTypeOf<k.Gesture>();
  expectTypeOf([editor.undoLabel, editor.current.redoLabel]).toEqualTypeOf<(string | undefined)[]>();
  editor.snapshot(editor.current);
  stream<{ ok: boolean }>().subscribe(editor.snapshot.bind(editor));
  // @ts-expect-error: a label is a string.
  expect(() => editor.batch(() => {}, { label: 1 })).toThrow(TypeError);
});

test('sort takes a direction for each column', () => {
  emits(stream<Order>().pipe(k.sort((o) => [o.status, o.price], { reverse: [false, true] }))).toEqualTypeOf<Order>();
});
