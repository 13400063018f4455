import type { Check } from '../../core/arguments.js';
import type { Definition } from '../../core/definition.js';
import { badArgument } from '../../core/errors.js';
import type { OpenWindows } from './open-windows.js';

// An operator knows a checkpoint through this file alone, so that an app which makes none does not bundle its code.

// A registered symbol, so that an app which loads both the ESM and the CommonJS build can mix them.
export const KEEPER: unique symbol = /* @__PURE__ */ Symbol.for('rxjs-knife.checkpoint');

/** The options that say where windows lie, with their defaults, and whether there is a `key`. */
export type Bounds = Readonly<Record<string, number | string | boolean>>;

/** The operator that a checkpoint is given to. */
export interface Owner {
  readonly operator: string;
  readonly bounds: Bounds;
  readonly definition: Definition<never, unknown>;
}

/** How far time has come. Each is `-Infinity` at first. */
export interface Times {
  /** The latest time of a thing. The clock may have taken stream time further. */
  readonly latest: number;
  readonly streamTime: number;
  readonly watermark: number;
}

export interface Progress extends Times {
  /** For how many ms no thing had come, under `idle`. */
  readonly idleTime: number;
}

/** The side of a checkpoint that faces its operator. */
export interface Keeper {
  /** Loads what it holds, if anything, into new windows. It throws if that is damaged, or is not this owner's. */
  load(owner: Owner, windows: OpenWindows): Progress | undefined;
  /** Follows a subscription until the function that it gives is called. It throws if it already follows one. */
  follow(owner: Owner, windows: OpenWindows, progress: () => Progress): () => void;
}

export const checkCheckpoint: Check = (operator, name, value) => {
  if (!(KEEPER in Object(value))) throw badArgument(operator, name, 'what checkpoint() gives', value);
};

export function keeperOf(checkpoint: object): Keeper {
  return Reflect.get(checkpoint, KEEPER) as Keeper;
}
