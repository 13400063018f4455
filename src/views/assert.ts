/** For what only a bug of ours can make false. Nothing catches this error. */
export function assert(holds: boolean, invariant: string): asserts holds {
  if (!holds) throw new Error(`rxjs-knife: a bug has broken the rule that ${invariant}`);
}
