import type { Growing, Removable } from '../../algorithms/statistics/accumulator.js';
import { ExactMoment, ExactTotal } from '../../algorithms/statistics/exact-statistics.js';
import { GrowingSummary } from '../../algorithms/statistics/summary.js';
import { aggregate } from '../../core/aggregate.js';
import type { Definition } from '../../core/definition.js';
import type { Operator } from '../part.js';
import { rewritten } from './rewrite.js';

type AnyDefinition = Definition<never, unknown>;

/** For an aggregate whose rounding depends on the order of its values: an accumulator that does not round at all. */
export function exactAccumulator({
  kind,
  options = {},
}: AnyDefinition): (() => Removable<unknown, unknown>) | undefined {
  if (kind === 'sum') return () => new ExactTotal(options.start);
  if (kind === 'average') return () => new ExactMoment(kind, 0);
  if (kind === 'variance' || kind === 'stdev') return () => new ExactMoment(kind, options.population ? 0 : 1);
  return undefined;
}

/** The operator with exact totals, so that a fresh run gives what the stages do. */
export function withExactTotals(operator: Operator): Operator {
  return rewritten(operator, ({ traits: { role } }) => {
    if (role?.kind === 'perKey') return role.around(withExactTotals(role.operator as Operator)) as Operator;
    if (role?.kind !== 'aggregate') return undefined;
    const definition = role.definition as Definition<unknown, unknown>;
    return aggregate({ ...definition, create: () => createExact(definition) as never });
  });
}

function createExact(definition: AnyDefinition): unknown {
  const { members } = definition;
  if (!members) return (exactAccumulator(definition) ?? definition.create)();
  const accumulators = members.map((member) => createExact(member.definition) as Growing<unknown, unknown>);
  return new GrowingSummary(
    members.map(({ name }) => name),
    accumulators,
  );
}
