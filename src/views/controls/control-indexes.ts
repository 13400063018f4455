import { isPlainEach, type Part } from '../part.js';
import { stepsWithout } from '../query.js';
import { isEmpty, NO_SLOTS, type Difference } from '../rows/change.js';
import { Arena, type Table } from '../rows/arena.js';
import type { Source } from '../source.js';
import type { Step } from '../step.js';
import { lookupOf, PASSES, THREW, type ControlIndex } from './control-index.js';
import { FilterIndex } from './filter-index.js';
import { SortIndex } from './sort-index.js';

/** An index, with the filter or sort that it stands for now: none while its control is not set. */
interface IndexedControl {
  readonly index: ControlIndex;
  readonly part: Part | undefined;
}

/** Rows whose verdicts a control has changed. */
export interface Crossing {
  readonly control: object;
  readonly slots: readonly number[];
}

const NO_CROSSINGS: readonly Crossing[] = [];

/**
 * Keeps an index for each of the first controls, for as long as they only filter or sort. Filters and sorts can change
 * places without changing the result, which is what lets each be worked out alone. A control of another kind ends that
 * run: it, and all after it, are views like any step.
 */
export class ControlIndexes {
  /** For each control, an entry for each of its parts. A control that is not set keeps those that can be moved. */
  readonly #entries = new Map<object, IndexedControl[]>();
  #steps: readonly Step[] | undefined;
  /** The controls that act now by their indexes, in order. */
  #indexed: readonly Step[] = [];
  #otherSteps: readonly Step[] = [];
  #version = 0;

  constructor(private readonly source: Source) {}

  /** The steps of the present query that come after the indexed controls. */
  get otherSteps(): readonly Step[] {
    return this.#otherSteps;
  }

  /** It goes up whenever other indexes may act. */
  get version(): number {
    return this.#version;
  }

  /** Whether any index is kept, for a control that is set or for one that has been. */
  get hasIndexes(): boolean {
    return [...this.#entries.values()].some((entries) => entries.length > 0);
  }

  /** The indexes that act now, in order, but for those of some controls. */
  indexesWithout(ignored: ReadonlySet<object>): ControlIndex[] {
    const indexes: ControlIndex[] = [];
    for (const { control } of stepsWithout(this.#indexed, ignored)) {
      for (const { index, part } of this.#entries.get(control as object) as IndexedControl[])
        if (part) indexes.push(index);
    }
    return indexes;
  }

  /** Takes in a change of the rows and the steps that act now. */
  update(change: Difference, steps: readonly Step[]): readonly Crossing[] {
    if (this.#entries.size > 0 && !isEmpty(change)) this.#changeRows(change);
    if (steps === this.#steps) return NO_CROSSINGS;
    this.#steps = steps;
    this.#version++;
    const end = steps.findIndex((step) => !canBeIndexed(step));
    const before = this.#indexed;
    this.#indexed = end < 0 ? steps : steps.slice(0, end);
    this.#otherSteps = steps.slice(this.#indexed.length);

    const crossings: Crossing[] = [];
    for (const step of this.#indexed)
      if (!before.includes(step)) this.#set(step.control as object, step.parts, crossings);
    for (const { control } of before) {
      if (!this.#indexed.some((step) => step.control === control)) this.#set(control as object, [], crossings);
    }
    return crossings;
  }

  /**
   * A sort or a range refuses a key that does not compare with those before it, though the odd one may be an earlier
   * key, whose row is hidden or has left. This builds each such index that has refused one of these rows anew, and has
   * it read them first.
   */
  reconsider(refused: ReadonlySet<number>): readonly Crossing[] {
    const crossings: Crossing[] = [];
    const first = [...refused];
    for (const [control, entries] of this.#entries) {
      entries.forEach(({ index, part }, position) => {
        if (!part || !index.comparesKeys || !first.some((slot) => index.verdicts.at[slot] === THREW)) return;
        const rows = first.concat(this.source.members.toArray().filter((slot) => !refused.has(slot)));
        const { replacement, crossed } = this.#replace(index, part, rows);
        entries[position] = { index: replacement as ControlIndex, part };
        crossings.push({ control, slots: crossed });
        this.#version++;
      });
    }
    return crossings;
  }

  #changeRows({ removed, added }: Difference): void {
    for (const entries of this.#entries.values()) {
      for (const { index } of entries) {
        index.remove(removed);
        index.add(added);
      }
    }
  }

  /** Gives a control its new parts, and adds the rows that cross to `crossings`. */
  #set(control: object, parts: readonly Part[], crossings: Crossing[]): void {
    const old = this.#entries.get(control) ?? [];
    const entries: IndexedControl[] = [];
    const crossed: (readonly number[])[] = [];
    for (let position = 0; position < Math.max(old.length, parts.length); position++) {
      const index = this.#move(old.at(position), parts.at(position), crossed);
      if (index) entries.push({ index, part: parts.at(position) });
    }
    this.#entries.set(control, entries);
    for (const slots of crossed) if (slots.length > 0) crossings.push({ control, slots });
  }

  /** Gives the index for a part: the old one if that can be moved there, or else a new one. */
  #move(
    old: IndexedControl | undefined,
    part: Part | undefined,
    crossed: (readonly number[])[],
  ): ControlIndex | undefined {
    if (old && old.part === part) return old.index;
    const moved = old?.index.moveTo?.(part);
    if (moved) {
      for (const slots of moved) crossed.push(slots);
      return old?.index;
    }
    const replaced = this.#replace(old?.index, part, this.source.members.toArray());
    crossed.push(replaced.crossed);
    return replaced.replacement;
  }

  /** Puts a new index of all rows, or none, in the place of an old one, or of none. */
  #replace(
    old: ControlIndex | undefined,
    part: Part | undefined,
    rows: readonly number[],
  ): { replacement: ControlIndex | undefined; crossed: readonly number[] } {
    const replacement = part && indexFor(part, this.source.table);
    replacement?.add(rows);
    const before = verdictsOf(old);
    const after = verdictsOf(replacement);
    const differs = (slot: number): boolean => (before?.[slot] ?? PASSES) !== (after?.[slot] ?? PASSES);
    const crossed = before || after ? rows.filter(differs) : NO_SLOTS;
    old?.dispose();
    return { replacement, crossed };
  }
}

/** `undefined` where every row is known to pass. */
function verdictsOf(index: ControlIndex | undefined): Uint8Array | undefined {
  return index instanceof SortIndex && !index.hasThrown ? undefined : index?.verdicts.at;
}

function canBeIndexed({ control, copy, parts }: Step): boolean {
  const filtersOrSorts = (part: Part): boolean =>
    part.traits.role?.kind === 'sort' || (isPlainEach(part) && !!part.picks);
  return control !== undefined && !copy && parts.every(filtersOrSorts);
}

function indexFor(part: Part, table: Table): ControlIndex {
  const { role } = part.traits;
  if (role?.kind === 'sort') return new SortIndex(table, new Arena(), role);
  return lookupOf(part)?.createIndex(table, new Arena()) ?? new FilterIndex(table, new Arena(), part);
}
