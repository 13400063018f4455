export type ThingTest<T> = (thing: T) => unknown;

/** The things that pass a test, if it is a type guard, and else `Otherwise`. The guard may take more than these things. */
export type Passed<T, F, Otherwise = T> = F extends ((thing: T) => thing is infer S extends T)
  ? S
  : F extends (thing: unknown) => thing is infer S
    ? T & S
    : Otherwise;
