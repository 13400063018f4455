import { expectTypeOf } from 'expect-type';
import { asyncScheduler, map as rxMap, share, type Observable, type Subject } from 'rxjs';
import * as k from '../../src/index.js';
import { emits, stream } from '../support/emits.js';

interface Order {
  id: string;
  price: number;
  at: Date;
}

const orders = () => k.KnifeSubject.from(stream<Order>(), { rewind: 'steps', key: (o) => o.id });
const knifeOfOrders = () => k.Knife.from(stream<Order>(), { rewind: 'steps', key: (o) => o.id });

test('the callbacks among the options get the type of the source', () => {
  const subject = k.KnifeSubject.from(stream<Order>(), {
    initial: [],
    key: (o) => expectTypeOf(o).toEqualTypeOf<Order>(),
    tombstone: (o) => o.price < 0,
    windowTime: 100,
    timestamp: (o) => o.at,
    coalesce: 5,
    scheduler: asyncScheduler,
  });
  expectTypeOf(subject).toEqualTypeOf<k.KnifeSubject<Order>>();
  expectTypeOf(knifeOfOrders().toArray()).toEqualTypeOf<Order[]>();
  // @ts-expect-error: a time is a number or a date.
  k.KnifeSubject.from(stream<Order>(), { windowTime: 1, timestamp: (o) => o.id });
  // @ts-expect-error: orders have no name.
  k.Knife.from(stream<Order>(), { key: (o) => o.name });
  // @ts-expect-error: initial values are of the type of the source.
  k.KnifeSubject.from(stream<number>(), { initial: ['1'] });
});

test('a new subject takes its type from initial, from a callback or from its use', () => {
  const editor = new k.KnifeSubject({ initial: [{ id: 1, text: '' }], key: (line) => line.id });
  expectTypeOf(editor.toArray()).toEqualTypeOf<{ id: number; text: string }[]>();
  expectTypeOf(new k.KnifeSubject({ initial: [''] }).toArray()).toEqualTypeOf<string[]>();
  expectTypeOf(new k.Knife({ initial: new Set([1]), key: (n) => n % 2 }).sum().toArray()).toEqualTypeOf<number[]>();
  expectTypeOf(new k.KnifeSubject({ key: (o: Order) => o.id }).toArray()).toEqualTypeOf<Order[]>();
  expectTypeOf(new k.KnifeSubject<Order>({ key: (o) => o.id }).toArray()).toEqualTypeOf<Order[]>();
  expectTypeOf(new k.KnifeSubject({ bufferSize: 1 }).toArray()).toEqualTypeOf<unknown[]>();
  const asSubject: Subject<Order> = new k.KnifeSubject<Order>({ key: (o) => o.id, initial: [] });
  emits(asSubject).toEqualTypeOf<Order>();
});

test('options that were typed for the released version suit any subject', () => {
  const options: k.KnifeSubjectOptions = { snapshots: 3, rewind: 'steps', bufferSize: 10, copy: true };
  const knifeOptions: k.KnifeOptions = { ...options, lazy: true };
  interface AppOptions extends k.KnifeSubjectOptions {
    readonly rewind: 'steps';
  }
  const extended: AppOptions = { rewind: 'steps' };
  const generic = <T>(given?: k.KnifeSubjectOptions) => new k.KnifeSubject<T>(given);

  expectTypeOf(new k.KnifeSubject<number>(options)).toEqualTypeOf<k.KnifeSubject<number>>();
  expectTypeOf(new k.KnifeSubject<number>(extended)).toEqualTypeOf<k.KnifeSubject<number>>();
  expectTypeOf(k.KnifeSubject.from([1], options)).toEqualTypeOf<k.KnifeSubject<number>>();
  expectTypeOf(generic<number>(options)).toEqualTypeOf<k.KnifeSubject<number>>();
  expectTypeOf(new k.Knife<number>(knifeOptions).toArray()).toEqualTypeOf<number[]>();
  expectTypeOf(k.Knife.from([1], knifeOptions).toArray()).toEqualTypeOf<number[]>();
  expectTypeOf(k.Knife.from([1], options).toArray()).toEqualTypeOf<number[]>();
  expectTypeOf(new k.KnifeSubject(options).toArray()).toEqualTypeOf<unknown[]>();
  expectTypeOf(new k.Knife(knifeOptions).toArray()).toEqualTypeOf<unknown[]>();
});

test('such options leave the type to where the subject goes', () => {
  const options: k.KnifeSubjectOptions = { rewind: 'steps' };
  const subject: k.KnifeSubject<number> = new k.KnifeSubject(options);
  const knife: k.Knife<number> = new k.Knife(options);
  const shared = stream<number>().pipe(share({ connector: () => new k.KnifeSubject(options) }));
  expectTypeOf([subject.toArray(), knife.toArray()]).toEqualTypeOf<number[][]>();
  expectTypeOf(shared).toEqualTypeOf<Observable<number>>();
});

test('options can be typed for their values', () => {
  const options: k.KnifeSubjectOptions<Order> = { key: (o) => o.id, initial: [] as Order[] };
  expectTypeOf(new k.KnifeSubject(options).toArray()).toEqualTypeOf<Order[]>();
  // @ts-expect-error: they are for orders.
  k.KnifeSubject.from(stream<number>(), options);
});

