import type { OperatorFunction } from 'rxjs';
import type { Callback } from '../../core/arguments.js';
import { collect } from '../../core/collect.js';
import { sourceOf } from '../../core/source-of.js';

/** How the next `get` or `peek` presents the things. */
export interface Reading {
  readonly wrapper?: Callback;
  /** The wrapper converts one value, and so is given what `get` would give rather than always an array. */
  readonly converts?: boolean;
  readonly each?: boolean;
}

export function present(things: unknown[], { wrapper, converts, each }: Reading): unknown {
  if (!wrapper) return loneOrAll(things);
  if (each) return loneOrAll(things.map((thing) => wrapper(thing)));
  return wrapper(converts ? loneOrAll(things) : things);
}

function loneOrAll(things: unknown[]): unknown {
  return things.length === 1 ? things[0] : things;
}

/** A text conversion as a function of one value. */
export function converter(operator: OperatorFunction<unknown, unknown>): Callback {
  return (value) => {
    const { values, ending = {} } = collect(operator(sourceOf([value])));
    if ('error' in ending) throw ending.error;
    // Bytes that stop in the middle of a character give its replacement apart.
    return values.length === 1 ? values[0] : (values as string[]).join('');
  };
}
