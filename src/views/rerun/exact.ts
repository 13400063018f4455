import type { Growing } from '../../algorithms/statistics/accumulator.js';
import { ExactTotal } from '../../algorithms/statistics/exact-statistics.js';
import { GrowingSummary } from '../../algorithms/statistics/summary.js';
import { aggregate } from '../../core/aggregate.js';
import type { AnyDefinition, Definition } from '../../core/definition.js';
import type { Operator } from '../part.js';
import { rewritten } from './rewrite.js';

/** A definition's `exact`. That of `sum` is made here, so that an app which only pipes a sum stays small. */
export function exactAccumulator({ kind, options, exact }: AnyDefinition): AnyDefinition['exact'] {
  return kind === 'sum' ? () => new ExactTotal(options?.start) : exact;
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
