import { Engine } from './engine.js';
import { thingsOf, type List, type Outcome } from './list.js';
import type { LiveList } from './live-list.js';
import { memosOf, valuesOf, without, type Query } from './query.js';
import { hasIterator, rerun, runSteps } from './rerun/rerun.js';
import { verify } from './rerun/verify.js';
import { attempt } from './stage.js';
import type { Step } from './step.js';
import { View } from './view.js';

/** One select, while it has subscribers. */
export class Selection {
  readonly view: View;
  /** Its last answer, so that all its subscribers get the same things. */
  last: SelectAnswer | undefined;
  /** Its result when its last subscriber left, for as long as that query lasts. */
  parting: WeakMap<Query, unknown> | undefined;

  /** `ignored` are the controls that it works without. With `onlyLast`, it reads only the last thing. */
  constructor(
    step: Step,
    readonly ignored: ReadonlySet<object>,
    readonly onlyLast: boolean,
  ) {
    this.view = new View(step);
  }
}

interface SelectAnswer {
  readonly query: Query;
  /** An array of the things or, with `onlyLast`, the last thing. */
  readonly result: unknown;
  /** The list that it was read from, and its version then. */
  readonly list?: LiveList;
  readonly version?: number;
}

/**
 * Answers a subject's queries. There are two ways to an answer, and this is the one place that chooses: the engine's
 * stages where they can tell, and else a fresh run of the real operators, which defines what is right.
 */
export class Views {
  /** Made when first needed, and dropped when it is idle, since it holds the rows that it last saw. */
  #engine: Engine | undefined;
  /** The query that the stages are for. An older one is run afresh, so that reading it does not disturb them. */
  #present: Query | undefined;
  /** What `shorten` has made of it. */
  #short: Query | undefined;
  /** The last fresh run of a present query, so that all its readers get the same. */
  #lastRerun: { readonly query: Query; readonly outcome: Outcome } | undefined;
  /** The queries whose steps are running. */
  readonly #running: Query[] = [];

  /** For settled rows: gives a query that has the same answer, and leaves less to the stages. */
  shorten: ((query: Query) => Query) | undefined;

  /** `isSettled` says whether the subject's rows are not expected to change any more. */
  constructor(private readonly isSettled: () => boolean) {}

