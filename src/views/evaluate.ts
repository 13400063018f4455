import { isObject } from '../algorithms/kinds.js';
import type { Drawn, Link } from './link.js';
import { failed } from './run.js';
import type { Outcome } from './things.js';
import { draw, refuseToHold } from './vast.js';

/** A vast link that gives more than this is not held if others follow it. */
const WORTH_HOLDING = 10_000;

/** What links in a row give for an input. If they `remember`, they give the very same things when it comes back. */
export function evaluate(input: Outcome, links: readonly Link[], remember: boolean): Outcome {
  let outcome = input;
  for (let index = 0; index < links.length; index++) {
    const link = links[index];
    const volume = link.stretch.parts[0].traits.vast?.(outcome.things.size);
    if (!volume || volume.count <= WORTH_HOLDING || link.knows(outcome)) {
      const output = link.outcomeOf(outcome, remember);
      // An iterator is used up by its first reader. So it is made anew each time, in one run with those that read it.
      const joined = isIterator(output.things.last?.thing) ? link.toEndOfStep?.() : undefined;
      outcome = joined ? joined.link.outcomeOf(outcome, remember) : output;
      if (joined) index += joined.count - 1;
    } else if (index === links.length - 1) {
      const failure = refuseToHold(volume);
      outcome = failure ? failed(outcome, failure) : link.outcomeOf(outcome, remember);
    } else {
      const rest = links.slice(index);
      const drawn = recallDrawn(outcome, rest) ?? { links: rest, outcome: draw(outcome, volume, rest) };
      if (remember) drawn.links[drawn.links.length - 1].draws.keep(outcome, drawn);
      outcome = drawn.outcome;
      index += drawn.links.length - 1;
    }
  }
  return outcome;
}

/** The longest run that these links begin with. A failure does not count: a later link may stop short of it. */
function recallDrawn(input: Outcome, links: readonly Link[]): Drawn | undefined {
  for (let end = links.length; end > 1; end--) {
    const drawn = links[end - 1].draws.recall(input);
    if (drawn?.links.length !== end || drawn.outcome.failure) continue;
    if (drawn.links.every((link, index) => link === links[index])) return drawn;
  }
  return undefined;
}

function isIterator(thing: unknown): boolean {
  return (
    isObject(thing) && typeof (thing as Partial<Iterator<unknown>>).next === 'function' && Symbol.iterator in thing
  );
}
