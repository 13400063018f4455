/**
 * A stage's `next` that may offer the object behind it. Once an app has run many pipelines, no engine can inline a
 * call to a closure, but it still inlines a method while it has seen few classes. So only two classes offer this:
 * `CallbackStage` and the terms of `sum`. On this path, comparing with `undefined` is faster than testing truthiness.
 */
export type Next<T> = ((thing: T) => unknown) & { readonly shortcut?: Shortcut<T> };

export interface Shortcut<T, R = unknown> {
  read(thing: T): R;
}

/** The `next` of an object that takes things. */
export function offer<T, R>(shortcut: Shortcut<T, R>): (thing: T) => R {
  return Object.assign((thing: T) => shortcut.read(thing), { shortcut });
}

/** `next(thing)`, by its shortcut if it has one. */
export function pass<T>(next: Next<T>, shortcut: Shortcut<T> | undefined, thing: T): unknown {
  return shortcut !== undefined ? shortcut.read(thing) : next(thing);
}
