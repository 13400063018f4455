import type { Mergeable } from '../../algorithms/statistics/accumulator.js';
import { Merging } from '../../algorithms/statistics/merging.js';
import { Replaying } from '../../algorithms/statistics/sliding.js';
import { partOf } from '../../core/accumulators.js';
import { aggregate, definitionOf, type Aggregate, type DefiniteAggregate } from '../../core/aggregate.js';
import { refuseExtra } from '../../core/arguments.js';
import type { Definition } from '../../core/definition.js';
import { signatureOf, writePartial, type PartialResult } from './partial-format.js';

/**
 * What an aggregate knows of its things, as JSON-safe data for `combine`. NaN, infinities, `undefined`, bigints and
 * dates survive; anything else that JSON would lose is a `TypeError`.
 *
 * JSON would lose a `Set`, an instance of a class, a function, a cycle, or more than 1,000 levels. Objects travel as
 * copies, so give `count` the option `byValue` if its keys are arrays or dates.
 *
 * @emits On completion, also for no things.
 * @holds What the aggregate holds.
 * @example
 * of(1, 2).pipe(partial(sum())); // → { format: 1, aggregate: 'sum()', state: { total: 3 } }
 */
export function partial<T>(aggregate: Aggregate<T, unknown>): DefiniteAggregate<T, PartialResult>;
export function partial<T>(given: Aggregate<T, unknown>, ...extra: unknown[]): Aggregate<T, PartialResult> {
  refuseExtra('partial', extra);
  const inner = definitionOf('partial', given);
  const signature = signatureOf(inner);
  const create = (): Writing => new Writing(signature, partOf(inner));
  const definition: Definition<T, PartialResult> = { kind: 'partial', inner, read: inner.read, create };
  if (!listsValues(inner)) return aggregate(definition);
  // Each result is as large as the window, and two stacks of such parts would take its square.
  return aggregate({
    ...definition,
    sliding: () => new Replaying(create),
    slidingParts: () => new Replaying(() => new Merging(create())),
  });
}

const LISTING_KINDS = ['median', 'quantile', 'count', 'collect', 'largest', 'smallest'];

/** Whether a state may have an entry for each thing. */
function listsValues({ kind, members = [], inner }: Definition<never, unknown>): boolean {
  if (inner) return listsValues(inner);
  return LISTING_KINDS.includes(kind) || members.some(({ definition }) => listsValues(definition));
}

/** A part whose result is its own partial. */
class Writing implements Mergeable<unknown, PartialResult> {
  constructor(
    private readonly signature: string,
    private readonly part: Mergeable<unknown, unknown>,
  ) {}

  add(value: unknown): void {
    this.part.add(value);
  }

  merge(later: Writing): void {
    this.part.merge(later.part);
  }

  result(): PartialResult {
    return writePartial(this.signature, this.part);
  }

  save(): unknown {
    return this.part.save();
  }

  load(state: unknown): void {
    this.part.load(state);
  }
}
