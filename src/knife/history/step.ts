import { Link } from '../../views/link.js';
import { copying } from '../../views/kinds/copies.js';
import { Padding } from '../../views/kinds/padding.js';
import { readsClock, type Operator } from '../../views/parts.js';
import { linksOf, paddingStretch } from '../../views/plan.js';

/** What one change has added to the way from values to things. */
export interface Step {
  /** What a subscriber's own run is made of. */
  readonly operators: readonly Operator[];
  /** What reads go through. */
  readonly links: readonly Link[];
  readonly readsClock: boolean;
}

export function stepOf(operators: readonly Operator[], copy: boolean): Step {
  return {
    operators: copy ? [copying, ...operators] : operators,
    links: linksOf(operators, copy),
    readsClock: operators.some(readsClock),
  };
}

/** Any number of `append` and `prepend` calls in a row. Most are never read, so its link waits until it is needed. */
export class PaddingStep implements Step {
  readonly readsClock = false;
  readonly #padding: Padding;
  #links: Link[] | undefined;

  constructor(earlier: PaddingStep | undefined, things: readonly unknown[], atFront: boolean) {
    this.#padding = (earlier ? earlier.#padding : Padding.none()).with(things, atFront);
  }

  get links(): Link[] {
    return (this.#links ??= [new Link(paddingStretch(this.#padding))]);
  }

  get operators(): Operator[] {
    return this.links.map(({ stretch }) => stretch.operator);
  }
}

export function clockError(name: string): TypeError {
  return new TypeError(
    `${name}: an operator that reads the clock cannot be replayed on buffered values; ` +
      'give the subject a windowTime, or use the operator in subject.pipe',
  );
}
