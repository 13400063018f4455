import type { ObservableInput } from 'rxjs';

/** The fields of an entry: text, or bytes under the option `binary`. */
export type EntryFields<Binary extends boolean> = Record<string, Binary extends true ? Uint8Array : string>;

/**
 * The things of one entry: `(fields) => things`, or `(fields, id) => things`.
 *
 * One signature with `id: string` would refuse `(fields, scale = 1) => things`, which is given no id. So the first
 * member is for a function that declares no id, and the others for one that does. TypeScript takes the types of
 * parameters from a member only if just one of its overloads has enough of them, and `_` keeps it from joining two.
 */
export type Read<T, F> = ((fields: F) => ObservableInput<T>) | TypesTheId<T, F> | AcceptsTheId<T, F>;

interface TypesTheId<T, F> {
  (fields: F): ObservableInput<T>;
  <_>(fields: F, id: string): ObservableInput<T>;
}

interface AcceptsTheId<T, F> {
  (fields: F, ...id: string[]): ObservableInput<T>;
  <_>(fields: F, ...id: string[]): ObservableInput<T>;
}
