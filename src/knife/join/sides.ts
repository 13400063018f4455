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
    for (const earlier of this.#earlierJoins()) earlier.#catchUp();
    join.intake.derive(() => this.#workOut());
    if (join.isLive) join.endWith(merge(this.#newsOf(this.left), this.#newsOf(this.right)));
  }

  refresh(): void {
    if (this.#isWorking || !this.join.isLive) return;
    for (const earlier of this.#earlierJoins()) earlier.#catchUp();
    this.#catchUp();
  }

  #catchUp(): void {
    if (this.#isWorking || this.#isWorkedOut()) return;
    // A join cannot catch up while it is busy with its subscribers or a batch. It sends news when it has.
    this.join.intake.derive(() =>
      this.#earlierJoins().some((join) => join.#isBehind()) ? undefined : this.#workOut(),
    );
  }

  /** The live joins that this one depends on, each once and after those that it depends on itself. */
  #earlierJoins(found: Sides[] = []): Sides[] {
    for (const { upstream } of [this.left, this.right]) {
      const isNew = upstream instanceof Sides && upstream.join.isLive && !found.includes(upstream);
      if (isNew) upstream.#earlierJoins(found).push(upstream);
    }
    return found;
  }

  #isWorkedOut(): boolean {
    return this.joined.isOf(shownRows(this.left), shownRows(this.right));
  }

  /** Whether the join has yet to publish a change of its sides. */
  #isBehind(): boolean {
    const { join } = this;
    const isHeldByBatch = shownRows(join) !== join.model.present().state.values.rows;
    return isHeldByBatch || !this.#isWorkedOut();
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
