import type { Query } from '../views/query.js';
import type { Views } from '../views/views.js';
import type { Lifetime } from './lifetime.js';
import { LazySnapshot } from './snapshot.js';
import type { History } from './state/history.js';
import type { KeptState } from './state/kept-state.js';
import type { OutsideLog } from './state/outside/outside-log.js';
import type { Queries } from './state/queries.js';
import { clockError } from './state/replayable.js';
import type { State } from './state/state.js';

/** The parts of a subject that outlast its moments, and that reading them needs. */
export interface Surroundings {
  readonly lifetime: Pick<Lifetime, 'isLive'>;
  readonly views: Views;
  readonly outside: OutsideLog;
}

/** Changes that `coalesce` joins into one. */
export interface CoalescedRun {
  readonly of: 'control' | 'value';
  /** The control's name, or the value's key. */
  readonly id: unknown;
  /** When the latest of them came. */
  readonly time: number;
}

/** What subscribers are shown. Moments that look alike to them share one. */
export class Appearance {
  query: Query | undefined = undefined;
  snapshot: LazySnapshot | undefined = undefined;
}

/** All of a subject at one moment. It is what subscribers are handed, and what a failed batch puts back. */
export class Moment {
  constructor(
    private readonly surroundings: Surroundings,
    readonly queries: Queries,
    readonly history: History,
    /** Where `baseline` returns to. */
    readonly baseline: KeptState,
    readonly run?: CoalescedRun,
    readonly appearance = new Appearance(),
  ) {}

  get state(): State {
    return this.history.state;
  }

  get query(): Query {
    return (this.appearance.query ??= this.queries.of(this.state));
  }

  get atBaseline(): boolean {
    const { baseline, state } = this;
    const byContent = this.history.buffer.rules.equals !== undefined || this.hasOutsideRows;
    return baseline.isSameAs(state, byContent) || baseline.isSameOnceFitted(state);
  }

  /** Whether an outside change has edited a row. States are then made anew, and can be told apart only by their rows. */
  get hasOutsideRows(): boolean {
    // A knife that is piped into has the giver's states, but not its log.
    return this.surroundings.outside.hasEditedRows || this.baseline.overrides !== undefined;
  }

  /** The snapshot, which from now on is the one that the views keep current. */
  get snapshot(): LazySnapshot {
    const { surroundings, query } = this;
    surroundings.views.setPresent(query);
    return (this.appearance.snapshot ??= new LazySnapshot(this.history, query, surroundings));
  }

  /** Whether the same values go through the same controls and steps at another moment, expiry aside. */
  hasThingsOf(other: Moment): boolean {
    const [ours, theirs] = [this.queries.initials, other.queries.initials];
    return this.state.equals(other.state) && ours.length === theirs.length;
  }

  /** The query, unless the things cannot be read at all. */
  readableQuery(): Query {
    if (this.state.recipe.readsClock && this.surroundings.lifetime.isLive) throw clockError('KnifeSubject');
    return this.query;
  }

  /** The same moment, unless its states are now read by other queries. */
  readBy(queries: Queries): Moment {
    if (queries === this.queries) return this;
    return new Moment(this.surroundings, queries, this.history, this.baseline, this.run);
  }

  /** The moment that follows. It looks alike to subscribers if the history is the same. */
  next(history: History, run?: CoalescedRun, baseline = this.baseline, looksAlike = history === this.history): Moment {
    return new Moment(
      this.surroundings,
      this.queries,
      history,
      baseline,
      run,
      looksAlike ? this.appearance : undefined,
    );
  }
}
