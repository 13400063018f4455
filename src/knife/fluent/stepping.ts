/**
 * What the families' methods know of the knife that they belong to. A knife is made of those methods, so they cannot
 * name its type. This stands in as a function on types: `knife` is declared in terms of `this['things']`.
 */
export interface Stepping {
  /** What the worker returns. */
  readonly worked: unknown;
  readonly things: unknown;
  readonly knife: unknown;
}

/** The knife after a step that gives things `R`. */
export type AfterStep<S extends Stepping, R> = (S & { readonly things: R })['knife'];
