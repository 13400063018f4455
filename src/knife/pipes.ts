import type { OperatorFunction as Op } from 'rxjs';

// Operators in a row that take things `T`, as lists of parameters. Each one's input is inferred from the one before.
export type Two<T, A, B> = [a: Op<T, A>, b: Op<A, B>];
export type Three<T, A, B, C> = [...Two<T, A, B>, c: Op<B, C>];
export type Four<T, A, B, C, D> = [...Three<T, A, B, C>, d: Op<C, D>];
export type Five<T, A, B, C, D, E> = [...Four<T, A, B, C, D>, e: Op<D, E>];
export type Six<T, A, B, C, D, E, F> = [...Five<T, A, B, C, D, E>, f: Op<E, F>];
export type Seven<T, A, B, C, D, E, F, G> = [...Six<T, A, B, C, D, E, F>, g: Op<F, G>];
export type Eight<T, A, B, C, D, E, F, G, H> = [...Seven<T, A, B, C, D, E, F, G>, h: Op<G, H>];
export type Nine<T, A, B, C, D, E, F, G, H, I> = [...Eight<T, A, B, C, D, E, F, G, H>, i: Op<H, I>];
