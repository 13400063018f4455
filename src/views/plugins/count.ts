import { identity } from 'rxjs';
import { Size } from '../../algorithms/statistics/size.js';
import { rankCounts } from '../../core/counts.js';
import type { AggregatePlugin } from '../stages/aggregate.js';
import { perKeyPlan } from './per-key.js';

/** The size of each key, and then all of them in one ranked list. */
export const countPlugin: AggregatePlugin = (definition, kit) => {
  const { chain, listPlan, mapPlan, removingPlan, valuesPlan } = kit;
  const size = [mapPlan(() => () => true), removingPlan(() => new Size())];
  const sizes = perKeyPlan(kit, { key: identity, byValue: definition.options?.byValue }, [], size);
  return { plan: chain([valuesPlan(definition), sizes, listPlan(countsOf)]) };
};

function countsOf(pairs: unknown[]): unknown {
  // A `Map` keeps -0 as 0.
  return rankCounts((pairs as [unknown, number][]).map(([key, count]) => [key === 0 ? 0 : key, count]));
}
