import { identity } from 'rxjs';
import { naturalOrder } from '../../core/key-order.js';
import type { Keyed } from '../../core/traits.js';
import { chain, type Plan } from '../stage.js';
import { mapPlan } from './each.js';
import { perKeyPlan } from './per-key.js';
import { listPlan } from './result.js';
import { sortPlan } from './sort.js';

/** A list of each key's things, sorted by key. */
export function groupPlan(keyed: Keyed): Plan {
  const toGroup = (pair: unknown): unknown => {
    const [key, values] = pair as [unknown, unknown[]];
    return { key, values };
  };
  return chain([
    perKeyPlan(keyed, chain([]), listPlan(identity)),
    mapPlan(() => toGroup),
    sortPlan((group) => (group as { key: unknown }).key, naturalOrder('group')),
  ]);
}
