import { merge, type Observable } from 'rxjs';
import type { Replacement } from '../state/replace-all.js';
import type { Row, Rows } from '../state/values.js';
import type { Store, Upstream } from '../store.js';
import type { JoinedRows } from './joined-rows.js';

/**
 * Decides when a join catches up on its two sides. Whichever has news, the join reads both as they are, after any joins
 * among them have done the same. So a change that reaches it by two ways is published once.
 */
export class Sides implements Upstream {
  /** Whether `on` or `combine` is running. Either may read the join. */
  #isWorking = false;

  constructor(
    private readonly join: Store,
    private readonly left: Store,
    private readonly right: Store,
    private readonly joined: JoinedRows,
  ) {}

  /** Gives the join its first values, and keeps it up to date until it ends. */
  follow(): void {
    const { join } = this;
    join.follow(this);
    this.#refreshSides();
    join.intake.derive(() => this.#workOut());
    if (join.isLive) join.endWith(merge(this.#newsOf(this.left), this.#newsOf(this.right)));
  }

  refresh(): void {
    if (this.#isWorking || !this.join.isLive) return;
    this.#refreshSides();
    if (!this.#isWorkedOut()) this.join.intake.derive(() => (this.#isSideBehind() ? undefined : this.#workOut()));
  }

  isAhead(): boolean {
    const { join } = this;
    const isHeldByBatch = shownRows(join) !== join.model.present().state.values.rows;
    return join.isLive && (isHeldByBatch || !this.#isWorkedOut() || this.#isSideBehind());
  }

  #refreshSides(): void {
    this.left.upstream?.refresh();
    this.right.upstream?.refresh();
  }

  #isWorkedOut(): boolean {
    return this.joined.isOf(shownRows(this.left), shownRows(this.right));
  }

  /** A side that is a join cannot catch up while it is busy with its subscribers or a batch. It sends news when it has. */
  #isSideBehind(): boolean {
    return !!(this.left.upstream?.isAhead() || this.right.upstream?.isAhead());
  }

  #workOut(): Replacement | undefined {
    const [left, right] = [shownRows(this.left), shownRows(this.right)];
    const find = (id: unknown): Row | undefined => this.right.model.buffer.byId(right).get(id);
    this.#isWorking = true;
    try {
      return this.joined.update(left, right, find);
    } catch (error) {
      this.join.endFromSource({ error });
      return undefined;
    } finally {
      this.#isWorking = false;
    }
  }

  /** Refreshes the join after each change of a side. It fails with the side, and never completes. */
  #newsOf(side: Store): Observable<never> {
    return side.delivery.observe((subscriber) => {
      subscriber.add(side.timer.retain());
      return {
        moment: () => this.refresh(),
        end: (ending) => {
          if ('error' in ending) subscriber.error(ending.error);
        },
      };
    });
  }
}

function shownRows({ delivery }: Store): Rows {
  return delivery.shownMoment().state.values.rows;
}
