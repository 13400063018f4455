// The limits on a fresh run that has a vast operator. See `rerun/vast.ts`.
import { defer, map, tap } from 'rxjs';
import { operate } from '../../core/kernel.js';
import type { Vast, Volume } from '../../core/traits.js';
import { readsOf, type Operator, type Part } from '../part.js';
import { rewritten } from '../rerun/rewrite.js';
import { isVast, WORTH_HOLDING } from '../rerun/vast.js';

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

/** The trait of an operator that gives this volume for so many things. */
export function vastTrait(volumeFor: Vast['volumeFor']): Vast {
  return { volumeFor, plugin: withLimits };
}

function withLimits(parts: readonly Part[]): Operator[] {
  let mostHeld = Infinity;
  const limitResults = (volume: Volume): void => {
    if (volume.count > WORTH_HOLDING) mostHeld = Math.min(mostHeld, howManyFit(volume, MOST_HELD));
  };
  const operators = parts.map((part, index) => {
    if (!isVast(part)) return part.operator;
    return rewritten(part.operator, ({ stage, traits }, following) => {
      const inside = part.inside?.slice(part.inside.length - following) ?? [];
      const later = [...inside, ...parts.slice(index + 1).flatMap((other) => other.inside ?? other)];
      return traits.vast && limited(operate(stage, traits), traits.vast.volumeFor, later, limitResults);
    });
  });
  const checkResults = map((thing, index) => {
    if (index < mostHeld) return thing;
    throw tooMuch(`more than ${mostHeld} things`);
  });
  return [...operators, checkResults];
}

/** A vast operator starts to emit when its input ends, which is also when its volume is known. */
function limited(
  operator: Operator,
  volumeFor: Vast['volumeFor'],
  later: readonly Part[],
  onVolume: (volume: Volume) => void,
): Operator {
  return (source) =>
    defer(() => {
      let size = 0;
      let volume: Volume;
      let mostTried = Infinity;
      const checkVolume = (): void => {
        volume = volumeFor(size);
        const isHeld = later.length === 0 || later[0].holdsAll;
        if (isHeld && wordsOf(volume) > MOST_HELD) throw refusal(volume, howManyFit(volume, MOST_HELD), 'held');
        onVolume(volume);
        if (wordsOf(volume) <= MOST_DRAWN) return;
        if (readsOf(later) !== 'may stop') throw refusal(volume, howManyFit(volume, MOST_DRAWN), 'gone through');
        mostTried = Math.min(howManyFit(volume, MOST_TRIED), MOST_THINGS_TRIED);
      };
      const meter = map((thing, index) => {
        if (index < mostTried) return thing;
        throw refusal(volume, mostTried, 'tried for a later step to stop it');
      });
      return source.pipe(tap({ next: () => size++, complete: checkVolume }), operator, meter);
    });
}

function wordsOf({ count, width }: Volume): number {
  return count * (width + WORDS_PER_ARRAY);
}

function howManyFit({ width }: Volume, words: number): number {
  return Math.floor(words / wordsOf({ count: 1, width }));
}

function refusal(volume: Volume, most: number, use: string): RangeError {
  const what = volume.count === Infinity ? 'things and never ends' : `${volume.count} things`;
  return tooMuch(`${what}; at most ${most} of that size can be ${use}`);
}

function tooMuch(what: string): RangeError {
  return new RangeError(`KnifeSubject: a step gives ${what}`);
}
