import type { Growing } from '../../algorithms/statistics/accumulator.js';
import { ExactTotal } from '../../algorithms/statistics/exact-statistics.js';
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
    if (role?.kind === 'plugin') return role.withInner?.(withExactTotals);
    if (role?.kind !== 'aggregate') return undefined;
    const definition = role.definition as Definition<unknown, unknown>;
    return aggregate({ ...definition, create: () => createExact(definition) as never });
  });
}

function createExact(definition: AnyDefinition): Growing<unknown, unknown> {
  if (definition.ofMembers) return definition.ofMembers(createExact);
  // A fresh run only adds values, and never merges.
  return (exactAccumulator(definition) ?? definition.create)() as Growing<unknown, unknown>;
}
