import { isObject } from '../../algorithms/kinds.js';
import type { Order } from '../../algorithms/sorted-list/tree.js';
import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import { noThings, numbered, type Entry, type Things } from '../things.js';
import type { StartView, View } from '../view.js';

/** Where a view that gives at most one thing starts. */
export const NO_RESULT: Things = /* @__PURE__ */ noThings(/* @__PURE__ */ numbered());

/** A list of one result, or of none for `NOTHING`. An object is taken to differ, since it may have been changed. */
export function withResult(previous: Things, result: unknown): Things {
  if (!isObject(result) && Object.is(result, resultOf(previous))) return previous;
  return result === NOTHING ? NO_RESULT : NO_RESULT.patch([], [{ thing: result, place: 0 }]);
}

export function resultOf({ last }: Things): unknown {
  return last ? last.thing : NOTHING;
}

class ResultView implements View {
  readonly immutable = true;

  constructor(
    private readonly conclude: (input: Things) => unknown,
    readonly things = NO_RESULT,
    private readonly started = false,
  ) {}

  advance(after: Things, before: Things): View {
    if (this.started && after === before) return this;
    return new ResultView(this.conclude, withResult(this.things, this.conclude(after)), true);
  }
}

/** One result that can be read off the input, or `NOTHING`. */
export function resultView(conclude: (input: Things) => unknown): StartView {
  return () => new ResultView(conclude);
}

/** Views side by side on one input, with one result that is made from theirs. */
class CombinedView implements View {
  things = NO_RESULT;
  #started = false;

  constructor(
    private readonly views: View[],
    private readonly conclude: (results: unknown[]) => unknown,
    private readonly order: Order<Entry>,
  ) {}

  /** It stops with the last of its views. */
  get stoppedAt(): Entry | undefined {
    const stops = this.views.map(({ stoppedAt }) => stoppedAt);
    return stops.every((stop) => stop !== undefined) ? stops.sort(this.order).at(-1) : undefined;
  }

  advance(after: Things, before: Things, exact: boolean): View | undefined {
    const { views } = this;
    let changed = !this.#started;
    for (let index = 0; index < views.length; index++) {
      const { things: gave } = views[index];
      const view = views[index].advance(after, before, exact);
      if (!view) return undefined;
      views[index] = view;
      changed ||= view.things !== gave;
    }
    if (changed) this.things = withResult(this.things, this.conclude(views.map(({ things }) => resultOf(things))));
    this.#started = true;
    return this;
  }
}

export function combinedView(starts: readonly StartView[], conclude: (results: unknown[]) => unknown): StartView {
  return (empty) =>
    new CombinedView(
      starts.map((start) => start(empty)),
      conclude,
      empty.order,
    );
}
