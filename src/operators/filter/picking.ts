import type { OperatorFunction } from 'rxjs';
import { perThing } from '../../core/kernel.js';

export const LACKING: unique symbol = /* @__PURE__ */ Symbol();

/** Gives one part of a thing, or `LACKING`. */
export type Picker = (thing: unknown) => unknown;

/** One part as it is, several as a tuple. */
export type OneOrTuple<Parts> = Parts extends [infer One] ? One : Parts;

/** Emits the parts of each thing that has them all. */
export function picking(operator: string, pickers: Picker[]): OperatorFunction<unknown, unknown> {
  if (pickers.length === 0) throw new TypeError(`${operator}: name at least one thing to pick`);
  return perThing(
    ({ next }) =>
      (thing) => {
        const parts = pickers.map((pick) => pick(thing));
        if (!parts.includes(LACKING)) next(parts.length === 1 ? parts[0] : parts);
      },
    { kind: 'each' },
  );
}
