import { identity } from 'rxjs';
import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import { growingOf, valueReader } from '../../core/aggregate.js';
import type { AnyDefinition } from '../../core/definition.js';
import { KIT, type Kit } from '../kit.js';
import { exactAccumulator } from '../rerun/exact.js';
import { chain, type Plan } from '../stage.js';
import { appendingPlan, removingPlan, totalPlan } from './accumulate.js';
import { mapPlan, valuesPlan, type Give } from './each.js';
import { listPlan } from './result.js';
import { lastPlan, loneRowPlan, slicePlan } from './slice.js';

export interface AggregatePlan {
  readonly plan: Plan;
  /** Whether it must start over when a row leaves. */
  readonly startsOver?: boolean;
}

/** The plan that an aggregate brings. `planOf` is for the aggregates inside it. */
export type AggregatePlugin = (definition: AnyDefinition, kit: Kit, planOf: typeof aggregatePlan) => AggregatePlan;

/** An aggregate's own reader turns each thing into a value, and the stages after it sum the values up. */
export function aggregatePlan(definition: AnyDefinition): AggregatePlan {
  const { kind, options, removable, where, plugin } = definition;
  if (where) return wherePlan(where);
  if (plugin) return (plugin as AggregatePlugin)(definition, KIT, aggregatePlan);
  const ofValues = (plan: Plan): Plan => chain([valuesPlan(definition), plan]);
  switch (kind) {
    case 'first':
      return { plan: slicePlan(0, 1) };
    case 'last':
      return { plan: lastPlan(1) };
    case 'collect':
      return { plan: ofValues(listPlan(identity)) };
    case 'any':
    case 'all':
      return { plan: verdictPlan(definition, kind === 'any') };
  }
  if (removable) return { plan: ofValues(removingPlan(removable)) };
  const createPlain = (): ReturnType<typeof growingOf> => growingOf(definition);
  const createExact = exactAccumulator(definition);
  if (!createExact) return { plan: ofValues(appendingPlan(createPlain)), startsOver: true };
  return { plan: ofValues(options?.precision ? removingPlan(createExact) : totalPlan(createExact, createPlain)) };
}

function wherePlan({ test, definition }: NonNullable<AnyDefinition['where']>): AggregatePlan {
  const { plan, startsOver } = aggregatePlan(definition);
  const passing = mapPlan(() => (thing) => (test(thing as never) ? thing : NOTHING));
  return { plan: chain([passing, plan]), startsOver };
}

/** One `decisive` value settles the answer, and that is where the operator stops. */
function verdictPlan(definition: AnyDefinition, decisive: boolean): Plan {
  const decisiveRows = mapPlan(() => {
    const readValue = valueReader(definition) as Give;
    return (thing) => readValue(thing) === decisive || NOTHING;
  });
  return chain([decisiveRows, slicePlan(0, 1), loneRowPlan((found) => (found !== NOTHING) === decisive)]);
}
