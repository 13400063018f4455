import { NOTHING, type Accumulator } from '../algorithms/statistics/accumulator.js';
import { growingOf } from '../core/aggregate.js';
import { Gate } from '../core/gate.js';
import { Inlet, type Ending } from '../core/inlet.js';
import { isFused } from '../core/kernel.js';
import { NO_RESULT, withResult } from './kinds/result.js';
import type { Operator, Part } from './parts.js';
import { appendedTo, entriesFrom, failureOf, noThings, numbered, type Outcome, type Things } from './things.js';

export function canStayOpen(parts: readonly Part[]): boolean {
  const stages = parts.flatMap((part) => part.inside ?? part);
  return stages.every(
    ({ traits }, index) => traits.perThing || (traits.role?.kind === 'aggregate' && index === stages.length - 1),
  );
}

/**
 * Per-thing stages, perhaps ending in an aggregate, kept running. The end of their input would add nothing to what
 * they have given, or only the aggregate's result, so they can say what they would give and still go on.
 */
export class OpenRun {
  readonly #inlet = new Inlet();
  readonly #accumulator: Accumulator<unknown, unknown> | undefined;
  #fed: Things | undefined;
  #given: Things = noThings(numbered());
  readonly #justGiven: unknown[] = [];
  #ending: Ending | undefined;

  constructor(operator: Operator) {
    let piped = operator(this.#inlet.source);
    let next = (thing: unknown): unknown => this.#justGiven.push(thing);
    if (isFused(piped) && piped.traits.role?.kind === 'aggregate') {
      const { definition } = piped.traits.role;
      const accumulator = (this.#accumulator = growingOf(definition));
      const add = definition.read(accumulator);
      next = (thing) => {
        add(thing as never);
        if (accumulator.settled) gate.complete();
      };
      piped = piped.upstream;
      this.#given = NO_RESULT;
    }
    const gate = new Gate({
      next,
      error: (error: unknown) => (this.#ending = { error }),
      complete: () => (this.#ending = {}),
    });
    piped.subscribe(gate);
  }

  /** What the stages give for this input, or `undefined` if it does not go on from the last. */
  advance({ things, failure, exact, outlook }: Outcome): Outcome | undefined {
    const unfed = this.#fed ? appendedTo(this.#fed, things) : things.toArray();
    if (!unfed) return undefined;
    this.#fed = things;
    for (const { thing } of unfed) {
      if (this.#ending) break;
      this.#inlet.next(thing);
    }
    // Stages that have ended never hear of a failure further on in their input.
    if (this.#ending) failure = failureOf(this.#ending);
    this.#given = this.#accumulator
      ? withResult(this.#given, failure ? NOTHING : this.#accumulator.result())
      : this.#given.patch([], entriesFrom(this.#given.size, this.#justGiven.splice(0)));
    return { things: this.#given, failure, exact, outlook };
  }
}
