import { identity } from 'rxjs';
import { keepKey } from '../../algorithms/same-data.js';
import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import type { Contender } from '../../algorithms/statistics/best.js';
import { Size } from '../../algorithms/statistics/size.js';
import { summaryOf } from '../../algorithms/statistics/summary.js';
import { growingOf } from '../../core/aggregate.js';
import { rankCounts } from '../../core/counts.js';
import type { AnyDefinition } from '../../core/definition.js';
import { naturalOrder } from '../../core/key-order.js';
import { compareKeys } from '../../core/order.js';
import { withIterator } from '../../core/things.js';
import { exactAccumulator } from '../rerun/exact.js';
import type { Order } from '../rows/change.js';
import type { ValueColumn } from '../rows/columns.js';
import { chain, type Plan } from '../stage.js';
import { appendingPlan, removingPlan, totalPlan } from './accumulate.js';
import { mapPlan, pulling, type Give } from './each.js';
import { leadersPlan } from './leaders.js';
import { perKeyPlan } from './per-key.js';
import { quantilePlan } from './quantile.js';
import { listPlan, sideBySidePlan } from './result.js';
import { lastPlan, loneRowPlan, slicePlan } from './slice.js';
import { KeyShape, orderPlan } from './sort.js';

interface AggregatePlan {
  readonly plan: Plan;
  /** Whether it must start over when a row leaves. */
  readonly startsOver?: boolean;
}

/** An aggregate's own reader turns each thing into a value, and the stages after it sum the values up. */
export function aggregatePlan(definition: AnyDefinition): AggregatePlan {
  if (definition.where) return wherePlan(definition.where);
  const {
    kind,
    members = [],
    options: { p = 0.5, n = 0, ties = false, byValue, precision } = {},
    removable,
  } = definition;
  const ofValues = (...plans: Plan[]): Plan => chain([mapPlan(() => valueReader(definition)), ...plans]);
  switch (kind) {
    case 'median':
    case 'quantile':
      return { plan: ofValues(quantilePlan(p)) };
    case 'range':
      return { plan: ofValues(bothEndsPlan(() => identity, rangeOf)) };
    case 'min':
    case 'max':
      return { plan: bestPlan(() => keyReader(valueReader(definition)), kind === 'min' ? 1 : -1) };
    case 'minmax':
      return { plan: ofValues(bothEndsPlan(() => keyReader(identity), minMaxOf)) };
    case 'largest':
    case 'smallest': {
      const order = naturalOrder(kind, kind === 'smallest' ? 1 : -1);
      return { plan: leadersPlan(() => rankKeyReader(definition), order, n, ties) };
    }
    case 'first':
      return { plan: slicePlan(0, 1) };
    case 'last':
      return { plan: lastPlan(1) };
    case 'collect':
      return { plan: ofValues(listPlan(identity)) };
    case 'any':
    case 'all':
      return { plan: verdictPlan(definition, kind === 'any') };
    case 'count':
      return { plan: ofValues(perKeyPlan({ key: identity, byValue }, chain([]), sizePlan()), listPlan(countsOf)) };
    case 'summary': {
      const names = members.map(({ name }) => name);
      const planned = members.map((member) => aggregatePlan(member.definition));
      const plans = planned.map(({ plan }) => plan);
      return {
        plan: sideBySidePlan(plans, (results) => summaryOf(names, results)),
        startsOver: planned.some(({ startsOver }) => startsOver),
      };
    }
  }
  if (removable) return { plan: ofValues(removingPlan(removable)) };
  const createPlain = (): ReturnType<typeof growingOf> => growingOf(definition);
  const createExact = exactAccumulator(definition);
  if (!createExact) return { plan: ofValues(appendingPlan(createPlain)), startsOver: true };
  return { plan: ofValues(precision ? removingPlan(createExact) : totalPlan(createExact, createPlain)) };
}

function wherePlan({ test, definition }: NonNullable<AnyDefinition['where']>): AggregatePlan {
  const { plan, startsOver } = aggregatePlan(definition);
  const passing = mapPlan(() => (thing) => (test(thing as never) ? thing : NOTHING));
  return { plan: chain([passing, plan]), startsOver };
}

function valueReader(definition: AnyDefinition): Give {
  return pulling((add) => definition.read({ add }) as (thing: unknown) => boolean);
}

/** Gives the key of each contender, with NaN for a missing one. */
function keyReader(readContender: Give): Give {
  const shape = new KeyShape();
  return (thing) => {
    const contender = readContender(thing) as Contender<unknown> | typeof NOTHING;
    if (contender === NOTHING) return NOTHING;
    if (Array.isArray(contender.key)) shape.check(contender.key);
    return keepKey(contender.key);
  };
}

/** The same with `undefined` for a missing key, as a sort has it. */
function rankKeyReader(definition: AnyDefinition): Give {
  const readKey = keyReader(valueReader(definition));
  return (thing) => {
    const key = readKey(thing);
    return Number.isNaN(key) ? undefined : key;
  };
}

/** The row with the least key or, with a sign of -1, the greatest. The first NaN wins, and else the first of the best. */
function bestPlan(makeReadKey: () => Give, sign: number): Plan {
  const bestFirst = (keys: ValueColumn, ties: Order): Order => {
    return (a, b) => {
      const first = keys.get(a);
      const second = keys.get(b);
      const hasNaN = first !== first || second !== second;
      const order = hasNaN
        ? Number(first === first) - Number(second === second)
        : sign * compareKeys('', first, second, 0);
      return order || ties(a, b);
    };
  };
  return chain([orderPlan(makeReadKey, bestFirst), slicePlan(0, 1)]);
}

function bothEndsPlan(makeReadKey: () => Give, conclude: (least: never, greatest: never) => unknown): Plan {
  return sideBySidePlan([bestPlan(makeReadKey, 1), bestPlan(makeReadKey, -1)], ([least, greatest]) =>
    least === NOTHING ? NOTHING : conclude(least as never, greatest as never),
  );
}

function rangeOf(least: number, greatest: number): number {
  return Math.abs(greatest - least);
}

function minMaxOf(least: Contender<unknown>, greatest: Contender<unknown>): unknown {
  return withIterator({ min: least.thing, max: greatest.thing });
}

/** One `decisive` value settles the answer, and that is where the operator stops. */
function verdictPlan(definition: AnyDefinition, decisive: boolean): Plan {
  const decisiveRows = mapPlan(() => {
    const readValue = valueReader(definition);
    return (thing) => readValue(thing) === decisive || NOTHING;
  });
  return chain([decisiveRows, slicePlan(0, 1), loneRowPlan((found) => (found !== NOTHING) === decisive)]);
}

function sizePlan(): Plan {
  return chain([mapPlan(() => () => true), removingPlan(() => new Size())]);
}

function countsOf(pairs: unknown[]): unknown {
  // A `Map` keeps -0 as 0.
  return rankCounts((pairs as [unknown, number][]).map(([key, count]) => [key === 0 ? 0 : key, count]));
}
