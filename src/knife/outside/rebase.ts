// Makes what an outside batch has done to the present hold in every other state, and drops the changes of which nothing
// is then left. There are two ways to that. `inFull` edits every state whole, and defines what is right. `byPatches`
// touches only the states that differ from their neighbours in an edited key, and gives up where that would not do.
import { isSameState } from '../history/comparison.js';
import { close, statesOf, type History } from '../history/history.js';
import { asPatches, keep, recall, type KeptState, type PatchedState } from '../history/kept-state.js';
import type { Mark } from '../history/mark.js';
import type { Override } from '../history/patch.js';
import type { Side } from '../history/side.js';
import type { Buffer } from '../state/buffer.js';
import { State } from '../state/state.js';
import type { Values } from '../state/values.js';
import type { OutsideEdit } from './edit.js';
import { Editor } from './editor.js';
import { findWitness, isWitness } from './witness.js';

export interface OutsideChange {
  readonly edits: readonly OutsideEdit[];
  /** The present with the edits. */
  readonly state: State;
  /** The time at which the history's rows were last expired. */
  readonly now: number;
}

/** The history is as it was before the edits. */
export function rebase(history: History, change: OutsideChange): History {
  const { buffer, open } = history;
  const { edits, state, now } = change;
  const editor = new Editor(buffer, edits, state.values, now);

  // A clean subject stays clean, whatever the edits would make of rows that are only equal to the present ones.
  const isClean =
    editor.editsRows && history.baseline.values && history.baseline.hasSameValuesAs(history.present.values);
  const baseline = isClean
    ? history.baseline.with(state.values, editor.recipe(history.baseline.recipe))
    : editMark(history.baseline, state.values, editor).mark;
  editor.noteBaseline();

  const start = open && editMark(open.start, state.values, editor);
  // A coalesced run of which nothing is left was a change all the same, so it has dropped what could be redone.
  if (open?.run && start?.mark.isSameAs(state)) return rebase(close(history), change);

  const rebasing = { buffer, editor, now, neighbour: start?.mark.recall(state) ?? state };
  const before = open?.start.values ?? history.present.values;
  const rebaseSide = (side: Side): Side => {
    if (side.size === 0) return side;
    const patched = start?.isSqueezed ? undefined : byPatches(side, before, rebasing);
    return patched ?? side.withStates(inFull(statesOf(history, side), rebasing));
  };
  const [past, future] = [rebaseSide(history.past), rebaseSide(history.future)];
  return { buffer, present: state, past, future, baseline, open: open && start && { ...open, start: start.mark } };
}

function editMark(mark: Mark, present: Values, editor: Editor): { mark: Mark; isSqueezed: boolean } {
  const edited = mark.values && editor.editsRows ? editor.values(mark.values, mark.finder(present)) : undefined;
  return {
    mark: mark.with(edited?.values ?? mark.values, editor.recipe(mark.recipe)),
    isSqueezed: edited?.isSqueezed ?? false,
  };
}

interface Rebasing {
  readonly buffer: Buffer;
  readonly editor: Editor;
  readonly now: number;
  /** The edited state that the sides begin beside. */
  readonly neighbour: State;
}

/** Gives each state's successor, the nearest first, and `undefined` for one that is the same as its neighbour. */
function inFull(states: readonly State[], { buffer, editor, neighbour }: Rebasing): (KeptState | undefined)[] {
  let nearer = neighbour;
  editor.startBeside(neighbour.values);
  return states.map(({ values, recipe }) => {
    const state = new State(editor.whole(values), editor.recipe(recipe));
    const isEmpty = isSameState(buffer, state, nearer);
    nearer = state;
    return isEmpty ? undefined : keep(buffer, state);
  });
}

/** `before` are the neighbour's values before the edits. */
function byPatches(side: Side, before: Values, rebasing: Rebasing): Side | undefined {
  const { buffer, editor, now, neighbour } = rebasing;
  const { bufferSize, windowTime, isKeyed } = buffer.rules;
  const old = side.nearestFirst();
  const rebased: (PatchedState | undefined)[] = [];
  const recallUpTo = recaller(buffer, neighbour, rebased);
  let nearerRecipe = neighbour.recipe;
  let mostRows = neighbour.values.rows.size;

  for (const kept of asPatches(buffer, old, before, now)) {
    const recipe = editor.recipe(kept.recipe);
    let patch = isKeyed ? editor.patch(kept.patch.withoutRevision()) : kept.patch;
    // A row that the neighbour had may have expired since it was counted.
    mostRows += patch.added - (windowTime === Infinity ? patch.removed : 0);
    if (mostRows > bufferSize || editor.collidesWith(patch)) return undefined;

    let witness = kept.witness && carried(kept.witness, rebasing);
    const hasSameRecipe = recipe.equals(nearerRecipe);
    if (hasSameRecipe && isKeyed && !witness) {
      if (windowTime < Infinity) patch = patch.withoutExpired(buffer, now);
      witness = patch.isEmpty ? undefined : findWitness(patch, () => patch.applyTo(recallUpTo(), buffer), buffer);
      // The two are equal, but the next patch is written against this state's rows.
      if (!patch.isEmpty && !witness) return undefined;
    }
    const isUntouched = patch === kept.patch && recipe === kept.recipe && witness === kept.witness;
    if (hasSameRecipe && patch.isEmpty) rebased.push(undefined);
    else rebased.push(isUntouched ? kept : { kind: 'patch', recipe, patch, witness });
    nearerRecipe = recipe;
  }
  return rebased.every((kept, index) => kept === old[index]) ? side : side.withStates(rebased);
}

/** The witness as the edits leave it, if it still is one. */
function carried(witness: readonly Override[], { buffer, editor, now }: Rebasing): readonly Override[] | undefined {
  for (const { own, neighbour } of witness) {
    if ((own && buffer.ages.hasExpired(own, now)) || (neighbour && buffer.ages.hasExpired(neighbour, now)))
      return undefined;
  }
  if (!witness.some(({ id }) => editor.edits(id))) return witness;
  const edited = witness.map(editor.override);
  return isWitness(edited, buffer) ? edited : undefined;
}

/** Gives the values of the last of some states, whose list may grow between calls. Each is recalled only once. */
function recaller(buffer: Buffer, neighbour: State, states: readonly (KeptState | undefined)[]): () => Values {
  let [state, recalled] = [neighbour, 0];
  return () => {
    for (const kept of states.slice(recalled)) if (kept) state = recall(buffer, kept, state);
    recalled = states.length;
    return state.values;
  };
}
