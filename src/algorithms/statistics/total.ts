import type { Mergeable } from './accumulator.js';
import { ExactSum, type ExactTerms } from './exact-sum.js';
import { checkState, field, isFiniteNumber, isNumber, listOf } from './state.js';

/** A total of numbers, left to right or exact, or of bigints. Whoever adds sees to it that they are not mixed. */
export class Total implements Mergeable<number | bigint, number | bigint> {
  // Apart from the bigint, so that the engine can keep it as a raw double.
  private float = 0;
  private hasNumbers = false;
  private big: bigint | undefined = undefined;
  private readonly exact: ExactSum | undefined;

  constructor(exact?: boolean, start?: number | bigint) {
    this.exact = exact ? new ExactSum() : undefined;
    if (start !== undefined) this.add(start);
  }

  add(value: number | bigint): void {
    if (typeof value !== 'number') {
      this.big = (this.big ?? 0n) + value;
      return;
    }
    this.hasNumbers = true;
    if (this.exact !== undefined) this.exact.add(value);
    else this.float += value;
  }

  merge(later: Total): void {
    if (later.big !== undefined) this.add(later.big);
    if (later.hasNumbers) this.add(later.float);
    if (later.exact) this.exact?.merge(later.exact);
    this.checkUnmixed();
  }

  result(): number | bigint {
    this.checkUnmixed();
    return this.big ?? this.exact?.result() ?? this.float;
  }

  emptied(): Total {
    return new Total(this.exact !== undefined, this.big === undefined ? undefined : 0n);
  }

  save(): unknown {
    this.checkUnmixed();
    if (this.big !== undefined) return { total: this.big };
    return { total: this.hasNumbers ? (this.exact?.save() ?? this.float) : null };
  }

  load(state: unknown): void {
    const total = field(state, 'total');
    if (total === null) return;
    if (typeof total === 'bigint') return this.add(total);
    this.hasNumbers = true;
    if (this.exact) return this.exact.load(readTerms(total));
    checkState(isNumber(total), 'total');
    this.float = total;
  }

  /** A stream's terms are checked as they are read, but a part that was merged or loaded may be of the other type. */
  private checkUnmixed(): void {
    if (this.hasNumbers && this.big !== undefined) {
      throw new TypeError('sum: cannot add a total of numbers to one of bigints');
    }
  }
}

function readTerms(state: unknown): ExactTerms {
  const [terms, hugeTerms] = ['terms', 'hugeTerms'].map((name) => field(state, name, listOf(isFiniteNumber)));
  const notFinite = field(state, 'notFinite', isNumber);
  checkState(notFinite === 0 || !Number.isFinite(notFinite), 'notFinite');
  return { terms, hugeTerms, notFinite };
}
