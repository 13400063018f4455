import { expectTypeOf } from 'expect-type';
import { connectable, map as rxMap, share, type Subject } from 'rxjs';
import * as k from '../../src/index.js';
import { emits, stream } from '../support/emits.js';

test('a subject is retyped by each change, and next keeps the type of the source', () => {
  const texts = k.KnifeSubject.from(stream<number>()).step(
    k.filter((n) => n > 1),
    rxMap((n) => n.toFixed()),
  );
  expectTypeOf(texts.toArray()).toEqualTypeOf<string[]>();
  emits(texts.pipe(k.map((s) => s.length))).toEqualTypeOf<number>();
  emits(texts.snapshots$).toEqualTypeOf<k.Snapshot<string>>();
  emits(texts.select(k.sum((s) => s.length))).toEqualTypeOf<number | undefined>();
  expectTypeOf(texts.append(null).toArray()).toEqualTypeOf<(string | null)[]>();
  expectTypeOf(texts.undo().toArray()).toEqualTypeOf<(number | string)[]>();
  expectTypeOf(texts.original().toArray()).toEqualTypeOf<number[]>();
  texts.next(1);
  // @ts-expect-error: the source is of numbers.
  texts.next('1');
});

test('a subject is a Subject, and a connector', () => {
  const subject: Subject<number> = new k.KnifeSubject<number>();
  emits(subject.pipe(share({ connector: () => new k.KnifeSubject() }))).toEqualTypeOf<number>();
  emits(connectable(subject, { connector: () => new k.KnifeSubject<number>() })).toEqualTypeOf<number>();
  const step: k.KnifeSubject<number> = new k.KnifeSubject<number>().step(k.sort()).undo();
  subject.subscribe(step);
});

test('a knife follows its things and its worker', () => {
  const people = () => k.knife({ name: 'a', age: 1 });
  expectTypeOf(people().attrs('name', 'age').toArray()).toEqualTypeOf<[string, number][]>();
  expectTypeOf(
    people()
      .worker((p) => p.age)
      .map()
      .sum()
      .get(),
  ).toEqualTypeOf<number | number[]>();
  expectTypeOf(
    people()
      .worker((p) => p.name)
      .group()
      .toArray()[0].key,
  ).toEqualTypeOf<string>();
  expectTypeOf(
    people()
      .median((p) => p.age)
      .undo()
      .original()
      .toArray()[0].age,
  ).toEqualTypeOf<number>();
  expectTypeOf(
    people()
      .moving(
        2,
        k.sum((p) => p.age),
      )
      .toArray(),
  ).toEqualTypeOf<number[]>();
  expectTypeOf(
    people()
      .perKey(
        (p) => p.name,
        k.max((p) => p.age),
      )
      .toArray()[0][0],
  ).toEqualTypeOf<string>();
  expectTypeOf(
    k
      .__(1, 2)
      .step(k.binarySwitch((n) => n > 1, 'a', 'b'))
      .sort()
      .toArray(),
  ).toEqualTypeOf<('a' | 'b')[]>();
  expectTypeOf(
    k
      .knife(1, 2)
      .route(
        (n) => n > 1,
        { true: k.sum() },
        k.map((n) => n.toFixed()),
      )
      .toArray(),
  ).toEqualTypeOf<(number | string)[]>();
  expectTypeOf(
    k
      .knife([1, 2])
      .argmap((x, y) => x * y)
      .toArray(),
  ).toEqualTypeOf<number[]>();
  expectTypeOf(
    k
      .knife(1, 2)
      .reduce((all, n) => all + n, { initial: '' })
      .toArray(),
  ).toEqualTypeOf<string[]>();
  expectTypeOf(
    k
      .knife(1n)
      .sum()
      .snapshot()
      .batch(() => {})
      .first()
      .toArray(),
  ).toEqualTypeOf<bigint[]>();
  emits(k.knife(1).pipe(k.map((n) => n.toFixed()))).toEqualTypeOf<string>();
  // @ts-expect-error: people are no numbers.
  expect(() => people().sum()).toThrow();
});

test('a wrapper types the next read', () => {
  expectTypeOf(
    k
      .knife(1)
      .wrap((all) => new Set(all))
      .get(),
  ).toEqualTypeOf<Set<number>>();
  expectTypeOf(
    k
      .knife(1)
      .oneach()
      .wrap((n) => n.toFixed())
      .peek(),
  ).toEqualTypeOf<string | string[]>();
  expectTypeOf(k.knife(1).unicode().oneach().get()).toEqualTypeOf<string | string[]>();
});

test('a family knife has the shared methods and its own alone, through pipe and back', () => {
  const math = k.active.mathknife(1, 2).minmax();
  expectTypeOf(math).not.toHaveProperty('merge');
  const reducing = math.pipe(k.lazy.reduceknife()).merge();
  expectTypeOf(reducing).not.toHaveProperty('sum');
  expectTypeOf(reducing.back().sum().toArray()).toEqualTypeOf<number[]>();
});

test('a knife can be named, and is a KnifeSubject', () => {
  const live: k.Knife<number> = new k.Knife<number>({ lazy: true }).filter((n) => n > 1).sum();
  const subject: k.KnifeSubject<number> = live;
  expectTypeOf(subject.toArray()).toEqualTypeOf<number[]>();
  expectTypeOf(k.Knife.from(stream<string>()).invoke('trim').toArray()).toEqualTypeOf<string[]>();
});
