import { summaryOf } from '../../algorithms/statistics/summary.js';
import type { AggregatePlugin } from '../stages/aggregate.js';
import { sideBySidePlan } from './side-by-side.js';

export const summaryPlugin: AggregatePlugin = ({ members = [] }, kit, planOf) => {
  const names = members.map(({ name }) => name);
  const planned = members.map(({ definition }) => planOf(definition));
  const plans = planned.map(({ plan }) => plan);
  return {
    plan: sideBySidePlan(kit, plans, (results) => summaryOf(names, results)),
    startsOver: planned.some(({ startsOver }) => startsOver),
  };
};
