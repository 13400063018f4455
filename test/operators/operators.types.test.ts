import { catchError, map as rxMap, of } from 'rxjs';
import * as k from '../../src/index.js';
import { emits, stream } from '../support/emits.js';

interface Person {
  name: string;
  age: number;
  score: number | null;
  home?: { city: string };
}
const people = stream<Person>();
const numbers = stream<number>();
const lists = stream<number[]>();
const texts = stream<string>();

test('aggregates', () => {
  emits(stream<bigint>().pipe(k.sum())).toEqualTypeOf<bigint>();
  emits(people.pipe(k.sum((p) => p.age, { start: 1 }))).toEqualTypeOf<number>();
  emits(people.pipe(k.sum((p) => BigInt(p.age)))).toEqualTypeOf<bigint>();
  emits(people.pipe(k.median((p) => p.score, { skipMissing: true }))).toEqualTypeOf<number>();
  emits(stream<number | null>().pipe(k.sum({ skipMissing: true }))).toEqualTypeOf<number>();
  emits(stream<number | null>().pipe(k.stdev({ skipMissing: true }))).toEqualTypeOf<number>();
  emits(people.pipe(k.max((p) => p.age))).toEqualTypeOf<Person>();
  emits(numbers.pipe(k.minmax())).toEqualTypeOf<k.MinMax<number>>();
  emits(people.pipe(k.count((p) => p.name))).toEqualTypeOf<k.Counts<string>>();
  // @ts-expect-error: a score may be null.
  people.pipe(k.average((p) => p.score));
  // @ts-expect-error: people are no numbers.
  people.pipe(k.sum());
  // @ts-expect-error: a comparer, as RxJS's max takes.
  numbers.pipe(k.max((a: number, b: number) => a - b));
});

test('live operators infer through their nesting', () => {
  emits(
    people.pipe(
      k.perKey(
        (p) => p.name,
        k.moving(
          { time: 9 },
          k.quantile(0.95, (p) => p.age),
        ),
        { maxKeys: 9 },
      ),
    ),
  ).toEqualTypeOf<[string, number]>();
  emits(
    people.pipe(
      k.moving(
        { time: 9, timestamp: (p) => p.age },
        k.max((p) => p.age),
      ),
    ),
  ).toEqualTypeOf<Person>();
  emits(people.pipe(k.running(k.count((p) => p.age)))).toEqualTypeOf<k.Counts<number>>();
  emits(numbers.pipe(k.moving(3, k.sum()))).toEqualTypeOf<number>();
  emits(numbers.pipe(k.running(k.max()))).toEqualTypeOf<number>();
  emits(stream<Person[]>().pipe(k.perList(k.median((p) => p.age)))).toEqualTypeOf<number | undefined>();
  emits(stream<readonly Person[]>().pipe(k.perList(k.sort((p) => p.age)))).toEqualTypeOf<Person[]>();
  const replies = stream<Person[]>().pipe(catchError(() => of([])));
  emits(replies.pipe(k.perList(k.max((p) => p.age)))).toEqualTypeOf<Person | undefined>();
  emits(replies.pipe(k.perList(k.sort((p) => p.age)))).toEqualTypeOf<Person[]>();
  emits(replies.pipe(k.merge())).toEqualTypeOf<Person>();
  emits(replies.pipe(k.flatten())).toEqualTypeOf<Person>();
  const [oldest, byAge, total] = [
    k.perList(k.max((p: Person) => p.age)),
    k.perList(k.sort((p: Person) => p.age)),
    k.perList(k.sum()),
  ];
  emits(replies.pipe(oldest)).toEqualTypeOf<Person | undefined>();
  emits(replies.pipe(byAge)).toEqualTypeOf<Person[]>();
  emits(lists.pipe(total)).toEqualTypeOf<number | undefined>();
  emits(lists.pipe(k.perList(k.sum()))).toEqualTypeOf<number | undefined>();
  emits(lists.pipe(k.perList(rxMap((n) => n.toFixed())))).toEqualTypeOf<string[]>();
  // @ts-expect-error: no aggregate.
  expect(() => k.running(k.sort())).toThrow();
  // @ts-expect-error: no aggregate.
  expect(() => k.moving(3, rxMap(String))).toThrow();
});

test('the map family', () => {
  emits(
    stream<[string, number]>().pipe(k.argmap((s, n, end) => s.repeat(n) + end.trim(), { params: ['!'] })),
  ).toEqualTypeOf<string>();
  emits(lists.pipe(k.argmap((x, y) => x * y))).toEqualTypeOf<number>();
  emits(
    stream<[[number], { a: number }]>().pipe(k.kwargmap((n, { a, b }) => b.repeat(n + a), { keywords: { b: '' } })),
  ).toEqualTypeOf<string>();
  emits(texts.pipe(k.invoke('padEnd', 3))).toEqualTypeOf<string>();
  emits(lists.pipe(k.invoke('forEach', () => {}))).toEqualTypeOf<number[]>();
  emits(stream<Map<string, number>>().pipe(k.mapping())).toEqualTypeOf<[string, number]>();
  emits(stream<{ a: 1; b: 2 }>().pipe(k.mapping({ keys: true }))).toEqualTypeOf<'a' | 'b'>();
  emits(stream<Record<string, number>>().pipe(k.mapping((n) => n + 1, { values: true }))).toEqualTypeOf<number>();
  emits(stream<Map<string, number>>().pipe(k.mapping((key, n) => key.repeat(n)))).toEqualTypeOf<string>();
  // @ts-expect-error: no such method.
  texts.pipe(k.invoke('length'));
  // @ts-expect-error: a wrong argument.
  texts.pipe(k.invoke('padEnd', '3'));
});

