import { expectTypeOf } from 'expect-type';
import { from, lastValueFrom, switchMap } from 'rxjs';
import * as k from '../../src/index.js';
import { emits, stream } from '../support/emits.js';

const numbers = stream<number>();
const texts = stream<string>();
const mixed = stream<number | string>();
const isText = (value: unknown): value is string => typeof value === 'string';

test('a knife and a snapshot keep their type wherever RxJS takes an input', () => {
  expectTypeOf(lastValueFrom(k.knife(1, 2).sum())).toEqualTypeOf<Promise<number>>();
  emits(numbers.pipe(switchMap((n) => k.knife(n).map(String)))).toEqualTypeOf<string>();
  emits(from(k.knife(1).map(String).current)).toEqualTypeOf<string>();
  expectTypeOf(k.Knife.from(k.knife(1).map(String)).toArray()).toEqualTypeOf<string[]>();
  emits(k.knife(1, 2).pipe(k.map((n) => n.toFixed()))).toEqualTypeOf<string>();
});

test('invoke takes the arguments of any overload', () => {
  emits(texts.pipe(k.invoke('split', ','))).toEqualTypeOf<string[]>();
  emits(texts.pipe(k.invoke('replace', 'a', 'b'))).toEqualTypeOf<string>();
  expectTypeOf(k.knife('a,b').invoke('split', ',').toArray()).toEqualTypeOf<string[][]>();
  // @ts-expect-error: no overload takes a number.
  texts.pipe(k.invoke('split', 1));
  // @ts-expect-error: nor does a method with one signature take anything else.
  texts.pipe(k.invoke('charAt', 'a'));
});

test('a typed predicate is a key in a table of pairs', () => {
  emits(texts.pipe(k.switchCase((s) => s, [[k.matcher('a'), 1]], 0))).toEqualTypeOf<1 | 0>();
  emits(texts.pipe(k.route((s) => s, [[k.matcher('a'), k.sum((s: string) => s.length)]]))).toEqualTypeOf<number>();
  // @ts-expect-error: the keys are numbers.
  numbers.pipe(k.switchCase((n) => n, [[k.matcher('a'), 1]], 0));
  // @ts-expect-error: no item has this key.
  stream<{ type: 'a' | 'b' }>().pipe(k.switchCase('type', [['c', 1]], 0));
  emits(stream<{ n: number }>().pipe(k.switchCase('n', [[(n) => n > 1, (o) => o.n]], 0))).toEqualTypeOf<number>();
  emits(stream<{ url: string }>().pipe(k.switchCase('url', [[k.matcher('a'), 1]], 0))).toEqualTypeOf<1 | 0>();
});

test('a guard on unknown leaves the rest of the type of the stream', () => {
  emits(mixed.pipe(k.filter(isText, { invert: true }))).toEqualTypeOf<number>();
  emits(mixed.pipe(k.duality(isText))).toEqualTypeOf<k.Duality<string, number>>();
  expectTypeOf(k.Knife.from(mixed).filter(isText, { invert: true }).toArray()).toEqualTypeOf<number[]>();
  expectTypeOf(k.Knife.from(stream<number | null>()).filter().toArray()).toEqualTypeOf<number[]>();
});

test('a block written in place knows its items, as a fallback and after a guard', () => {
  emits(
    numbers.pipe(
      k.switchCase(
        (n) => n % 2,
        { 0: 0 },
        k.binarySwitch((n) => n > 1, 1, 2),
      ),
    ),
  ).toExtend<number>();
  const block = k.switchBlock<number | string>().case(
    isText,
    k.binarySwitch((s) => s.length > 1, 1, 2),
  );
  emits(mixed.pipe(block)).toEqualTypeOf<1 | 2 | undefined>();
});

test('a sum of untyped values is a number', () => {
  emits(stream<ReturnType<typeof JSON.parse>>().pipe(k.sum())).toEqualTypeOf<number>();
});
