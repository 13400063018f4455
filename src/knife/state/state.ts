import { Recipe } from './recipe.js';
import { Values } from './values.js';

/** What a rewind brings back, in two pointers. It never changes. */
export class State {
  constructor(
    readonly values = new Values(),
    readonly recipe = new Recipe(),
  ) {}

  withValues(values: Values): State {
    return values === this.values ? this : new State(values, this.recipe);
  }

  withRecipe(recipe: Recipe): State {
    return recipe === this.recipe ? this : new State(this.values, recipe);
  }

  /** Whether no value, deletion, step or control lies between the two. Expiry makes no difference here. */
  isUnchangedFrom(other: State): boolean {
    return this.values.revision === other.values.revision && this.recipe.equals(other.recipe);
  }
}