  setPresent(query: Query): void {
    if (query === this.#present || this.#running.length > 0 || this.#engine?.isBusy) return;
    this.#short = this.#lastRerun = undefined;
    // A query with no steps needs no stages, and what is kept for them would hold on to rows that leave.
    this.#present = query.steps.length > 0 ? query : undefined;
    if (this.#present) return;
    this.#engine?.dropRowsNotIn(query);
    this.#dropIdleEngine();
  }

  /** Lets go of the rows that were last read, when nobody may read again. A select lets go of them by catching up. */
  forget(): void {
    this.#present = this.#short = this.#lastRerun = undefined;
    if (!this.#engine?.isInUse) this.#engine = undefined;
  }

  /** The things of a query. Unless they are a `FrozenList`, read them at once: the next change may alter them. */
  read(query: Query): Outcome {
    const outcome = this.#read(query);
    if (query.verify && !outcome.failure) {
      this.#runningSteps(query, () => verify(query, query.steps, outcome.things.slice(0, Infinity), false));
    }
    return outcome;
  }

  /** Throws what a read would. The query is about to become the present one, unless it fails. */
  check(query: Query): void {
    this.setPresent(query);
    thingsOf(this.#read(query));
  }

  /** Whether the things of a query have been kept, so that reading them is no work. */
  remembers(query: Query): boolean {
    return memosOf(query).at(-1)?.outcome !== undefined;
  }

  /** What a select gives, which is the same for as long as nothing has changed. A failure is thrown. */
  select(selection: Selection, query: Query): unknown {
    if (selection.last?.query === query) return selection.last.result;
    if (selection.parting?.has(query)) return selection.parting.get(query);
    const answer = this.#selectByStages(selection, query) ?? this.#selectAfresh(selection, query);
    if (query.verify) {
      const own = without(query, selection.ignored);
      const things = selection.onlyLast ? [answer.result] : (answer.result as unknown[]);
      verify(own, [...own.steps, selection.view.step], things, selection.onlyLast);
    }
    selection.last = answer;
    return answer.result;
  }

  /** A select's list, brought up to a query and in no order. It is `undefined` if only a fresh run can tell it. */
  listOf({ view, ignored }: Selection, query: Query): LiveList | undefined {
    this.setPresent(query);
    const engine = this.#started();
    const facet = this.#runningSteps(query, () => engine.facetFor(this.#shortened(query), ignored));
    return facet && engine.select(facet, view);
  }

  release(selection: Selection): void {
    const { view, last } = selection;
    if (last) selection.parting = new WeakMap([[last.query, last.result]]);
    selection.last = undefined;
    this.#engine?.release(view);
    this.#dropIdleEngine();
  }

  #read(query: Query): Outcome {
    const last = query.steps.at(-1);
    if (!last) return { things: valuesOf(query.values) };
    if (query !== this.#present) return this.#rerun(query);
    // A completed knife runs each step once, even across `undo` and `redo`.
    const isKept = last.makesThings && this.isSettled() && this.remembers(query);
    const list = isKept ? undefined : this.#runningSteps(query, () => this.#listByStages(this.#shortened(query)));
    if (list && !last.makesThings) return { things: this.#guarded(list, query) };
    // Where the stages have just kept their things, this finds them and runs nothing.
    return this.#rerun(query);
  }

  #rerun(query: Query): Outcome {
    if (this.#lastRerun?.query === query) return this.#lastRerun.outcome;
    const outcome = this.#runningSteps(query, () => rerun(query));
    if (query === this.#present) this.#lastRerun = { query, outcome };
    return outcome;
  }

  /** Rows are compared only when they are read in order, so that is when a comparer may throw. */
  #guarded(list: LiveList, query: Query): List {
    return {
      size: list.size,
      slice: (start, end) => attempt(() => list.slice(start, end)) ?? thingsOf(this.#rerun(query)).slice(start, end),
    };
  }

  #selectByStages(selection: Selection, query: Query): SelectAnswer | undefined {
    const { onlyLast, last } = selection;
    const list = this.listOf(selection, query);
    if (!list) return undefined;
    const { version } = list;
    if (last?.list === list && last.version === version) return { query, result: last.result, list, version };
    return attempt(() => ({ query, result: onlyLast ? list.last() : list.slice(0, Infinity), list, version }));
  }

  #selectAfresh({ view: { step }, ignored, onlyLast }: Selection, query: Query): SelectAnswer {
    const own = without(query, ignored);
    const input = { things: thingsOf(own === query ? this.#read(query) : this.#rerun(own)) };
    const { things, failure } = hasIterator(input)
      ? runSteps([...own.steps, step], { things: valuesOf(own.values) }, own.exact)
      : runSteps([step], input, own.exact);
    if (failure) throw failure.error;
    const { size } = things;
    return { query, result: onlyLast ? things.slice(Math.max(size - 1, 0), size)[0] : things.slice(0, size) };
  }

  /** With no step left, every one has kept its things, where a fresh run finds them. */
  #listByStages(query: Query): LiveList | undefined {
    return query.steps.length > 0 ? this.#started().things(query) : undefined;
  }

  #shortened(query: Query): Query {
    if (!this.shorten || query !== this.#present) return query;
    return (this.#short ??= this.isSettled() ? this.shorten(query) : query);
  }

  #started(): Engine {
    return (this.#engine ??= new Engine(this.isSettled));
  }

  #dropIdleEngine(): void {
    if (this.#engine?.isIdle) this.#engine = undefined;
  }

  #runningSteps<R>(query: Query, work: () => R): R {
    if (this.#running.includes(query)) {
      throw new TypeError('KnifeSubject: a step reads its own subject, whose things depend on that step');
    }
    this.#running.push(query);
    try {
      return work();
    } finally {
      this.#running.pop();
    }
  }
}