test('the filter family', () => {
  emits(stream<string | null>().pipe(k.filter())).toEqualTypeOf<string>();
  emits(stream<string | number>().pipe(k.filter((x) => typeof x === 'string'))).toEqualTypeOf<string>();
  emits(
    stream<string | number>().pipe(k.filter((x) => typeof x === 'string', { invert: true })),
  ).toEqualTypeOf<number>();
  emits(stream<string | number>().pipe(k.duality((x) => typeof x === 'string'))).toEqualTypeOf<
    k.Duality<string, number>
  >();
  emits(people.pipe(k.attrs('name', 'age'))).toEqualTypeOf<[string, number]>();
  emits(stream<Person | null>().pipe(k.attrs('home.city'))).toEqualTypeOf<string>();
  emits(stream<[string, number]>().pipe(k.items(1, 0))).toEqualTypeOf<[number, string]>();
  emits(lists.pipe(k.items(-1))).toEqualTypeOf<number>();
  emits(stream<Map<symbol, Date>>().pipe(k.items(Symbol.iterator))).toEqualTypeOf<Date>();
  emits(people.pipe(k.items('name'))).toEqualTypeOf<string>();
  emits(stream<{ a: 1; b: 'x' }>().pipe(k.members(([name]) => name === 'a'))).toEqualTypeOf<['a', 1] | ['b', 'x']>();
  emits(people.pipe(k.traverse())).toEqualTypeOf<k.Scope[]>();
  // @ts-expect-error: a misspelt name.
  people.pipe(k.attrs('name', 'aeg'));
  // @ts-expect-error: a misspelt path.
  people.pipe(k.attrs('home.town'));
  // @ts-expect-error: a misspelt key.
  people.pipe(k.items('nmae'));
});

test('the other families', () => {
  type Tree = number | Tree[];
  emits(stream<Set<Person>>().pipe(k.union((p) => p.name))).toEqualTypeOf<Person>();
  emits(lists.pipe(k.difference({ symmetric: true }))).toEqualTypeOf<number>();
  emits(
    people.pipe(
      k.unique((p) => p.name, { limit: 1 }),
      k.sort((p) => p.name, { compare: new Intl.Collator().compare }),
    ),
  ).toEqualTypeOf<Person>();
  emits(people.pipe(k.group((p) => p.age))).toEqualTypeOf<k.Group<number, Person>>();
  emits(numbers.pipe(k.reduce((a, b) => a + b))).toEqualTypeOf<number>();
  emits(people.pipe(k.reduce((all, p) => all + p.name, ''))).toEqualTypeOf<string>();
  emits(stream<[Set<number[]>, string, Uint8Array]>().pipe(k.flatten())).toEqualTypeOf<number | string | Uint8Array>();
  emits(stream<Tree>().pipe(k.flatten())).toEqualTypeOf<number>();
  emits(lists.pipe(k.zip(), k.merge())).toEqualTypeOf<number | undefined>();
  emits(numbers.pipe(k.shuffle(), k.first(2), k.slice(1, 2), k.permutate(2), k.copy())).toEqualTypeOf<number[]>();
  emits(numbers.pipe(k.repeat(2, (a, b) => a > b))).toEqualTypeOf<boolean>();
  emits(numbers.pipe(k.at(1))).toEqualTypeOf<number | undefined>();
  emits(numbers.pipe(k.dice(2, 0))).toEqualTypeOf<number[]>();
  emits(numbers.pipe(k.append('a', null))).toEqualTypeOf<number | string | null>();
  emits(numbers.pipe(k.wrap((all) => new Set(all)))).toEqualTypeOf<Set<number>>();
  // @ts-expect-error: a predicate, as RxJS's first takes.
  expect(() => k.first((n: number) => n > 1)).toThrow();
  // @ts-expect-error: numbers have no members.
  numbers.pipe(k.merge());
});

test('parse infers its record from the template', () => {
  emits(texts.pipe(k.parse('{ip} {status:d}'))).toEqualTypeOf<{ ip: string; status: number }>();
  emits(texts.pipe(k.parse('{{x}} {} [{at:th}] {:>8.2f} {tag:d<5}'))).toEqualTypeOf<{
    0: string;
    at: Date;
    1: number;
    tag: string;
  }>();
  emits(stream<Buffer>().pipe(k.lines(), k.pattern('a'), k.bytes(), k.unicode())).toEqualTypeOf<string>();
  // @ts-expect-error: numbers are no lines.
  numbers.pipe(k.parse('{}'));
});
