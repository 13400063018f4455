import { comparable, isMissing } from '../../core/order.js';
import { reportUnhandled } from '../../core/turns.js';

/** Whether one version is above another, or `undefined` if there is no telling, as between a date and its text. */
export function isAbove(a: unknown, b: unknown): boolean | undefined {
  if ((a as number) > (b as number)) return true;
  return (a as number) <= (b as number) ? false : undefined;
}

/** The versions of the server's rows, which tell late news from new. With no `version`, each is `undefined`. */
export class Versions {
  /** The latest version of each key whose known row does not show it, as after the user's deletion. */
  readonly #outliving = new Map<unknown, unknown>();

  constructor(private readonly version: ((row: unknown) => unknown) | undefined) {}

  /** For news, whose caller can be told if `version` throws. */
  read(row: unknown): unknown {
    const version = row === undefined ? undefined : this.version?.(row);
    return isMissing(version) ? undefined : comparable(version);
  }

  /** An answer must be taken whatever `version` makes of it, so a throw is reported and counts as no version. */
  of(row: unknown): unknown {
    try {
      return this.read(row);
    } catch (error) {
      return reportUnhandled(error);
    }
  }

  /** The latest version that a key is known to have had. */
  latest(id: unknown, known: unknown): unknown {
    const [shown, outliving] = [this.of(known), this.#outliving.get(id)];
    return shown === undefined || isAbove(outliving, shown) ? outliving : shown;
  }

  /** Remembers a key's version, unless its known row has that one or a later. */
  remember(id: unknown, version: unknown, known: unknown): void {
    if (version === undefined || isAbove(version, this.of(known)) === false) this.#outliving.delete(id);
    else this.#outliving.set(id, version);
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
}
