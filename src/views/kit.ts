import { chain } from './stage.js';
import { removingPlan } from './stages/accumulate.js';
import { mapPlan, valuesPlan } from './stages/each.js';
import { rerunPlan } from './stages/rerun.js';
import { listPlan, resultPlan } from './stages/result.js';
import { lastPlan, loneRowPlan, slicePlan } from './stages/slice.js';
import { orderPlan, sortPlan } from './stages/sort.js';

/**
 * The plans that plugins build on. A plugin is handed them and imports only their type, since all that it imports is
 * also bundled by an app that uses its operator in a plain pipe.
 */
export const KIT = {
  chain,
  lastPlan,
  listPlan,
  loneRowPlan,
  mapPlan,
  orderPlan,
  removingPlan,
  rerunPlan,
  resultPlan,
  slicePlan,
  sortPlan,
  valuesPlan,
};

export type Kit = typeof KIT;
