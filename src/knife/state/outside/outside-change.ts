import { Stack } from '../../../algorithms/stack.js';
import { History, NO_STATES } from '../history.js';
import type { KeptState } from '../kept-state.js';
import type { Overrides } from '../overrides.js';
import type { State } from '../state.js';
import type { Values } from '../values.js';
import { withSettings, type OutsideEdit } from './outside-batch.js';

/**
 * Makes what one outside batch has done hold in every state.
 *
 * **Invariant:** afterwards every kept state agrees with the present on each key and control that the batch has edited,
 * and each state of the history differs from its neighbour. For a key, to agree is to have no override. So an edit is
 * written once, into the present, and costs each kept state only a look into a small map.
 */
export class OutsideChange {
  readonly #ids: unknown[] = [];
  readonly #editsControls: boolean;
  /** Comparing two orders is dear, and only a deletion or a dropped override can have made them the same. */
  #mayHaveUndoneMoves: boolean;

  constructor(private readonly edits: readonly OutsideEdit[]) {
    for (const edit of edits) if (edit.of === 'row') this.#ids.push(edit.id);
    this.#editsControls = this.#ids.length < edits.length;
    this.#mayHaveUndoneMoves = edits.some((edit) => edit.of === 'control' || !edit.row);
  }

  /** The present has the edits already. It changes the kept states in place, and gives the history that is left. */
  commit(history: History, baseline: KeptState): History {
    const { buffer, state, open } = history;
    this.#editFollower(baseline, state);
    if (!open) {
      const [past, future] = [history.past, history.future].map((side) => this.#editSide(side, state, state.values));
      return new History(buffer, state, past, future);
    }

    const { start, gesture } = open;
    const wholeStart = start.values;
    this.#editFollower(start, state);
    const editSide = (side: Stack<KeptState>): Stack<KeptState> => this.#editSide(side, state, wholeStart, start);
    if (gesture || !start.isSameAs(state, false)) {
      return new History(buffer, state, editSide(history.past), editSide(history.future), open);
    }
    // Nothing is left of a coalesced run. But it was a change, so it has dropped the future and perhaps the oldest state.
    const past = editSide(history.past);
    if (past.size > 0 && start.overrides) past.top.overrides?.inheritMoves(start.overrides);
    const pushed = past.push(start, buffer.rules.snapshots);
    return new History(buffer, state, pushed.size > 0 ? pushed.pop() : pushed, NO_STATES);
  }

  /** For a state whose neighbour is the present. */
  #editFollower(kept: KeptState, present: State): void {
    if (this.#ids.length > 0 || kept.overrides) kept.relateToPresent(present.values.rows);
    this.#edit(kept);
  }

  /**
   * The past or the future, less the changes of which nothing is left. It begins at the `start` of the open change, or
   * else at the present. `whole` has the values of that state, unless it was relative before this batch.
   */
  #editSide(side: Stack<KeptState>, present: State, whole: Values | undefined, start?: KeptState): Stack<KeptState> {
    if (side.every((kept) => this.#leavesAlone(kept))) return side;
    const left: KeptState[] = [];
    let [reached, recalled] = [start ? undefined : present, 0];
    const recallNeighbour = (): State => {
      reached ??= (start as KeptState).recallInFull(present);
      while (recalled < left.length) reached = left[recalled++].recallInFull(reached);
      return reached;
    };
    let { recipe } = start ?? present;
    let dropped: Overrides | undefined;
    for (const kept of side.toArray().reverse()) {
      const { values } = kept;
      // A state is whole only if all between it and the present are.
      if (values && this.#ids.length > 0) kept.relateTo((whole as Values).rows);
      this.#edit(kept);
      const { overrides } = kept;
      if (dropped) overrides?.inheritMoves(dropped);
      const hasSameRows = overrides ? this.#changeNothing(overrides, recallNeighbour) : kept.hasValuesOf(whole);
      const isEmpty = hasSameRows && kept.recipe.equals(recipe);
      if (!isEmpty) left.push(kept);
      dropped = isEmpty ? overrides : undefined;
      whole = values;
      recipe = kept.recipe;
    }
    return left.length === side.size ? side : Stack.of(left.reverse());
  }

  /** The usual case: the state is relative already, and agrees with its neighbour on all that was edited. */
  #leavesAlone({ overrides }: KeptState): boolean {
    if (!overrides || this.#editsControls || overrides.hasAny(this.#ids)) return false;
    return !(this.#mayHaveUndoneMoves && overrides.onlyMove);
  }

  #edit(kept: KeptState): void {
    if (this.#editsControls) kept.recipe = withSettings(kept.recipe, this.edits);
    const { overrides } = kept;
    for (const id of this.#ids) if (overrides?.drop(id)) this.#mayHaveUndoneMoves = true;
  }

  #changeNothing(overrides: Overrides, neighbour: () => State): boolean {
    if (overrides.isEmpty) return true;
    return this.#mayHaveUndoneMoves && overrides.onlyMove && overrides.changeNothingIn(neighbour().values);
  }
}
