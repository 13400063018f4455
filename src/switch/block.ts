import type { OperatorFunction } from 'rxjs';
import type { CallbackOutcome } from '../core/callback-stage.js';
import { perThing } from '../core/kernel.js';
import type { Next } from '../core/shortcut.js';

// A registered symbol, so that an app which loads both the ESM and the CommonJS build can nest their blocks.
const BLOCK: unique symbol = /* @__PURE__ */ Symbol.for('rxjs-knife.block');

/** The part of a block that works outside a pipe. */
export interface Resolver<T, R> {
  readonly [BLOCK]: true;
  /** The result for one item. */
  readonly resolve: (item: T) => R;
}

/** An operator that gives one result per item, and that can be a result in another block. */
export interface Block<T, R> extends OperatorFunction<T, R>, Resolver<T, R> {}

/** Anything but a function. Only functions have `Symbol.hasInstance`. */
export type Constant =
  string | number | bigint | boolean | symbol | null | undefined | (object & { [Symbol.hasInstance]?: never });

/** What a case gives: a constant, a function of the item, or another block. */
export type Result<T> = Resolver<T, unknown> | ((item: T) => unknown) | Constant;

/** A result `G` as a parameter. The second half is what tells a block written in place the type of its items. */
export type Given<G, T> = G | Resolver<NoInfer<T>, unknown>;

/** The type of value that a `Result` gives. */
export type Resolved<G> = G extends Resolver<never, infer R> ? R : G extends (item: never) => infer R ? R : G;

/** The items `T` that can pass a test: all of them, unless it is a type guard. */
export type Passing<T, Test> = Test extends ((item: T) => item is infer S extends T) ? S : T;

/** The items `T` that can fail a test. */
export type Failing<T, Test> = Test extends ((item: T) => item is infer S extends T) ? Exclude<T, S> : T;

export type Resolve = (item: unknown) => unknown;

export function isBlock(value: unknown): value is Block<unknown, unknown> {
  return typeof value === 'function' && BLOCK in value;
}

export function outcomeOf(result: unknown): CallbackOutcome {
  const fn = isBlock(result) ? result.resolve : typeof result === 'function' ? (result as Resolve) : undefined;
  return { fn, constant: result };
}

/**
 * Makes a block. `connect` gives the function that passes the result for an item on to `next`; both the operator and
 * `resolve` come from it, so that a stream pays for no call in between.
 */
export function createBlock<Methods>(
  connect: (next: Next<unknown>, streaming: boolean) => Resolve,
  methods: Methods,
): Block<unknown, unknown> & Methods {
  let resolve: Resolve | undefined;
  return Object.assign(
    perThing(({ next }) => connect(next, true), { kind: 'each' }),
    { [BLOCK]: true as const, resolve: (item: unknown) => (resolve ??= connect((result) => result, false))(item) },
    methods,
  );
}
