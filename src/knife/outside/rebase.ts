// Makes what an outside batch has done to the present hold in every other state, and drops the changes of which nothing
// is then left. There are two ways to that. `inFull` edits every state whole, and defines what is right. `byPatches`
// touches only the states that differ from their neighbours in an edited key, and gives up where that would not do.
import { isSameState } from '../history/comparison.js';
import { close, statesOf, type History } from '../history/history.js';
import { keep, type KeptState } from '../history/kept-state.js';
import type { Mark } from '../history/mark.js';
import type { Side } from '../history/side.js';
import { State } from '../state/state.js';
import type { Values } from '../state/values.js';
import { byPatches, type Rebasing } from './by-patches.js';
import type { OutsideEdit } from './edit.js';
import { Editor } from './editor.js';

export interface OutsideChange {
  readonly edits: readonly OutsideEdit[];
  /** The present with the edits. */
  readonly state: State;
  /** The time at which the history's rows were last expired. */
  readonly now: number;
}

/** `history` is the one from before the edits, so its present lacks them too. */
export function rebase(history: History, change: OutsideChange): History {
  const { buffer, open } = history;
  const { edits, state, now } = change;
  const editor = new Editor(buffer, edits, now);

  const before = history.present.values;
  const editMark = (mark: Mark, isAsPresent: boolean): { mark: Mark; isSqueezed: boolean } => {
    const recipe = editor.recipe(mark.recipe);
    if (!mark.values || !editor.editsRows) return { mark: mark.with(mark.values, recipe), isSqueezed: false };
    if (isAsPresent) return { mark: mark.with(state.values, recipe), isSqueezed: false };
    const { values, isSqueezed } = editor.values(mark.values, mark.finder(state.values));
    const edited = mark.with(values, recipe);
    return { mark: edited.sharesRowsWith(state.values) ? edited.with(state.values) : edited, isSqueezed };
  };

  // A clean subject stays clean, whatever the edits would make of rows that are only equal to the present ones.
  const { mark: baseline } = editMark(history.baseline, history.baseline.hasSameValuesAs(before));
  editor.noteBaseline();
  const start = open && editMark(open.start, open.start.values === before);
  if (open?.run && start?.mark.isSameAs(state)) return withoutRun(history, change);

  const rebasing = { buffer, editor, now, neighbour: start?.mark.recall(state) ?? state };
  const beside = open?.start.values ?? before;
  const rebaseSide = (side: Side): Side => {
    if (side.size === 0) return side;
    const patched = start?.isSqueezed ? undefined : byPatches(side, beside, rebasing);
    return patched ?? side.withStates(inFull(statesOf(history, side), beside, rebasing));
  };
  const [past, future] = [rebaseSide(history.past), rebaseSide(history.future)];
  return { buffer, present: state, past, future, baseline, open: open && start && { ...open, start: start.mark } };
}

/** Nothing is left of a coalesced run. It was a change all the same, so it has dropped the future, and taken up room. */
function withoutRun(history: History, change: OutsideChange): History {
  const rebased = rebase(close(history, Infinity), change);
  const { past, buffer } = rebased;
  if (past.size < buffer.rules.snapshots) return rebased;
  const left = past.nearestFirst().map((kept, index) => (index < buffer.rules.snapshots - 1 ? kept : undefined));
  return { ...rebased, past: past.withStates(left) };
}

/** Gives each state as edited, the nearest first, and `undefined` for one that is then the same as its neighbour. */
function inFull(
  states: readonly State[],
  beside: Values,
  { buffer, editor, neighbour }: Rebasing,
): (KeptState | undefined)[] {
  let nearer = neighbour;
  let nearerRevision = beside.revision;
  editor.startBeside(neighbour.values);
  return states.map(({ values, recipe }) => {
    // States that differed only in their recipes go on sharing their values.
    const edited = values.revision === nearerRevision ? nearer.values : editor.whole(values);
    const state = new State(edited, editor.recipe(recipe));
    const isEmpty = isSameState(buffer, state, nearer);
    nearer = state;
    nearerRevision = values.revision;
    return isEmpty ? undefined : keep(buffer, state);
  });
}
