import { expectTypeOf } from 'expect-type';
import * as k from '../../../src/index.js';
import { emits, stream } from '../../support/emits.js';

const texts = stream<string>();

test('every date type and format is a Date', () => {
  emits(texts.pipe(k.parse('{a:ts} {b:tc} {c:te} {d:tg} {e:>30ta}'))).toEqualTypeOf<
    Record<'a' | 'b' | 'c' | 'd' | 'e', Date>
  >();
  emits(texts.pipe(k.parse('{a:%Y-%m-%d} {b:%H:%M:%S,%f} {c:%s} {d:%e} {e:%Y%%} {f:%Z}'))).toEqualTypeOf<
    Record<'a' | 'b' | 'c' | 'd' | 'e' | 'f', Date>
  >();
});

test('a lone % and the new number formats are numbers', () => {
  emits(texts.pipe(k.parse('{a:.1%} {b:F} {c:,d} {user-id:+5_d} {e:%>d}'))).toEqualTypeOf<
    Record<'a' | 'b' | 'c' | 'user-id' | 'e', number>
  >();
});

test('a field that may be empty is undefined only if it has a type', () => {
  emits(texts.pipe(k.parse('{a:?} {b:d?} {c:w?} {d:%H:%M?} {e:ti?} {:%?} {f:d<5?} {g:?<}'))).toEqualTypeOf<{
    a: string;
    b: number | undefined;
    c: string | undefined;
    d: Date | undefined;
    e: Date | undefined;
    0: number | undefined;
    f: string;
    g: string;
  }>();
});

test('several templates give a union, which narrows', () => {
  const records = texts.pipe(k.parse(['{app}[{pid:d}] {at:ts}', '{app}: {text}']));
  emits(records).toEqualTypeOf<
    | { app: string; pid: number; at: Date; text?: undefined }
    | { app: string; text: string; pid?: undefined; at?: undefined }
  >();
  emits(records.pipe(k.map((r) => (r.pid === undefined ? r.text : r.at)))).toEqualTypeOf<string | Date>();
  // @ts-expect-error: no template has this field.
  records.pipe(k.map((r) => r.host));
});

test('a list may be a constant, or unknown', () => {
  const templates = ['{n:d}', '{n:ti}'] as const;
  emits(texts.pipe(k.parse(templates))).toEqualTypeOf<{ n: number } | { n: Date }>();
  emits(texts.pipe(k.parse(['{n:d}'] as string[]))).toEqualTypeOf<Record<string, string | number | Date | undefined>>();
  expectTypeOf<k.ParsedByAny<(typeof templates)[number]>>().toEqualTypeOf<{ n: number } | { n: Date }>();
});

test('options are typed', () => {
  k.parse('{}', {
    year: 2024,
    unmatched: (line, index) => expectTypeOf([line, index] as const).toEqualTypeOf<readonly [string, number]>(),
  });
  emits(
    stream<Uint8Array>().pipe(k.lines({ encoding: 'cp932', errors: 'replace', overlong: 'skip' })),
  ).toEqualTypeOf<string>();
  // @ts-expect-error: there is no such rule.
  expect(() => k.lines({ overlong: 'cut' })).toThrow(RangeError);
});

test('a quoted field is text', () => {
  emits(texts.pipe(k.parse('"{a:q}" "{b:q?}"'))).toEqualTypeOf<{ a: string; b: string | undefined }>();
});
