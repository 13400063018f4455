import { expectTypeOf } from 'expect-type';
import { delay, map as rxMap } from 'rxjs';
import * as k from '../../src/index.js';
import { emits, stream } from '../support/emits.js';

type Input = { type: 'click'; x: number } | { type: 'key'; code: string } | { type: 'zoom'; in: boolean };
const inputs = stream<Input>();
const numbers = stream<number>();
const mixed = stream<number | string>();
const orders = stream<{ refund: boolean; amount: number }>();
const isText = (value: unknown): value is string => typeof value === 'string';

test('binarySwitch infers inside pipe, and a guard narrows both sides', () => {
  emits(
    orders.pipe(
      k.binarySwitch(
        (o) => o.refund,
        (o) => -o.amount,
        (o) => o.amount,
      ),
      k.sum(),
    ),
  ).toEqualTypeOf<number>();
  emits(
    numbers.pipe(
      k.binarySwitch((n) => n > 1, 1, 0),
      k.sum(),
    ),
  ).toEqualTypeOf<number>();
  emits(
    mixed.pipe(
      k.binarySwitch(
        (x) => typeof x === 'string',
        (s) => s.length,
        (n) => n > 1,
      ),
    ),
  ).toEqualTypeOf<number | boolean>();
  emits(
    mixed.pipe(
      k.binarySwitch(
        isText,
        (s) => s.length,
        (n) => n.toFixed(),
      ),
    ),
  ).toEqualTypeOf<number | string>();
  emits(
    numbers.pipe(
      k.binarySwitch(
        (n) => n > 1,
        k.binarySwitch(
          (n) => n > 5,
          (n) => n,
          'b',
        ),
        null,
      ),
    ),
  ).toEqualTypeOf<number | 'b' | null>();
  numbers.pipe(
    // @ts-expect-error: strings cannot be summed.
    k.binarySwitch((n) => n > 1, 'a', 'b'),
    k.sum(),
  );
});

test('a block built in steps says when a result may be undefined', () => {
  const half = k.binarySwitch((n: number) => n > 1).caseTrue((n) => n.toFixed());
  emits(numbers.pipe(half)).toEqualTypeOf<string | undefined>();
  emits(numbers.pipe(half.caseFalse(0))).toEqualTypeOf<string | 0>();
  expectTypeOf(half).not.toHaveProperty('case');

  const block = k
    .switchBlock<number | string>()
    .case(isText, (s) => s.length)
    .case(1, 'one');
  emits(mixed.pipe(block)).toEqualTypeOf<number | 'one' | undefined>();
  emits(mixed.pipe(block.default(null))).toEqualTypeOf<number | 'one' | null>();
  emits(
    numbers.pipe(
      k
        .switchBlock((n: number) => n % 3)
        .cases([
          [1, 'a'],
          [(key) => key > 1, (n) => n],
          [null, false],
        ]),
    ),
  ).toEqualTypeOf<'a' | number | false>();
  emits(numbers.pipe(k.fmap((n) => n + 1))).toEqualTypeOf<number>();
  // @ts-expect-error: the key is a number.
  k.switchBlock<number>().case('1', 0);
});

test('apply and its kin', () => {
  const size = k.binarySwitch((n: number) => n > 1, 'big', 'small');
  expectTypeOf(k.apply(size, [1])).toEqualTypeOf<('big' | 'small')[]>();
  expectTypeOf(k.applyValues(size, { a: 1 })).toEqualTypeOf<{ a: 'big' | 'small' }>();
  expectTypeOf(k.applyKeys(size, new Map([[1, true]]))).toEqualTypeOf<Map<'big' | 'small', boolean>>();
  // @ts-expect-error: the block takes numbers.
  k.apply(size, ['1']);
});

