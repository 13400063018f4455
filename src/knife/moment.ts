import type { Query } from '../views/query.js';
import type { Views } from '../views/views.js';
import { close, isAtBaseline, type History } from './history/history.js';
import type { Side } from './history/side.js';
import type { Lifetime } from './lifetime.js';
import type { OutsideLog } from './outside/outside-log.js';
import { LazySnapshot } from './snapshot.js';
import type { Queries } from './state/queries.js';
import { clockError } from './state/replayable.js';
import type { State } from './state/state.js';
import { NO_ROWS, Values } from './state/values.js';

/** The parts of a subject that outlast its moments, and that reading them needs. */
export interface Surroundings {
  readonly lifetime: Pick<Lifetime, 'isLive'>;
  readonly views: Views;
  readonly outsideLog: OutsideLog;
}

/** What subscribers are shown. Moments that look alike to them share one. */
export class Appearance {
  query: Query | undefined = undefined;
  snapshot: LazySnapshot | undefined = undefined;
}

/** Enough of a moment to tell whether another has the same things. */
export type MomentStamp = Pick<Moment, 'state' | 'queries'>;

/** A history, with the means to read its present. It is what subscribers are handed. */
export class Moment {
  constructor(
    private readonly surroundings: Surroundings,
    readonly queries: Queries,
    readonly history: History,
    readonly appearance = new Appearance(),
  ) {}

  get state(): State {
    return this.history.present;
  }

  get query(): Query {
    return (this.appearance.query ??= this.queries.of(this.state));
  }

  get atBaseline(): boolean {
    return isAtBaseline(this.history);
  }

  /** The snapshot, which from now on is the one that the views keep current. */
  get snapshot(): LazySnapshot {
    const { surroundings, query } = this;
    const { views, lifetime, outsideLog } = surroundings;
    views.setPresent(query);
    if (this.appearance.snapshot) return this.appearance.snapshot;
    const { past, future } = close(this.history);
    const labels = { undo: past.labels, redo: future.labels };
    const content = { state: this.state, query, labels, position: outsideLog.position(), views, lifetime };
    return (this.appearance.snapshot = new LazySnapshot(content));
  }

  /** Whether the same values go through the same controls and steps at another moment, expiry aside. */
  hasThingsOf(other: MomentStamp): boolean {
    return this.state.isUnchangedFrom(other.state) && this.queries.initials.length === other.queries.initials.length;
  }

  /** It holds no rows and no history, so it can be kept. */
  stamp(): MomentStamp {
    const { state, queries } = this;
    return { state: state.withValues(new Values(NO_ROWS, state.values.revision)), queries };
  }

  /** The query, unless the things cannot be read at all. */
  readableQuery(): Query {
    if (this.state.recipe.readsClock && this.surroundings.lifetime.isLive) throw clockError('KnifeSubject');
    return this.query;
  }

  /** The same moment, unless its states are now read by other queries. */
  readBy(queries: Queries): Moment {
    return queries === this.queries ? this : new Moment(this.surroundings, queries, this.history);
  }

  /** Whether subscribers would see no difference in another history. */
  looksLike(other: History): boolean {
    if (other.present !== this.state) return false;
    const ours = close(this.history);
    const theirs = close(other);
    const { snapshots } = other.buffer.rules;
    return sameLabels(ours.past, theirs.past, snapshots) && sameLabels(ours.future, theirs.future, snapshots);
  }

  next(history: History, looksAlike = this.looksLike(history)): Moment {
    return new Moment(this.surroundings, this.queries, history, looksAlike ? this.appearance : undefined);
  }
}

/**
 * Where the present stays, a side can only lose changes or have one closed on top of it, so its size and its top tell.
 * But at the limit, a lost change may have left room for an older one.
 */
function sameLabels({ labels: a }: Side, { labels: b }: Side, limit: number): boolean {
  if (a.size !== b.size || a.top !== b.top) return false;
  if (a === b || a.size < limit) return true;
  const others = b.toArray();
  return a.toArray().every((label, index) => label === others[index]);
}
