import type { Query } from '../../views/query.js';
import type { Step } from '../../views/step.js';
import type { Rules } from '../options.js';
import type { Recipe } from './recipe.js';
import type { Setting } from './setting.js';
import type { State } from './state.js';

/**
 * Turns states into what the views are asked. The views tell what has changed by identity, so the same state in a row
 * gives the same query, and the same recipe the same array of steps.
 */
export class Queries {
  #last: { readonly state: State; readonly query: Query } | undefined;
  #lastSteps: { readonly recipe: Recipe; readonly steps: readonly Step[] } | undefined;

  constructor(
    private readonly rules: Rules,
    /** The setting of each control that has an initial value. */
    readonly initials: readonly Setting[] = [],
  ) {}

  of(state: State): Query {
    if (this.#last?.state === state) return this.#last.query;
    const { values, recipe } = state;
    const { dropsValues, verify } = this.rules;
    const exact = dropsValues || recipe.settings.length + this.initials.length > 0;
    const query = {
      values,
      steps: this.#stepsOf(recipe),
      dropsValues,
      exact,
      memo: () => values.memo,
      verify,
    };
    this.#last = { state, query };
    return query;
  }

  /** Lets go of the last state's values. */
  forget(): void {
    this.#last = undefined;
  }

  #stepsOf(recipe: Recipe): readonly Step[] {
    if (this.#lastSteps?.recipe !== recipe) this.#lastSteps = { recipe, steps: recipe.steps(this.initials) };
    return this.#lastSteps.steps;
  }
}