test('switchCase narrows each result, and wants every case', () => {
  emits(inputs.pipe(k.switchCase('type', { click: (e) => e.x, key: (e) => e.code, zoom: null }))).toEqualTypeOf<
    number | string | null
  >();
  emits(inputs.pipe(k.switchCase('type', { click: (e) => e.x }, (e) => e.type))).toEqualTypeOf<
    number | 'key' | 'zoom'
  >();
  emits(numbers.pipe(k.switchCase((n) => n > 1, { true: (n) => n.toFixed(), false: (n) => n }))).toEqualTypeOf<
    string | number
  >();
  emits(
    numbers.pipe(
      k.switchCase(
        (n) => n % 3,
        [
          [1, 'a'],
          [(key) => key > 1, (n) => n],
        ],
      ),
    ),
  ).toEqualTypeOf<'a' | number>();
  // @ts-expect-error: zoom is missing.
  inputs.pipe(k.switchCase('type', { click: 1, key: 2 }));
  // @ts-expect-error: zoom is missing.
  inputs.pipe(k.switchCase((e) => e.type, { click: 1, key: 2 }));
  // @ts-expect-error: a misspelt case.
  inputs.pipe(k.switchCase('type', { click: 1, kye: 2 }, 0));
  // @ts-expect-error: undefined needs a fallback.
  stream<{ type?: 'a' }>().pipe(k.switchCase('type', { a: 1 }));
});

test('routes infer their branches', () => {
  emits(
    inputs.pipe(k.route('type', { click: k.sum((e) => e.x), key: rxMap((e) => e.code), zoom: k.attrs('in') })),
  ).toEqualTypeOf<number | string | boolean>();
  emits(
    inputs.pipe(
      k.route(
        'type',
        { click: k.attrs('x') },
        k.map((e) => e.type),
      ),
    ),
  ).toEqualTypeOf<number | 'key' | 'zoom'>();
  emits(numbers.pipe(k.route((n) => n % 3, { 0: k.sum(), 1: k.map((n) => n.toFixed()) }, delay(1)))).toEqualTypeOf<
    number | string
  >();
  emits(
    mixed.pipe(
      k.binaryRoute(
        isText,
        k.map((s) => s.trim()),
        k.running(k.sum()),
      ),
    ),
  ).toEqualTypeOf<string | number>();
  // @ts-expect-error: key and zoom are missing.
  inputs.pipe(k.route('type', { click: delay(1) }));
});

test('a table outside pipe is typed by its variable, its key function or its type arguments', () => {
  const declared: k.Block<Input, number> = k.switchCase('type', { click: (e) => e.x, key: (e) => e.code.length }, 0);
  expect(declared.resolve({ type: 'key', code: 'ab' })).toBe(2);
  const annotated = k.switchCase((e: Input) => e.type, { click: (e) => e.type.length }, null);
  expectTypeOf(annotated).toEqualTypeOf<k.Block<Input, number | null>>();

  const table = { click: 1, key: 2, zoom: 3 };
  emits(inputs.pipe(k.switchCase<Input, 'type', typeof table>('type', table))).toEqualTypeOf<number>();
  emits(inputs.pipe(k.switchCase<Input, Input['type'], typeof table>((e) => e.type, table))).toEqualTypeOf<number>();
  const routes = { true: k.first<number>() };
  emits(
    numbers.pipe(k.route<number, boolean, typeof routes, string>((n) => n > 1, routes, rxMap(String))),
  ).toEqualTypeOf<number | string>();
});

test('a list of pairs keeps literal types, and a plain object leaves its results mutable', () => {
  emits(inputs.pipe(k.switchCase('type', [['click', { at: 'x' }]]))).toEqualTypeOf<{ readonly at: 'x' }>();
  emits(inputs.pipe(k.switchCase('type', { click: [1], key: [2], zoom: [3] }))).toEqualTypeOf<number[]>();
  emits(
    numbers.pipe(k.route((n) => n % 3, [[(key) => key > 1, k.map((n) => n.toFixed())]], undefined)),
  ).toEqualTypeOf<string>();
  // @ts-expect-error: no key is clik.
  inputs.pipe(k.switchCase('type', [['clik', 1]]));
});
