import type { History } from './history/history.js';
import type { Moment, Surroundings } from './moment.js';
import type { Buffer } from './state/buffer.js';

/** A sweep is due once one row has expired for this many rows and kept states. */
const SWEEP_RATIO = 8;

/** Sees to it that a row which has left every state is not held. Caches hold the rows that they last saw until told. */
export class Housekeeper {
  /** How many rows have expired that the past and the future may still hold. */
  #unswept = 0;

  constructor(
    private readonly buffer: Buffer,
    private readonly surroundings: Surroundings,
  ) {}

  /** Has the caches catch up with a moment. The marks get the edits of an outside batch only when it ends. */
  follow({ queries, state, history }: Moment, isInOutsideBatch: boolean): void {
    const { buffer } = this;
    queries.forget();
    buffer.follow(state.values);
    if (isInOutsideBatch) return;
    const { baseline, open } = history;
    baseline.follow(state.values);
    open?.start.follow(state.values);
    buffer.ages.follow(baseline.values, 'baseline');
    buffer.ages.follow(open?.start.values ?? state.values, 'start');
  }

  /** Empties the caches, which may never be asked again. */
  forget({ queries }: Moment): void {
    this.buffer.forgetRows();
    queries.forget();
    this.surroundings.views.forget();
    this.surroundings.outsideLog.turnPage();
  }

  /** Counts what expiry has taken from a history. A sweep visits every kept state, so it waits until that is paid for. */
  isSweepDue(old: History, { present, baseline, past, future }: History): boolean {
    const { size } = present.values.rows;
    const lostByBaseline = (old.baseline.values?.rows.size ?? 0) - (baseline.values?.rows.size ?? 0);
    this.#unswept += Math.max(old.present.values.rows.size - size, lostByBaseline);
    return SWEEP_RATIO * this.#unswept >= size + past.size + future.size;
  }

  afterSweep(moment: Moment): void {
    this.#unswept = 0;
    if (moment.state.values.rows.size === 0) this.forget(moment);
    else this.surroundings.outsideLog.turnPage();
  }
}
