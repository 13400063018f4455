import type { Check } from '../../core/arguments.js';
import type { Definition } from '../../core/definition.js';
import { badArgument } from '../../core/errors.js';
import type { Times } from './stream-time.js';

// An operator knows a checkpoint through this file alone, so that an app which makes none does not bundle its code.

// A registered symbol, so that an app which loads both the ESM and the CommonJS build can mix them.
export const KEEPER: unique symbol = /* @__PURE__ */ Symbol.for('rxjs-knife.checkpoint');

/** The options that give what is held its meaning, such as where windows lie, with their defaults. */
export type CheckpointBounds = Readonly<Record<string, number | string | boolean>>;

/** The operator that a checkpoint is given to. */
export interface Owner {
  readonly operator: string;
  readonly bounds: CheckpointBounds;
  /** Its aggregate, if it has one. */
  readonly definition?: Definition<never, unknown>;
}

export interface CheckpointProgress extends Times {
  /** For how many ms no thing had come, under `idle`. */
  readonly idleTime: number;
}

/** What an operator holds, as a checkpoint sees it. */
export interface Savable {
  save(): unknown;
  load(state: unknown): void;
}

/** Where an earlier run stopped. */
export interface EarlierRun {
  readonly progress: CheckpointProgress;
  /** Loads what it held into a new logic. It throws if that is damaged. */
  restore(logic: Savable): void;
}

/** The side of a checkpoint that faces its operator. */
export interface Keeper {
  /** What it holds, if anything. It throws if that is not this owner's. */
  recall(owner: Owner): EarlierRun | undefined;
  /** Follows a subscription until the function that it gives is called. It throws if it already follows one. */
  follow(owner: Owner, logic: Savable, progress: () => CheckpointProgress): () => void;
}

export const checkCheckpoint: Check = (operator, name, value) => {
  if (!(KEEPER in Object(value))) throw badArgument(operator, name, 'what checkpoint() gives', value);
};

export function keeperOf(checkpoint: object): Keeper {
  return Reflect.get(checkpoint, KEEPER) as Keeper;
}
