import { earliestBirthIn, type Override } from './patch.js';

/** A footprint that has at least this many more entries than twice its first ones is made anew. */
const LEAST_GROWTH = 100;

/**
 * The keys and places that the patches of one side mention, and perhaps more. An outside change that keeps clear of
 * them need not look at those patches. Later sides share it and add to it, which cannot make it wrong for earlier ones.
 */
export class Footprint {
  readonly ids = new Set<unknown>();
  readonly places = new Set<number>();
  /** No row of a witness is older. Until one expires, expiry has emptied no change. */
  earliestWitness = Infinity;
  #limit: number | undefined;

  /** Whether most of what it names may have left the history. */
  get isStale(): boolean {
    const size = this.ids.size + this.places.size;
    return size > (this.#limit ??= 2 * size + LEAST_GROWTH);
  }

  add(overrides: readonly Override[]): void {
    for (const { id, own } of overrides) {
      this.ids.add(id);
      if (own) this.places.add(own.place);
    }
  }

  addWitness(witness: readonly Override[]): void {
    this.add(witness);
    this.earliestWitness = Math.min(this.earliestWitness, earliestBirthIn(witness));
  }
}
