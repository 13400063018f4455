import type { Buffer } from '../state/buffer.js';
import type { Recipe } from '../state/recipe.js';
import { State } from '../state/state.js';
import type { Values } from '../state/values.js';
import { NO_PATCH, Patch, type Override } from './patch.js';

/**
 * A state of the past or the future. Its **neighbour** is the next state toward the present.
 *
 * A change keeps the state before it **whole**, which costs a pointer, and lets `undo` give back the very objects that
 * steps had made. An outside change turns it into a **patch** on its neighbour, so that later outside changes need not
 * touch it, unless they edit a key in which the two differ.
 */
export type KeptState = WholeState | PatchedState;

interface WholeState {
  readonly kind: 'whole';
  readonly recipe: Recipe;
  readonly values: Values;
}

export interface PatchedState {
  readonly kind: 'patch';
  readonly recipe: Recipe;
  readonly patch: Patch;
  /** Rows that show that it differs from its neighbour, once an outside change has had to ask. See `witness.ts`. */
  readonly witness?: readonly Override[] | undefined;
}

/** Where no rewind brings values back, a kept state has whichever its neighbour has. */
export function keep(buffer: Buffer, { values, recipe }: State): KeptState {
  return buffer.rules.rewindsValues ? { kind: 'whole', recipe, values } : { kind: 'patch', recipe, patch: NO_PATCH };
}

/** The state as a rewind from its neighbour brings it back. */
export function recall(buffer: Buffer, kept: KeptState, neighbour: State): State {
  return new State(kept.kind === 'whole' ? kept.values : kept.patch.applyTo(neighbour.values, buffer), kept.recipe);
}

/** A side's states, the nearest first, each as a patch. The whole ones are always the nearest. */
export function asPatches(
  buffer: Buffer,
  states: readonly KeptState[],
  neighbour: Values,
  now: number,
): PatchedState[] {
  let nearer = neighbour;
  return states.map((kept) => {
    if (kept.kind === 'patch') return kept;
    const patch = Patch.between(kept.values, nearer, buffer, now);
    nearer = kept.values;
    return { kind: 'patch', recipe: kept.recipe, patch };
  });
}
