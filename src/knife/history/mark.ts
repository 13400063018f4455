import type { Buffer } from '../state/buffer.js';
import type { Recipe } from '../state/recipe.js';
import { State } from '../state/state.js';
import type { Row, Values } from '../state/values.js';
import { Comparison } from './comparison.js';

type MarkRole = 'baseline' | 'start';

/**
 * A state that is compared with the present again and again: the baseline, or the start of the open change. It is
 * always whole, since it has no neighbour that stays.
 */
export class Mark {
  private constructor(
    private readonly buffer: Buffer,
    readonly role: MarkRole,
    /** `undefined` where no rewind brings values back. */
    readonly values: Values | undefined,
    readonly recipe: Recipe,
    /** A cache, which the edited forms of one mark share. */
    private comparison?: Comparison,
  ) {}

  static of(buffer: Buffer, role: MarkRole, { values, recipe }: State): Mark {
    return new Mark(buffer, role, buffer.rules.rewindsValues ? values : undefined, recipe);
  }

  /** The same mark, after an outside change or expiry. */
  with(values: Values | undefined, recipe = this.recipe): Mark {
    if (values === this.values && recipe === this.recipe) return this;
    return new Mark(this.buffer, this.role, values, recipe, this.comparison);
  }

  /** The state as a rewind from the present brings it back. */
  recall(present: State): State {
    return new State(this.values ?? present.values, this.recipe);
  }

  /** Whether that rewind would change nothing. */
  isSameAs({ values, recipe }: State): boolean {
    return this.recipe.equals(recipe) && this.hasSameValuesAs(values);
  }

  hasSameValuesAs(present: Values): boolean {
    return !this.values || this.#compared().isSame(this.values, present);
  }

  /** Whether it has the present's very rows, though perhaps by another way. */
  sharesRowsWith(present: Values): boolean {
    return !this.values || this.#compared().areShared(this.values, present);
  }

  /** Gives the mark's row for the id of a key. It is found by way of the present, so the mark needs no index. */
  finder(present: Values): (id: unknown) => Row | undefined {
    return this.#compared().finder(this.values ?? present, present);
  }

  /** Has its cache let go of the rows that have left it and the present. */
  follow(present: Values): void {
    if (this.values) this.comparison?.follow(this.values, present);
  }

  #compared(): Comparison {
    return (this.comparison ??= new Comparison(this.buffer, this.role === 'baseline'));
  }
}
