import type { Observable } from 'rxjs';
import type { Definition } from './aggregate.js';
import type { Fused } from './kernel.js';

/** What `KnifeSubject` must know of a stage to keep its result current without running it again. */
export interface Traits {
  /** The end of the input adds nothing to the output. */
  readonly perThing?: boolean;
  /** Present where the output may be too much to hold: past this many values, take it never to end. */
  readonly vast?: number;
  readonly aggregate?: Definition<never, unknown>;
}

/** Unlike `instanceof`, this holds between the ESM and the CommonJS build, and pulls no kernel into a bundle. */
export function isFused(source: Observable<unknown>): source is Fused<unknown, unknown> {
  return 'traits' in source;
}
