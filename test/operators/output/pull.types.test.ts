import { expectTypeOf } from 'expect-type';
import * as k from '../../../src/index.js';

test('pull infers from any input, through nine operators', () => {
  const up = k.map((n: number) => n + 1);
  expectTypeOf(k.pull(new Set(['a']))).toEqualTypeOf<AsyncIterable<string[]>>();
  expectTypeOf(k.pull(new ReadableStream<Uint8Array>(), k.lines())).toEqualTypeOf<AsyncIterable<string[]>>();
  expectTypeOf(
    k.pull(
      k.pull([{ n: 1 }]),
      k.merge(),
      k.sum((row) => row.n),
    ),
  ).toEqualTypeOf<AsyncIterable<number[]>>();
  expectTypeOf(
    k.pull(
      [1],
      up,
      up,
      up,
      up,
      up,
      up,
      up,
      up,
      k.map((n) => n.toFixed()),
    ),
  ).toEqualTypeOf<AsyncIterable<string[]>>();
  expectTypeOf(k.pull([1], up, up, up, up, up, up, up, up, up, up)).toEqualTypeOf<AsyncIterable<unknown[]>>();
  // @ts-expect-error: the operator takes numbers.
  k.pull(['a'], up);
});
