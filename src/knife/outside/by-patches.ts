// The quick way to rebase the past or the future. It gives `undefined` wherever it is not known to be right.
import { Footprint } from '../history/footprint.js';
import { asPatches, recall, type PatchedState } from '../history/kept-state.js';
import type { Side } from '../history/side.js';
import type { Buffer } from '../state/buffer.js';
import type { State } from '../state/state.js';
import type { Values } from '../state/values.js';
import type { Editor } from './editor.js';
import { carriedWitness, findWitness } from './witness.js';

export interface Rebasing {
  readonly buffer: Buffer;
  readonly editor: Editor;
  readonly now: number;
  /** The edited state that the sides begin beside. */
  readonly neighbour: State;
}

/** `undefined` stands for a state that is now the same as its neighbour. */
type RebasedStates = (PatchedState | undefined)[];

/** `before` are the neighbour's values before the edits. */
export function byPatches(side: Side, before: Values, rebasing: Rebasing): Side | undefined {
  const { buffer, editor, now } = rebasing;
  const known = currentFootprint(side, rebasing);
  const sparesPatches = known && editor.avoids(known) && !mayOverfill(side, before, rebasing);
  const old = side.nearestFirst(sparesPatches ? side.wholeCount : side.size);
  const rebased = rebaseStates(asPatches(buffer, old, before, now), rebasing);
  if (!rebased) return undefined;
  if (known && rebased.every((kept, index) => kept === old[index])) return side;

  const footprint = known ?? new Footprint();
  rebased.forEach((kept, index) => {
    // An edited patch mentions nothing new, unless an edit has brought a row back.
    const was = old[index];
    const isNew = !known || was.kind === 'whole' || (kept && kept.patch.added > was.patch.added);
    if (kept && isNew) footprint.add(kept.patch.overrides.toArray());
    if (kept?.witness && (isNew || kept !== was)) footprint.addWitness(kept.witness);
  });
  return side.withStates(rebased, footprint);
}

function currentFootprint({ footprint }: Side, { buffer, now }: Rebasing): Footprint | undefined {
  if (!footprint || footprint.isStale) return undefined;
  return buffer.ages.hasExpired({ time: footprint.earliestWitness }, now) ? undefined : footprint;
}

/** Patches that the edits avoid gain as many rows as the last whole state does, or else as the neighbour does. */
function mayOverfill(side: Side, before: Values, { buffer, neighbour }: Rebasing): boolean {
  return buffer.rules.bufferSize < Infinity && (side.wholeCount > 0 || neighbour.values.rows.size > before.rows.size);
}

function rebaseStates(states: readonly PatchedState[], rebasing: Rebasing): RebasedStates | undefined {
  const { buffer, editor, now, neighbour } = rebasing;
  const { rules } = buffer;
  const rebased: RebasedStates = [];
  const recallNeighbour = recaller(buffer, neighbour, rebased);
  let nearerRecipe = neighbour.recipe;
  let rowCount = neighbour.values.rows.size;

  for (const kept of states) {
    const recipe = editor.recipe(kept.recipe);
    let patch = rules.isKeyed ? editor.patch(kept.patch) : kept.patch;
    if (!patch) return undefined;
    if (rules.bufferSize < Infinity) {
      patch = patch.withoutExpired(buffer, now);
      rowCount += patch.added - patch.removed;
      if (rowCount > rules.bufferSize) return undefined;
    }

    let witness = kept.witness && carriedWitness(kept.witness, editor, buffer, now);
    const hasSameRecipe = recipe.equals(nearerRecipe);
    if (hasSameRecipe && rules.isKeyed && !witness) {
      patch = patch.withoutExpired(buffer, now);
      witness = findWitness(patch, recallNeighbour, buffer);
      // The two are equal, but the next patch is written against this state's own rows.
      if (!patch.isEmpty && !witness) return undefined;
    }
    const isUntouched = patch === kept.patch && recipe === kept.recipe && witness === kept.witness;
    if (hasSameRecipe && patch.isEmpty) rebased.push(undefined);
    else rebased.push(isUntouched ? kept : { kind: 'patch', recipe, patch, witness });
    nearerRecipe = recipe;
  }
  return rebased;
}

/** Gives the values of the last of some states, whose list may grow between calls. Each is recalled only once. */
function recaller(buffer: Buffer, neighbour: State, states: RebasedStates): () => Values {
  let state = neighbour;
  let recalled = 0;
  return () => {
    for (const kept of states.slice(recalled)) if (kept) state = recall(buffer, kept, state);
    recalled = states.length;
    return state.values;
  };
}
