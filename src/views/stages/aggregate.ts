import { growingOf } from '../../core/aggregate.js';
import type { AnyDefinition } from '../../core/definition.js';
import { KIT, type Kit } from '../kit.js';
import { exactAccumulator } from '../rerun/exact.js';
import { chain, type Plan } from '../stage.js';
import { appendingPlan, removingPlan, totalPlan } from './accumulate.js';
import { valuesPlan } from './each.js';

export interface AggregatePlan {
  readonly plan: Plan;
  /** Whether it must start over when a row leaves. */
  readonly startsOver?: boolean;
}

/** The plan that an aggregate brings. `planOf` is for the aggregates inside it. */
export type AggregatePlugin = (definition: AnyDefinition, kit: Kit, planOf: typeof aggregatePlan) => AggregatePlan;

/** With no plugin, an aggregate's own reader turns each thing into a value, and its own accumulator sums those up. */
export function aggregatePlan(definition: AnyDefinition): AggregatePlan {
  const { options, removable, plugin } = definition;
  if (plugin) return (plugin as AggregatePlugin)(definition, KIT, aggregatePlan);
  const ofValues = (plan: Plan): Plan => chain([valuesPlan(definition), plan]);
  if (removable) return { plan: ofValues(removingPlan(removable)) };
  const createPlain = (): ReturnType<typeof growingOf> => growingOf(definition);
  const createExact = exactAccumulator(definition);
  if (!createExact) return { plan: ofValues(appendingPlan(createPlain)), startsOver: true };
  return { plan: ofValues(options?.precision ? removingPlan(createExact) : totalPlan(createExact, createPlain)) };
}
