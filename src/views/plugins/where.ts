import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import type { AnyDefinition } from '../../core/definition.js';
import type { AggregatePlugin } from '../stages/aggregate.js';

export const wherePlugin: AggregatePlugin = ({ where }, { chain, mapPlan }, planOf) => {
  const { test, definition } = where as NonNullable<AnyDefinition['where']>;
  const { plan, startsOver } = planOf(definition);
  const passing = mapPlan(() => (thing) => (test(thing as never) ? thing : NOTHING));
  return { plan: chain([passing, plan]), startsOver };
};
