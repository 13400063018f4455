// The plugins of `min`, `max`, `minmax` and `range`: each end is the first row of an order.
import { identity } from 'rxjs';
import { keepKey } from '../../algorithms/same-data.js';
import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import type { Contender } from '../../algorithms/statistics/best.js';
import { valueReader } from '../../core/aggregate.js';
import type { AnyDefinition } from '../../core/definition.js';
import { compareKeys } from '../../core/order.js';
import { withIterator } from '../../core/things.js';
import type { Kit } from '../kit.js';
import type { Order } from '../rows/change.js';
import type { ValueColumn } from '../rows/columns.js';
import type { Plan } from '../stage.js';
import type { AggregatePlan, AggregatePlugin } from '../stages/aggregate.js';
import type { Give } from '../stages/each.js';
import { KeyShape } from '../stages/sort.js';
import { sideBySidePlan } from './side-by-side.js';

export const bestPlugin: AggregatePlugin = (definition, kit) => ({
  plan: bestPlan(kit, () => keyReader(valueReader(definition) as Give), definition.kind === 'min' ? 1 : -1),
});

export const minMaxPlugin: AggregatePlugin = (definition, kit) =>
  bothEnds(definition, kit, () => keyReader(identity), minMaxOf);

export const rangePlugin: AggregatePlugin = (definition, kit) => bothEnds(definition, kit, () => identity, rangeOf);

/** Gives the key of each contender, with NaN for a missing one. */
export function keyReader(readContender: Give): Give {
  const shape = new KeyShape();
  return (thing) => {
    const contender = readContender(thing) as Contender<unknown> | typeof NOTHING;
    if (contender === NOTHING) return NOTHING;
    if (Array.isArray(contender.key)) shape.check(contender.key);
    return keepKey(contender.key);
  };
}

/** The row with the least key or, with a sign of -1, the greatest. The first NaN wins, and else the first of the best. */
function bestPlan({ chain, orderPlan, slicePlan }: Kit, makeReadKey: () => Give, sign: number): Plan {
  const bestFirst = (keys: ValueColumn, ties: Order): Order => {
    return (a, b) => {
      const first = keys.get(a);
      const second = keys.get(b);
      const hasNaN = first !== first || second !== second;
      const order = hasNaN
        ? Number(first === first) - Number(second === second)
        : sign * compareKeys('', first, second, 0);
      return order || ties(a, b);
    };
  };
  return chain([orderPlan(makeReadKey, bestFirst), slicePlan(0, 1)]);
}

function bothEnds(
  definition: AnyDefinition,
  kit: Kit,
  makeReadKey: () => Give,
  conclude: (least: never, greatest: never) => unknown,
): AggregatePlan {
  const ends = sideBySidePlan(
    kit,
    [bestPlan(kit, makeReadKey, 1), bestPlan(kit, makeReadKey, -1)],
    ([least, greatest]) => (least === NOTHING ? NOTHING : conclude(least as never, greatest as never)),
  );
  return { plan: kit.chain([kit.valuesPlan(definition), ends]) };
}

function rangeOf(least: number, greatest: number): number {
  return Math.abs(greatest - least);
}

function minMaxOf(least: Contender<unknown>, greatest: Contender<unknown>): unknown {
  return withIterator({ min: least.thing, max: greatest.thing });
}
