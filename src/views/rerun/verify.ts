import { sameStructure } from '../../algorithms/same-data.js';
import { describe } from '../../core/errors.js';
import { hasTrait } from '../compile.js';
import { valuesOf, type Query } from '../query.js';
import type { Step } from '../step.js';
import { runSteps } from './rerun.js';

/** Throws unless a run from scratch gives these things or, with `onlyLast`, ends in the same one. */
export function verify(query: Query, steps: readonly Step[], given: readonly unknown[], onlyLast: boolean): void {
  if (steps.some(({ operators }) => operators.some((operator) => hasTrait(operator, 'isRandom')))) return;
  const { things, failure } = runSteps(steps, { things: valuesOf(query.values) }, query.exact);
  if (failure) throw mismatch(`a run from scratch fails with ${String(failure.error)}`);
  const all = things.slice(0, things.size);
  const [actual, expected] = onlyLast ? [[given.at(-1)], [all.at(-1)]] : [given, all];
  if (actual.length !== expected.length) {
    throw mismatch(`the view has ${actual.length} things, and a run from scratch ${expected.length}`);
  }
  const index = actual.findIndex((thing, position) => !sameStructure(thing, expected[position]));
  if (index < 0) return;
  const where = onlyLast ? '' : ` at index ${index}`;
  throw mismatch(
    `the view has ${describe(actual[index])}${where}, and a run from scratch ${describe(expected[index])}`,
  );
}

function mismatch(what: string): Error {
  return new Error(
    `KnifeSubject: verify found that ${what}. Usually a callback reads outside state, which belongs in a control, ` +
      'or an object was changed in place and not emitted again.',
  );
}
