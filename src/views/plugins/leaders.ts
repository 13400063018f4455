import { valueReader } from '../../core/aggregate.js';
import type { AnyDefinition } from '../../core/definition.js';
import { naturalOrder } from '../../core/key-order.js';
import { derivedOrder, type Order } from '../rows/change.js';
import type { Ranking } from '../rows/ranking.js';
import type { AggregatePlugin } from '../stages/aggregate.js';
import type { Give } from '../stages/each.js';
import { byKeys } from '../stages/sort.js';
import { keyReader } from './best.js';

/**
 * The things of the first `n` rows in the order of their keys, as one array. With `ties`, it also has those that equal
 * the nth. A change that leaves these rows as they are leaves the array too.
 */
export const leadersPlugin: AggregatePlugin = (definition, { mapPlan, resultPlan }) => {
  const { kind, options: { n = 0, ties = false } = {} } = definition;
  const keyOrder = naturalOrder(kind, kind === 'smallest' ? 1 : -1);
  const plan = resultPlan((input, arena) => {
    const keys = mapPlan(() => rankKeyReader(definition))(input, arena);
    const newRanking = arena.rankings(input);
    const orderAfter = derivedOrder((before) => byKeys(keys.output.things, keyOrder, before));
    const byKeyAlone = byKeys(keys.output.things, keyOrder, () => 0);
    return () => {
      const readKeys = keys.start();
      const ranking = newRanking();
      let leaders: number[] = [];
      return {
        apply(change) {
          ranking.apply({ ...readKeys.apply(change), order: orderAfter(change.order) });
          const before = leaders;
          leaders = ties && n > 0 ? firstWithTies(ranking, n, byKeyAlone) : ranking.slice(0, n);
          return leaders.length !== before.length || leaders.some((slot, rank) => slot !== before[rank]);
        },
        result: () => leaders.map((slot) => input.things.get(slot)),
      };
    };
  });
  return { plan };
};

/** Gives `undefined` for a missing key, as a sort has it. */
function rankKeyReader(definition: AnyDefinition): Give {
  const readKey = keyReader(valueReader(definition) as Give);
  return (thing) => {
    const key = readKey(thing);
    return Number.isNaN(key) ? undefined : key;
  };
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
