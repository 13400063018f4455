import { Stack } from '../../algorithms/stack.js';
import type { Buffer } from './buffer.js';
import { History, NO_STATES } from './history.js';
import type { KeptState } from './kept-state.js';
import type { Recipe } from './recipe.js';
import type { Setting } from './setting.js';
import { State } from './state.js';
import type { Row, Values } from './values.js';

/** What an outside batch has done to one key or one control. `undefined` is a deletion or a reset. */
export type OutsideEdit =
  | { readonly of: 'row'; readonly id: unknown; readonly row: Row | undefined }
  | { readonly of: 'control'; readonly id: string; readonly setting: Setting | undefined };

/** An earlier snapshot can be brought up to date across edits of this many keys, or of twice as many as are buffered. */
const LEAST_REMEMBERED = 50_000;

/**
 * Makes outside changes hold in every state.
 *
 * **Invariant:** after `commit`, no kept state has a say on a key or control that an outside batch has edited, unless
 * an ordinary change has given it one since. For a key, that means no override: the state then has whatever the present
 * has. So an edit is written once, into the present, and costs each kept state only a deletion from a small map.
 */
export class OutsideChanges {
  /** How many outside batches have been committed. */
  #count = 0;
  /** The last edit of each key and of each control, oldest first, with the count of batches before it. */
  #latest = { row: new Map<unknown, [OutsideEdit, number]>(), control: new Map<unknown, [OutsideEdit, number]>() };
  #forgottenUpTo = -1;

  get count(): number {
    return this.#count;
  }

  get hasEditedRows(): boolean {
    return this.#latest.row.size > 0;
  }

  /** The present state has the edits already. It changes the kept states in place, and gives the history that is left. */
  commit(edits: readonly OutsideEdit[], history: History, baseline: KeptState): History {
    const { buffer, state, open } = history;
    this.#remember(edits, state.values);
    const rewrite = new Rewrite(edits);
    rewrite.ofFollower(baseline, state);
    const start = open && { values: open.start.values, kept: open.start };
    const isOpenLeft = open ? rewrite.ofFollower(open.start, state) : false;
    const neighbour = start ? { values: start.values, recipe: start.kept.recipe } : state;
    const past = rewrite.ofStack(history.past, neighbour);
    const future = rewrite.ofStack(history.future, neighbour);
    if (!open || open.gesture || isOpenLeft) return new History(buffer, state, past, future, open);
    // The run was a change, so it has dropped what could be redone and perhaps the oldest state.
    const pushed = past.push(open.start, buffer.rules.snapshots);
    return new History(buffer, state, pushed.size > 0 ? pushed.pop() : pushed, NO_STATES);
  }

  /** A state from when `count` batches had been committed, with the outside changes since. */
  since(count: number, state: State, buffer: Buffer): State {
    if (count <= this.#forgottenUpTo) {
      throw new RangeError('snapshot: too many keys have had outside changes since that snapshot was taken');
    }
    const edits = [...this.#latest.row.values(), ...this.#latest.control.values()]
      .filter(([, before]) => before >= count)
      .map(([edit]) => edit);
    const rows = new Map(edits.flatMap((edit) => (edit.of === 'row' ? [[edit.id, edit.row] as const] : [])));
    return new State(buffer.override(state.values, rows), withSettings(state.recipe, edits));
  }

  #remember(edits: readonly OutsideEdit[], { rows }: Values): void {
    for (const edit of edits) {
      this.#latest[edit.of].delete(edit.id);
      this.#latest[edit.of].set(edit.id, [edit, this.#count]);
    }
    this.#count++;
    const most = Math.max(LEAST_REMEMBERED, 2 * rows.size);
    if (this.#latest.row.size <= 2 * most) return;
    const all = [...this.#latest.row];
    this.#forgottenUpTo = all[all.length - most - 1][1][1];
    this.#latest.row = new Map(all.slice(-most));
  }
}

interface Neighbour {
  /** `undefined` if an earlier outside change has outdated them, and so those of all states beyond. */
  readonly values: Values | undefined;
  readonly recipe: Recipe;
}

/** What one outside batch does to kept states. */
class Rewrite {
  readonly #ids: unknown[] = [];
  readonly #hasSettings: boolean;

  constructor(private readonly edits: readonly OutsideEdit[]) {
    for (const edit of edits) if (edit.of === 'row') this.#ids.push(edit.id);
    this.#hasSettings = this.#ids.length < edits.length;
  }

  /** For a state whose neighbour is the present. Says whether it still differs from that. */
  ofFollower(kept: KeptState, present: State): boolean {
    if (this.#ids.length > 0 || !kept.values) kept.follow(present.values.rows);
    return this.#rewrite(kept, present);
  }

  /** The stack less the changes of which nothing is left. */
  ofStack(stack: Stack<KeptState>, nearest: Neighbour): Stack<KeptState> {
    const states = stack.toArray();
    const left: KeptState[] = [];
    let neighbour = nearest;
    for (const kept of states.reverse()) {
      const { values } = kept;
      if (values && this.#ids.length > 0) {
        kept.follow((neighbour.values as Values).rows);
        kept.stopFollowing();
      }
      if (this.#rewrite(kept, neighbour)) left.push(kept);
      neighbour = { values, recipe: kept.recipe };
    }
    return left.length === stack.size ? stack : Stack.of(left.reverse());
  }

  #rewrite(kept: KeptState, neighbour: Neighbour): boolean {
    if (this.#hasSettings) kept.setRecipe(withSettings(kept.recipe, this.edits));
    const { values } = kept;
    const rowsDiffer =
      values && this.#ids.length === 0 ? !kept.hasValuesOf(neighbour.values) : kept.yieldKeys(this.#ids);
    return rowsDiffer || !kept.recipe.equals(neighbour.recipe);
  }
}

function withSettings(recipe: Recipe, edits: readonly OutsideEdit[]): Recipe {
  return edits.reduce(
    (edited, edit) => (edit.of === 'control' ? edited.withSetting(edit.id, edit.setting) : edited),
    recipe,
  );
}
