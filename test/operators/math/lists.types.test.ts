import { expectTypeOf } from 'expect-type';
import type { MonoTypeOperatorFunction, OperatorFunction } from 'rxjs';
import * as k from '../../../src/index.js';
import { emits, stream } from '../../support/emits.js';

interface Bid {
  kind: 'bid';
  at: number;
  price: number;
}
interface Ask {
  kind: 'ask';
  at: number;
}

const bids = stream<Bid>();
const events = stream<Bid | Ask>();
const isBid = (event: Bid | Ask): event is Bid => event.kind === 'bid';

test('they infer their things, and are undefined only where they may have no result', () => {
  emits(
    bids.pipe(
      k.summary({
        top: k.largest(3, (bid) => bid.price, { ties: true }),
        bottom: k.smallest(3, (bid) => bid.price),
        all: k.collect(),
        prices: k.collect((bid) => bid.price),
        open: k.first(),
        close: k.last(),
        dear: k.where(
          (bid) => bid.price > 9,
          k.sum((bid) => bid.price),
        ),
        dearest: k.where(
          (bid) => bid.price > 9,
          k.max((bid) => bid.price),
        ),
      }),
    ),
  ).toEqualTypeOf<{
    top: Bid[];
    bottom: Bid[];
    all: Bid[];
    prices: number[];
    open: Bid | undefined;
    close: Bid | undefined;
    dear: number;
    dearest: Bid | undefined;
  }>();
  emits(stream<number>().pipe(k.largest(2, { ties: true }))).toEqualTypeOf<number[]>();
  emits(stream<string>().pipe(k.moving(5, k.smallest(2)))).toEqualTypeOf<string[]>();
  emits(
    bids.pipe(k.perWindow({ time: 5, timestamp: (bid) => bid.at }, k.last()), k.attrs('value')),
  ).toEqualTypeOf<Bid>();
  // @ts-expect-error: a key gets the thing alone, so a comparer does not compile.
  bids.pipe(k.largest(2, (a: Bid, b: Bid) => a.price - b.price));
});

test('a type guard narrows the things of where', () => {
  const isText = (value: unknown): value is string => typeof value === 'string';
  const hasPrice = (value: object): value is { price: number } => 'price' in value;
  emits(
    events.pipe(
      k.where(
        isBid,
        k.sum((bid) => bid.price),
      ),
    ),
  ).toEqualTypeOf<number>();
  emits(events.pipe(k.where((event) => event.kind === 'ask', k.collect()))).toEqualTypeOf<Ask[]>();
  emits(bids.pipe(k.where(isBid, k.collect()))).toEqualTypeOf<Bid[]>();
  emits(
    events.pipe(
      k.where(
        hasPrice,
        k.sum((bid) => bid.price),
      ),
    ),
  ).toEqualTypeOf<number>();
  emits(stream<string | number>().pipe(k.where(isText, k.collect()))).toEqualTypeOf<string[]>();
  emits(
    events.pipe(
      k.summary({
        best: k.where(
          isBid,
          k.largest(1, (bid) => bid.price),
        ),
      }),
    ),
  ).toEqualTypeOf<{ best: Bid[] }>();
  emits(bids.pipe(k.where(Boolean, k.size()))).toEqualTypeOf<number>();
  const shared = k.where(
    isBid,
    k.sum((bid) => bid.price),
  );
  emits(events.pipe(k.running(shared))).toEqualTypeOf<number>();
  events.pipe(
    k.where(
      (event) => event.at > 0,
      // @ts-expect-error: a plain test does not narrow.
      k.sum((bid) => bid.price),
    ),
  );
});

test('first and last are plain operators too', () => {
  const lists = stream<number[]>();
  const head: MonoTypeOperatorFunction<Bid> = k.first();
  emits(bids.pipe(head, k.last(), k.first(undefined), k.last(2))).toEqualTypeOf<Bid>();
  emits(lists.pipe(k.perList(k.first()))).toEqualTypeOf<number[]>();
  emits(lists.pipe(k.perList(k.last()))).toEqualTypeOf<number[]>();
  emits(lists.pipe(k.perList(k.where((n) => n > 0, k.last())))).toEqualTypeOf<number | undefined>();
  emits(k.knife([1], [2]).perList(k.last())).toEqualTypeOf<number[]>();
  expectTypeOf(k.perList(k.first<number>())).toEqualTypeOf<OperatorFunction<Iterable<number>, number[]>>();
  // @ts-expect-error: with a count it is no aggregate.
  expect(() => bids.pipe(k.running(k.first(2)))).toThrow(TypeError);
});

test('first and last mix with their other forms, and can be passed as values', () => {
  const numbers = stream<number>();
  const steps = [k.first<number>(), k.last<number>(2)];
  steps.push(k.sort());
  emits(numbers.pipe(steps.length > 1 ? k.first() : k.first(2), steps[0])).toEqualTypeOf<number>();
  const either = steps.length > 1 ? k.first : k.last;
  emits(numbers.pipe(either(), either(2))).toEqualTypeOf<number>();
  const make: (n: number) => MonoTypeOperatorFunction<number> = k.last;
  emits(numbers.pipe(make(2))).toEqualTypeOf<number>();
});
