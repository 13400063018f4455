import { ControlIndexes, type Crossing } from './controls/control-indexes.js';
import { Facet } from './facet.js';
import type { LiveList } from './live-list.js';
import type { Query } from './query.js';
import { NO_SLOTS, noChange, type Change } from './rows/change.js';
import { Source } from './source.js';
import type { View } from './view.js';

export const NO_CONTROLS: ReadonlySet<object> = /* @__PURE__ */ new Set();

/**
 * Owns the mutable side of a subject: the slots of its rows, the indexes of its controls, and its facets. It shows one
 * query at a time, and gets from one to the next by their difference:
 *
 *     Source → ControlIndexes → Facet → a View for each step → a View for each select
 */
export class Engine {
  #source = new Source();
  #controls = new ControlIndexes(this.#source);
  #facets: Facet[] = [];
  /** `undefined` while it is on its way to another. */
  #shown: Query | undefined;
  /** How many selects have yet to catch up on the latest change. Until they have, no slot can be used again. */
  #behind = 0;
  /** Whether a change has left slots and logs to be freed. */
  #hasLeftovers = false;
  /** The indexes are reconsidered at most once for a query. */
  #mayReconsider = true;
  /** How many updates are calling the app back. */
  #depth = 0;

  constructor(private readonly isSettled: () => boolean) {}

  /** Whether it is in the middle of an update, and so cannot go to another query. */
  get isBusy(): boolean {
    return this.#depth > 0;
  }

  /** Whether an update is running, or a select reads it. */
  get isInUse(): boolean {
    return this.isBusy || this.#facets.some(({ readers }) => readers.size > 0);
  }

  /** Whether it keeps nothing that would save a callback: it has no select, no step and no index. */
  get isIdle(): boolean {
    return !this.isInUse && !this.#shown?.steps.length && !this.#controls.hasIndexes;
  }

  /** For a query that is answered without the engine, which would otherwise hold on to rows that have left. */
  dropRowsNotIn(query: Query): void {
    if (!this.isInUse && this.#shown?.values !== query.values) this.things(query);
  }

  /** The things of a query, or `undefined` if only a fresh run can tell them. */
  things(query: Query): LiveList | undefined {
    const list = this.facetFor(query, NO_CONTROLS)?.output;
    this.#recycle();
    return list;
  }

  /** What a select gives for the things of a facet, or `undefined` if only a fresh run can tell. */
  select(facet: Facet, view: View): LiveList | undefined {
    const isNew = !view.isStarted;
    if (isNew) facet.readers.add(view);
    const input = facet.output;
    const output = input && this.#work(() => view.update(input, facet.conditions));
    if (!output) view.reset();
    if (isNew) view.recycle();
    this.#noteCaughtUp(view);
    this.#recycle();
    return output;
  }

  /** Forgets a select, and its facet if nothing else reads that. */
  release(view: View): void {
    this.#noteCaughtUp(view);
    view.reset();
    const facet = this.#facets.find(({ readers }) => readers.has(view));
    if (!facet) return;
    facet.readers.delete(view);
    if (facet.readers.size > 0 || facet.ignored.size === 0) return;
    facet.dispose();
    this.#facets = this.#facets.filter((other) => other !== facet);
  }

  /** Brings a facet up to a query. It gives `undefined` if a callback of another query has asked. */
  facetFor(query: Query, ignored: ReadonlySet<object>): Facet | undefined {
    if (query !== this.#shown) {
      if (this.isBusy) return undefined;
      this.#work(() => this.#show(query));
    }
    const facet = this.#facetWithout(query, ignored);
    if (facet.thrown.size > 0 && this.#mayReconsider && !this.isBusy) this.#work(() => this.#reconsider(query, facet));
    return facet;
  }

  #facetWithout(query: Query, ignored: ReadonlySet<object>): Facet {
    for (const known of this.#facets) if (sameMembers(known.ignored, ignored)) return known;
    const facet = new Facet(ignored, this.#source, this.#controls);
    const everything = { removed: NO_SLOTS, added: this.#source.members.toArray(), order: this.#source.order };
    this.#work(() => facet.update(query, everything, [], this.isSettled()));
    this.#facets.push(facet);
    this.#hasLeftovers = true;
    return facet;
  }

  #show(query: Query): void {
    this.#shown = undefined;
    const { rows } = query.values;
    // Columns never shrink, so an emptied subject gets new ones.
    if (rows.size === 0 && this.#source.members.size > MANY_ROWS) this.#startOver();
    const change = this.#source.show(rows);
    this.#updateFacets(query, change, this.#controls.update(change, query.steps));
    this.#mayReconsider = true;
    this.#shown = query;
  }

  /** A facet that a control has thrown for needs a fresh run, which costs more than building an index again. */
  #reconsider(query: Query, { thrown }: Facet): void {
    this.#mayReconsider = false;
    this.#shown = undefined;
    const crossings = this.#controls.reconsider(thrown);
    if (crossings.length > 0) this.#updateFacets(query, noChange(this.#source.order), crossings);
    this.#shown = query;
  }

  #updateFacets(query: Query, change: Change, crossings: readonly Crossing[]): void {
    this.#behind = 0;
    this.#hasLeftovers = true;
    for (const facet of this.#facets) {
      facet.update(query, change, crossings, this.isSettled());
      for (const reader of facet.readers) reader.isBehind = true;
      this.#behind += facet.readers.size;
    }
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

  #noteCaughtUp(view: View): void {
    if (view.isBehind) this.#behind--;
    view.isBehind = false;
  }

  #recycle(): void {
    if (!this.#hasLeftovers || this.#behind > 0 || this.isBusy) return;
    this.#hasLeftovers = false;
    this.#source.recycle();
    for (const facet of this.#facets) facet.recycle();
  }

  #startOver(): void {
    for (const facet of this.#facets) {
      for (const reader of facet.readers) this.#noteCaughtUp(reader);
      facet.dispose();
    }
    this.#source = new Source();
    this.#controls = new ControlIndexes(this.#source);
    this.#facets = [];
    this.#behind = 0;
    this.#shown = undefined;
  }
}

const MANY_ROWS = 1000;

function sameMembers(a: ReadonlySet<object>, b: ReadonlySet<object>): boolean {
  return a === b || (a.size === b.size && [...a].every((member) => b.has(member)));
}
