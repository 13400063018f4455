import { expectTypeOf } from 'expect-type';
import * as k from '../../../src/index.js';

interface Post {
  tags: string[] | null;
  years: Set<number>;
}

test('with many, the keys of oneOf are tags', () => {
  const posts = new k.KnifeSubject<Post>();
  const tags = posts.control(
    'tags',
    k.oneOf((post) => post.tags, { many: true }),
  );
  const years = posts.control(
    'years',
    k.oneOf((post) => post.years, { many: true }),
  );
  const own = new k.KnifeSubject<string[]>().control('own', k.oneOf({ many: true }));
  expectTypeOf(tags.value).toEqualTypeOf<readonly string[] | ReadonlySet<string> | undefined>();
  expectTypeOf(own.value).toEqualTypeOf(tags.value);
  expectTypeOf(years.value).toEqualTypeOf<readonly number[] | ReadonlySet<number> | undefined>();
  // @ts-expect-error: without many, a key is a whole array.
  k.oneOf((post: Post) => post.tags)(['red']);
  // @ts-expect-error: a string is no list of tags.
  k.oneOf((name: string) => name, { many: true });
});
