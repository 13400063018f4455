/**
 * A stage's `next` that may offer the object behind it. Once an app has run many pipelines, no engine can inline a
 * call to a closure, but it still inlines a method of one class. `sum` alone offers this, so that it stays one class.
 */
export type Next<T> = ((thing: T) => unknown) & { readonly shortcut?: Shortcut<T> };

export interface Shortcut<T> {
  read(thing: T): unknown;
}

/** `next(thing)`, by its shortcut if it has one. */
export function pass<T>(next: Next<T>, shortcut: Shortcut<T> | undefined, thing: T): unknown {
  return shortcut ? shortcut.read(thing) : next(thing);
}
