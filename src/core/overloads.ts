// When a call fails, the compiler says "No overload matches this call" unless just one overload takes that many
// arguments. These types wrap the parameters of an overload. Where the call shows that another was meant, they ask for
// more arguments than any call has, so that the error is about the other alone. Each has a branch that is never taken,
// from which the compiler infers the first type argument.

type TooMany = [never, never, never, never];

/**
 * `Args`, unless the first argument is a function. That shows by its `length`, even before it has been typed. An
 * overload with no `T` declares `<Length, _>`, so that a lone type argument is never taken for `Length`.
 */
export type UnlessCallback<Length, Args extends unknown[]> = Length extends number
  ? TooMany
  : Length extends never
    ? [{ readonly length: Length }, ...unknown[]]
    : Args;

/**
 * `Args`, unless the first argument is a function that gives something else than an `N`. It goes by the `valueOf` of the
 * result, which is known even for a type parameter.
 */
export type IfCallbackGives<Value, N, Args extends unknown[]> = unknown extends Value
  ? Args
  : Value extends N
    ? Args
    : Value extends never
      ? [(thing: never) => { valueOf(): Value }, ...unknown[]]
      : TooMany;

/** `Args`, if the first argument has a `timestamp` whose type is known before the call's. */
export type IfStamped<Timestamp, Args extends unknown[]> = unknown extends Timestamp
  ? TooMany
  : Timestamp extends never
    ? [{ readonly timestamp: Timestamp }, ...unknown[]]
    : Args;

/** As `NoInfer<T>`, which would itself show in the type of a result that is a thing, such as that of `max`. */
export type Known<T> = [T][T extends unknown ? 0 : never];

/**
 * Options for a signature that takes its things from the stream alone, so that a shared `timestamp` does not widen them.
 * Outside `pipe` there is no stream to say, and nothing fits, which passes the call on to the next signature.
 */
export type InStream<T, Options> = Options & (unknown extends T ? never : unknown);
