import type { KeyOrder } from '../../core/key-order.js';
import { derivedOrder, type Order } from '../rows/change.js';
import { Ranking, rankingColumns } from '../rows/ranking.js';
import type { Plan } from '../stage.js';
import { EachStage, type Give } from './each.js';
import { resultPlan } from './result.js';
import { byKeys } from './sort.js';

/**
 * The things of the first `n` rows in the order of their keys, as one array. With `ties`, it also has those that equal
 * the nth. A change that leaves these rows as they are leaves the array too.
 */
export function leadersPlan(makeReadKey: () => Give, keyOrder: KeyOrder, n: number, ties: boolean): Plan {
  return resultPlan((input, arena) => {
    const keys = new EachStage(input, arena, makeReadKey());
    const columns = rankingColumns(input, arena);
    const orderAfter = derivedOrder((before) => byKeys(keys.results, keyOrder, before));
    const byKeyAlone = byKeys(keys.results, keyOrder, () => 0);
    return () => {
      const ranking = new Ranking(columns);
      let leaders: number[] = [];
      return {
        apply(change) {
          ranking.apply({ ...keys.apply(change), order: orderAfter(change.order) });
          const before = leaders;
          leaders = ties && n > 0 ? firstWithTies(ranking, n, byKeyAlone) : ranking.slice(0, n);
          return leaders.length !== before.length || leaders.some((slot, rank) => slot !== before[rank]);
        },
        result: () => leaders.map((slot) => input.things.get(slot)),
      };
    };
  });
}

/** It reads twice as far each time, until it has passed the last row that equals the nth. */
function firstWithTies(ranking: Ranking, n: number, byKeyAlone: Order): number[] {
  for (let count = n + 1; ; count *= 2) {
    const slots = ranking.slice(0, count);
    const end = slots.findIndex((slot, rank) => rank >= n && byKeyAlone(slots[n - 1], slot) !== 0);
    if (end >= 0) return slots.slice(0, end);
    if (slots.length < count) return slots;
  }
}
