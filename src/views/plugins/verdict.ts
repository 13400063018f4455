import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import type { AggregatePlugin } from '../stages/aggregate.js';

/** For `any` and `all`. One decisive value settles the answer, and that is where the operator stops. */
export const verdictPlugin: AggregatePlugin = (definition, { chain, loneRowPlan, mapPlan, slicePlan, valuesPlan }) => {
  const decisive = definition.kind === 'any';
  const decisiveRows = mapPlan(() => (value) => value === decisive || NOTHING);
  const verdict = loneRowPlan((found) => (found !== NOTHING) === decisive);
  return { plan: chain([valuesPlan(definition), decisiveRows, slicePlan(0, 1), verdict]) };
};
