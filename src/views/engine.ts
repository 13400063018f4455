import { Controls } from './controls/controls.js';
import { Facet } from './facet.js';
import type { LiveList } from './live-list.js';
import type { Query } from './query.js';
import { Source } from './source.js';
import { attempt } from './stage.js';
import type { View } from './view.js';

export const NO_CONTROLS: ReadonlySet<object> = /* @__PURE__ */ new Set();

/**
 * Owns the mutable side of a subject: the slots of its rows, the indexes of its controls, and its facets. It shows one
 * query at a time, and gets from one to the next by their difference:
 *
 *     Source → Controls → Facet → a View for each step → a View for each select
 */
export class Engine {
  #source = new Source();
  #controls = new Controls(this.#source);
  #facets: Facet[] = [];
  /** `undefined` while it is on its way to another. */
  #shown: Query | undefined;
  /** The selects that have yet to work in the latest change. Until they have, no slot can be used again. */
  readonly #behind = new Set<View>();
  /** How many updates are calling the app back. */
  #depth = 0;

  constructor(private readonly isSettled: () => boolean) {}

  /** Whether it is in the middle of an update, and so cannot go to another query. */
  get isBusy(): boolean {
    return this.#depth > 0;
  }

  /** The things of a query, or `undefined` if only a fresh run can tell them. */
  things(query: Query): LiveList | undefined {
    const list = this.facetFor(query, NO_CONTROLS)?.output;
    this.#recycle();
    return list;
  }

  /** What a select gives for the things of a facet, or `undefined` if only a fresh run can tell. */
  select(facet: Facet, view: View, exact: boolean): LiveList | undefined {
    facet.readers.add(view);
    const input = facet.output;
    const conditions = { exact, isSettled: this.isSettled() };
    const change = input && this.#work(() => attempt(() => view.update(input, conditions)));
    if (!change) view.reset();
    this.#behind.delete(view);
    this.#recycle();
    return change && view.output;
  }

  /** Forgets a select, and its facet if nothing else reads that. */
  release(view: View): void {
    this.#behind.delete(view);
    view.reset();
    const facet = this.#facets.find(({ readers }) => readers.delete(view));
    if (!facet || facet.readers.size > 0 || facet.ignored.size === 0) return;
    facet.dispose();
    this.#facets = this.#facets.filter((other) => other !== facet);
  }

  /** Brings a facet up to a query. It gives `undefined` if a callback of another query has asked. */
  facetFor(query: Query, ignored: ReadonlySet<object>): Facet | undefined {
    if (query !== this.#shown) {
      if (this.isBusy) return undefined;
      this.#work(() => this.#show(query));
    }
    const known = this.#facets.find((facet) => sameMembers(facet.ignored, ignored));
    if (known) return known;
    const facet = new Facet(ignored, this.#source, this.#controls);
    this.#work(() => facet.update(query, [this.#source.members.toArray()], this.isSettled()));
    this.#facets.push(facet);
    return facet;
  }

  #show(query: Query): void {
    this.#shown = undefined;
    // Columns never shrink, so an emptied subject gets new ones.
    if (query.rows.size === 0 && this.#source.members.size > MANY_ROWS) this.#startOver();
    const change = this.#source.show(query.rows);
    const touched = [change.removed, change.added, ...this.#controls.update(change, query.steps)];
    for (const facet of this.#facets) {
      facet.update(query, touched, this.isSettled());
      for (const reader of facet.readers) this.#behind.add(reader);
    }
    this.#shown = query;
  }

  /** A throw that gets this far is a bug, or an overflow of the stack. Nothing that it broke off can be trusted. */
  #work<R>(work: () => R): R {
    this.#depth++;
    try {
      return work();
    } catch (error) {
      this.#startOver();
      throw error;
    } finally {
      this.#depth--;
    }
  }

  #recycle(): void {
    if (this.#behind.size > 0 || this.isBusy) return;
    this.#source.recycle();
    for (const facet of this.#facets) facet.recycle();
  }

  #startOver(): void {
    for (const facet of this.#facets) facet.dispose();
    this.#source = new Source();
    this.#controls = new Controls(this.#source);
    this.#facets = [];
    this.#behind.clear();
    this.#shown = undefined;
  }
}

const MANY_ROWS = 1000;

function sameMembers(a: ReadonlySet<object>, b: ReadonlySet<object>): boolean {
  return a === b || (a.size === b.size && [...a].every((member) => b.has(member)));
}
