import type { Drawn, Link } from './link.js';
import type { Outcome } from './things.js';
import { draw, failed, refuseToHold } from './vast.js';

/** A vast link that gives more than this is not held if others follow it. */
const WORTH_HOLDING = 10_000;

/** What links in a row give for an input. */
export function evaluate(input: Outcome, links: readonly Link[]): Outcome {
  let outcome = input;
  for (let index = 0; index < links.length; index++) {
    const link = links[index];
    const volume = link.stretch.parts[0].traits.vast?.(outcome.things.size);
    if (!volume || volume.count <= WORTH_HOLDING || link.knows(outcome)) {
      outcome = link.outcomeOf(outcome);
    } else if (index === links.length - 1) {
      const failure = refuseToHold(volume);
      outcome = failure ? failed(outcome, failure) : link.outcomeOf(outcome);
    } else {
      const rest = links.slice(index);
      const drawn = recallDrawn(outcome, rest) ?? rememberDrawn(outcome, rest, draw(outcome, volume, rest));
      outcome = drawn.outcome;
      index += drawn.links.length - 1;
    }
  }
  return outcome;
}

/** The longest run that these links begin with. A failure does not count: a later link may stop short of it. */
function recallDrawn(input: Outcome, links: readonly Link[]): Drawn | undefined {
  for (let end = links.length; end > 1; end--) {
    const drawn = links[end - 1].draws?.recall(input);
    if (drawn?.links.length !== end || drawn.outcome.failure) continue;
    if (drawn.links.every((link, index) => link === links[index])) return drawn;
  }
  return undefined;
}

function rememberDrawn(input: Outcome, links: readonly Link[], outcome: Outcome): Drawn {
  const drawn = { links, outcome };
  links[links.length - 1].draws?.keep(input, drawn);
  return drawn;
}
