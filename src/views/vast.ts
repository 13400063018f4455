import { map } from 'rxjs';
import type { Volume } from '../core/traits.js';
import type { Link } from './link.js';
import { compose, firstToDecide, holdsAll, type Operator } from './parts.js';
import { failed, runAfresh, tooMuch } from './run.js';
import type { Failure, Outcome } from './things.js';

// The limits count the words of memory that the things take: one for each member, and this many for an array itself.
const WORDS_PER_ARRAY = 6;
/** 4 GB, which is more than a default heap. */
const MOST_HELD = 5e8;
/** Minutes of work. */
const MOST_DRAWN = 1e10;
/** Seconds of work: how long to wait for a later step to stop what could never be drawn to its end. */
const MOST_TRIED = 2e8;
/** Or this many things, since a later step may be keeping them, and small arrays are slow to collect. */
const MOST_THINGS_TRIED = 1e7;

function wordsOf({ count, width }: Volume): number {
  return count * (width + WORDS_PER_ARRAY);
}

/** The failure of a vast stretch whose things are all to be kept, if they could not be. */
export function refuseToHold(volume: Volume): Failure | undefined {
  return wordsOf(volume) > MOST_HELD ? refusal(volume, howManyFit(volume, MOST_HELD), 'held') : undefined;
}

/** Runs a vast stretch together with all that follow it, so that they draw from it only what they want. */
export function draw(input: Outcome, volume: Volume, links: readonly Link[]): Outcome {
  const [vast, ...later] = links.map(({ stretch }) => stretch);
  const parts = later.flatMap((stretch) => stretch.parts);
  const drawsAll = firstToDecide(parts) !== 'may stop';
  const isHopeless = wordsOf(volume) > MOST_DRAWN;

  let failure = holdsAll(parts[0]) ? refuseToHold(volume) : undefined;
  if (isHopeless && drawsAll) failure ??= refusal(volume, howManyFit(volume, MOST_DRAWN), 'gone through');
  if (failure) return failed(input, failure);
  const operators = [vast.operator, ...(isHopeless ? [metered(volume)] : []), ...later.map(({ operator }) => operator)];
  return runAfresh(compose(operators), input, howManyFit(volume, MOST_HELD));
}

function metered(volume: Volume): Operator {
  const most = Math.min(howManyFit(volume, MOST_TRIED), MOST_THINGS_TRIED);
  return map((thing, index) => {
    if (index < most) return thing;
    throw refusal(volume, most, 'tried for a later step to stop it').error;
  });
}

function howManyFit({ width }: Volume, words: number): number {
  return Math.floor(words / wordsOf({ count: 1, width }));
}

function refusal(volume: Volume, most: number, use: string): Failure {
  const what = volume.count === Infinity ? 'things and never ends' : `${volume.count} things`;
  return tooMuch(`${what}; at most ${most} of that size can be ${use}`);
}
