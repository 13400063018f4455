import type { Entry, Things } from '../things.js';
import { chained, type StartView, type View } from '../view.js';
import { resultView } from './result.js';

/** A range of the input, which shares the input's entries and most of its tree. */
class RangeView implements View {
  readonly immutable = true;

  constructor(
    readonly things: Things,
    /** Counted from the end if negative, and so is `stop`. */
    private readonly start: number,
    private readonly stop: number,
    readonly stoppedAt?: Entry,
  ) {}

  advance(after: Things): View {
    const { things, start, stop } = this;
    const range = after.slice(start < 0 ? after.size + start : start, stop < 0 ? after.size + stop : stop);
    return new RangeView(sameEntries(range, things) ? things : range, start, stop, after.at(stop - 1));
  }
}

function sameEntries(a: Things, b: Things): boolean {
  return a.size === b.size && a.last === b.last && a.changesSince(b).added.length === 0;
}

export function sliceView(start: number, stop: number): StartView {
  return (empty) => new RangeView(empty, start, stop);
}

export function lastView(n: number): StartView {
  return sliceView(-n, Infinity);
}

export function atView(n: number, fallback: unknown): StartView {
  return chained(
    sliceView(n, n + 1 || Infinity),
    resultView(({ last }) => (last ? last.thing : fallback)),
  );
}
