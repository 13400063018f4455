import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import { valueReader } from '../../core/aggregate.js';
import type { AggregatePlugin } from '../stages/aggregate.js';
import type { Give } from '../stages/each.js';

/** For `any` and `all`. One decisive value settles the answer, and that is where the operator stops. */
export const verdictPlugin: AggregatePlugin = (definition, { chain, loneRowPlan, mapPlan, slicePlan }) => {
  const decisive = definition.kind === 'any';
  const decisiveRows = mapPlan(() => {
    const readValue = valueReader(definition) as Give;
    return (thing) => (readValue(thing) === decisive ? true : NOTHING);
  });
  const verdict = loneRowPlan((found) => (found !== NOTHING) === decisive);
  return { plan: chain([decisiveRows, slicePlan(0, 1), verdict]) };
};
