import type { OperatorFunction } from 'rxjs';
import type { Accumulator } from '../../algorithms/statistics/accumulator.js';
import { emitResult, growingOf } from '../../core/aggregate.js';
import { Gate } from '../../core/gate.js';
import { Inlet, type Ending } from '../../core/inlet.js';
import { isFused } from '../../core/kernel.js';
import { Log } from './log.js';
import type { Outcome, Things } from './things.js';

/**
 * Per-thing stages, perhaps ending in an aggregate, kept running. The end of their input would add nothing to what
 * they have given, or only the aggregate's result, so they can say what they would give and still go on.
 */
export class Cursor {
  readonly #inlet = new Inlet();
  #given: [unknown[]] = [[]];
  readonly #accumulator: Accumulator<unknown, unknown> | undefined;
  #fed: Things | undefined;
  #ending: Ending | undefined;

  constructor(operator: OperatorFunction<unknown, unknown>) {
    let piped = operator(this.#inlet.source);
    const [given] = this.#given;
    let next = (thing: unknown): unknown => given.push(thing);
    if (isFused(piped) && piped.traits.role?.kind === 'aggregate') {
      const aggregate = piped.traits.role.definition;
      const accumulator = (this.#accumulator = growingOf(aggregate));
      const add = aggregate.read(accumulator);
      next = (thing) => add(thing as never) && accumulator.settled && gate.complete();
      piped = piped.upstream;
    }
    const gate = new Gate({
      next,
      error: (error: unknown) => (this.#ending = { error }),
      complete: () => (this.#ending = {}),
    });
    piped.subscribe(gate);
  }

  /** What the stages give for this input, or `undefined` if it does not go on from the last. */
  advance({ things, failure }: Outcome): Outcome | undefined {
    if (this.#fed && !things.continues(this.#fed)) return undefined;
    for (let index = this.#fed?.length ?? 0; index < things.length && !this.#ending; index++) {
      this.#inlet.next(things.at(index));
    }
    this.#fed = things;
    // Stages that have ended never hear of a failure further on in their input.
    if (this.#ending) failure = 'error' in this.#ending ? this.#ending : undefined;
    if (this.#accumulator) {
      this.#given = [[]];
      if (!failure) emitResult({ next: (result) => this.#given[0].push(result) }, this.#accumulator);
    }
    return { things: new Log(this.#given, this.#given[0].length), failure };
  }
}
