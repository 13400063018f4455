import { identity } from 'rxjs';
import type { AggregatePlugin } from '../stages/aggregate.js';

export const firstPlugin: AggregatePlugin = (_definition, { slicePlan }) => ({ plan: slicePlan(0, 1) });

export const lastPlugin: AggregatePlugin = (_definition, { lastPlan }) => ({ plan: lastPlan(1) });

export const collectPlugin: AggregatePlugin = (definition, { chain, listPlan, valuesPlan }) => ({
  plan: chain([valuesPlan(definition), listPlan(identity)]),
});