test("a control has the type of its value, and its step that of the source, whatever the things' is", () => {
  const ids = orders().step(k.map((o) => o.id));
  const least = ids.control('least', (price: number) => k.filter((o) => o.price >= price));
  expectTypeOf(least).toEqualTypeOf<k.Control<number>>();
  expectTypeOf(least.value).toEqualTypeOf<number | undefined>();
  emits(least.value$).toEqualTypeOf<number | undefined>();
  stream<number | undefined>().subscribe(least.set);
  const sorting = knifeOfOrders().control('by', (name: 'id' | 'price') => k.sort((o) => o[name]));
  expectTypeOf(sorting).toEqualTypeOf<k.Control<'id' | 'price'>>();
  expectTypeOf(ids.control<number>('top', (n) => k.first(n))).toEqualTypeOf<k.Control<number>>();
  // @ts-expect-error: the value is a number.
  least.set('1');
  // @ts-expect-error: a control keeps the type of the source.
  ids.control('scaled', (by: number) => k.map((o) => o.price * by));
});

test('the new members of a subject', () => {
  const prices = orders().step(k.map((o) => o.price));
  emits(prices.selectAll()).toEqualTypeOf<readonly number[]>();
  emits(
    prices.selectAll(
      k.sort((n) => -n),
      k.first(10),
    ),
  ).toEqualTypeOf<readonly number[]>();
  emits(prices.atBaseline$).toEqualTypeOf<boolean>();
  expectTypeOf(prices.atBaseline).toEqualTypeOf<boolean>();
  expectTypeOf(prices.current.slice(0, 50)).toEqualTypeOf<number[]>();
  expectTypeOf(prices.current.controls).toEqualTypeOf<Readonly<Record<string, unknown>>>();
  expectTypeOf(prices.delete('a').toArray()).toEqualTypeOf<number[]>();
  const saved = orders().save({ values: false });
  expectTypeOf(saved).toEqualTypeOf<k.SavedSubject<Order>>();
  expectTypeOf(saved.format).toEqualTypeOf<number>();
  expectTypeOf(prices.restore(saved as unknown).toArray()).toEqualTypeOf<Order[]>();
});

test('a knife is still a knife after delete and restore', () => {
  const prices = knifeOfOrders().map((o) => o.price);
  expectTypeOf(prices.delete('a').sum().toArray()).toEqualTypeOf<number[]>();
  expectTypeOf(prices.restore(knifeOfOrders().save()).attrs('id').toArray()).toEqualTypeOf<string[]>();
});

test('step, select and selectAll infer through nine operators, on a subject', () => {
  const stepped = orders().step(
    k.filter((o) => o.price > 0),
    k.sort((o) => o.at),
    k.map((o) => o.id),
    k.map((id) => id.length),
    rxMap((n) => [n]),
    k.map(([n]) => ({ n })),
    k.unique((o) => o.n),
    k.map((o) => o.n > 1),
    k.map((big) => (big ? 1n : null)),
  );
  expectTypeOf(stepped.toArray()).toEqualTypeOf<(1n | null)[]>();
  emits(
    orders().select(
      k.filter((o) => o.price > 0),
      k.sort((o) => o.at),
      k.map((o) => o.id),
      k.map((id) => id.length),
      rxMap((n) => [n]),
      k.map(([n]) => ({ n })),
      k.unique((o) => o.n),
      k.map((o) => o.n > 1),
      k.map((big) => (big ? 1n : null)),
    ),
  ).toEqualTypeOf<1n | null | undefined>();
  emits(
    orders().selectAll(
      k.filter((o) => o.price > 0),
      k.sort((o) => o.at),
      k.map((o) => o.id),
      k.map((id) => id.length),
      rxMap((n) => [n]),
      k.map(([n]) => ({ n })),
      k.unique((o) => o.n),
      k.map((o) => o.n > 1),
      k.map((big) => (big ? 1n : null)),
    ),
  ).toEqualTypeOf<readonly (1n | null)[]>();
});

test('step, select and selectAll infer through nine operators, on a knife', () => {
  const stepped = knifeOfOrders().step(
    k.filter((o) => o.price > 0),
    k.sort((o) => o.at),
    k.map((o) => o.id),
    k.map((id) => id.length),
    rxMap((n) => [n]),
    k.map(([n]) => ({ n })),
    k.unique((o) => o.n),
    k.map((o) => o.n > 1),
    k.map((big) => (big ? 1n : null)),
  );
  expectTypeOf(stepped.reverse().toArray()).toEqualTypeOf<(1n | null)[]>();
  emits(
    knifeOfOrders().select(
      k.filter((o) => o.price > 0),
      k.sort((o) => o.at),
      k.map((o) => o.id),
      k.map((id) => id.length),
      rxMap((n) => [n]),
      k.map(([n]) => ({ n })),
      k.unique((o) => o.n),
      k.map((o) => o.n > 1),
      k.map((big) => (big ? 1n : null)),
    ),
  ).toEqualTypeOf<1n | null | undefined>();
  emits(
    knifeOfOrders().selectAll(
      k.filter((o) => o.price > 0),
      k.sort((o) => o.at),
      k.map((o) => o.id),
      k.map((id) => id.length),
      rxMap((n) => [n]),
      k.map(([n]) => ({ n })),
      k.unique((o) => o.n),
      k.map((o) => o.n > 1),
      k.map((big) => (big ? 1n : null)),
    ),
  ).toEqualTypeOf<readonly (1n | null)[]>();
});
