import { evaluate } from '../../views/evaluate.js';
import type { Outcome, Outlook } from '../../views/things.js';
import { Values } from '../buffer/values.js';
import { Recipe } from './recipe.js';

/** All that a subject's things depend on, in two pointers. It never changes. */
export class State {
  #outcome: Outcome | undefined;

  constructor(
    readonly values = new Values(),
    readonly recipe = new Recipe(),
  ) {}

  /** Whether its things have been worked out. */
  get isKnown(): boolean {
    return this.#outcome !== undefined;
  }

  /** What the recipe gives for the values. Totals are exact where things can leave: by the buffer, or by a control. */
  outcome(dropsValues: boolean, outlook: Outlook): Outcome {
    const { values, recipe } = this;
    const exact = dropsValues || recipe.settings.length > 0;
    return (this.#outcome ??= evaluate(values.asInput(exact, outlook), recipe.links, recipe.mustRemember));
  }

  withValues(values: Values): State {
    return values === this.values ? this : new State(values, this.recipe);
  }

  withRecipe(recipe: Recipe): State {
    return recipe === this.recipe ? this : new State(this.values, recipe);
  }

  /** Expiry makes no difference here. */
  equals(other: State): boolean {
    return this.values.revision === other.values.revision && this.recipe.equals(other.recipe);
  }
}
