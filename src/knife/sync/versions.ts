import { comparable, isMissing } from '../../core/order.js';

/** Tells late news from new by the rows' versions. With no `version`, all news is new. */
export class Versions {
  /** The latest version of each key whose known row does not show it, as after the user's deletion. */
  readonly #outliving = new Map<unknown, unknown>();

  constructor(private readonly version: ((row: unknown) => unknown) | undefined) {}

  /** Whether a row is newer than the known one, or `undefined` if there is no telling. */
  isNewer(id: unknown, row: unknown, known: unknown): boolean | undefined {
    return isAbove(this.#of(row), greater(this.#of(known), this.#outliving.get(id)));
  }

  isAbove(row: unknown, other: unknown): boolean {
    return isAbove(this.#of(row), this.#of(other)) ?? false;
  }

  /** The known row of a key has become `known`, where the server has had these rows before. */
  keepLatest(id: unknown, known: unknown, ...earlier: unknown[]): void {
    const latest = earlier.map((row) => this.#of(row)).reduce(greater, this.#outliving.get(id));
    if (latest === undefined || isAbove(latest, this.#of(known)) === false) this.#outliving.delete(id);
    else this.#outliving.set(id, latest);
  }

  /** The keys whose versions it holds. */
  ids(): unknown[] {
    return [...this.#outliving.keys()];
  }

  forget(id: unknown): void {
    this.#outliving.delete(id);
  }

  clear(): void {
    this.#outliving.clear();
  }

  #of(row: unknown): unknown {
    const version = row === undefined ? undefined : this.version?.(row);
    return isMissing(version) ? undefined : comparable(version);
  }
}

function isAbove(a: unknown, b: unknown): boolean | undefined {
  return a === undefined || b === undefined ? undefined : (a as number) > (b as number);
}

function greater(a: unknown, b: unknown): unknown {
  return a === undefined || isAbove(b, a) ? b : a;
}
