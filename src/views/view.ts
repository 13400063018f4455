import type { Entry, Things } from './things.js';

/**
 * Keeps what an operator gives current as entries come and go, at a cost that follows the change and not the list.
 *
 * - `things` has one order for the life of the view, and is empty until the first `advance`.
 * - It stays the same list while the result is unchanged, and an entry that a change does not touch stays in it.
 * - The user's callbacks run when an entry comes, never when it leaves.
 * - A view may throw where the operator would not. It is then dropped, and the operator itself has the last word.
 */
export interface View {
  readonly things: Things;
  /** Whether `advance` leaves this view as it was, so that an undo can go on from it again. */
  readonly immutable?: boolean;
  /** The entry after which the operator would want no more, as `first` and `any` do. */
  readonly stoppedAt?: Entry;
  /** The view for the input `after`, given that the last was `before`; `undefined` if it has to start over. */
  advance(after: Things, before: Things, exact: boolean): View | undefined;
}

/** Makes a view. It is given an empty list in the order of its input. */
export type StartView = (empty: Things) => View;

/** Views in a row, each fed by the one before. */
export class Chain implements View {
  constructor(
    readonly views: readonly View[],
    readonly things: Things,
  ) {}

  get immutable(): boolean {
    return this.views.every(({ immutable }) => immutable);
  }

  /** A later view sees only what an earlier one lets by, so it stops no later. */
  get stoppedAt(): Entry | undefined {
    return this.views.reduce<Entry | undefined>((stop, view) => view.stoppedAt ?? stop, undefined);
  }

  advance(after: Things, before: Things, exact: boolean): Chain | undefined {
    const views = this.views.slice();
    for (let index = 0; index < views.length; index++) {
      const { things: gave } = views[index];
      const view = views[index].advance(after, before, exact);
      if (!view) return undefined;
      views[index] = view;
      before = gave;
      after = view.things;
    }
    return new Chain(views, after);
  }
}

export function chained(...starts: StartView[]): (empty: Things) => Chain {
  return (empty) => {
    const views = starts.map((start) => {
      const view = start(empty);
      empty = view.things;
      return view;
    });
    return new Chain(views, empty);
  };
}

/** A new view that has taken in all of an input. From nothing, every view can advance. */
export function viewOf<V extends View>(start: (empty: Things) => V, input: Things, exact: boolean): V {
  const empty = input.slice(0, 0);
  return start(empty).advance(input, empty, exact) as V;
}
