import { limitFrom } from '../../core/arguments.js';

/** Checks the argument of `first` or `last`, whose namesakes in RxJS take a predicate there. */
export function checkHowMany(operator: string, n: unknown): void {
  if (typeof n === 'function') {
    throw new TypeError(`${operator}: takes a count, not a predicate; for that, import ${operator} from RxJS ("rxjs")`);
  }
  limitFrom(0)(operator, 'n', n);
}
