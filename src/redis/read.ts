import type { ObservableInput } from 'rxjs';

type Fields = Record<string, string>;

/**
 * The things of one entry: `(fields) => things`, or `(fields, id) => things`.
 *
 * One signature with `id: string` would refuse `(fields, scale = 1) => things`, which is given no id. So the first
 * member is for a function that declares no id, and the others for one that does. TypeScript takes the types of
 * parameters from a member only if just one of its overloads has enough of them, and `_` keeps it from joining two.
 */
export type Read<T> = ((fields: Fields) => ObservableInput<T>) | TypesTheId<T> | AcceptsTheId<T>;

interface TypesTheId<T> {
  (fields: Fields): ObservableInput<T>;
  <_>(fields: Fields, id: string): ObservableInput<T>;
}

interface AcceptsTheId<T> {
  (fields: Fields, ...id: string[]): ObservableInput<T>;
  <_>(fields: Fields, ...id: string[]): ObservableInput<T>;
}
