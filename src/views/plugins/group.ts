import { identity } from 'rxjs';
import { naturalOrder } from '../../core/key-order.js';
import type { OperatorPlugin } from '../compile.js';
import type { Keyed } from './partition.js';
import { perKeyPlan } from './per-key.js';

/** A list of each key's things, sorted by key. */
export function groupPlugin(keyed: Keyed): OperatorPlugin {
  return (kit) => {
    const { chain, listPlan, mapPlan, sortPlan } = kit;
    const plan = chain([
      perKeyPlan(kit, keyed, [], [listPlan(identity)]),
      mapPlan(() => toGroup),
      sortPlan((group) => (group as { key: unknown }).key, naturalOrder('group')),
    ]);
    return { plan, reads: 'all', gives: 'one for each', holdsAll: true };
  };
}

function toGroup(pair: unknown): unknown {
  const [key, values] = pair as [unknown, unknown[]];
  return { key, values };
}
