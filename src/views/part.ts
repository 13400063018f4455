import type { OperatorFunction } from 'rxjs';
import type { KernelStage } from '../core/kernel.js';
import type { Traits } from '../core/traits.js';
import type { Plan } from './stage.js';

export type Operator = OperatorFunction<unknown, unknown>;

/** All that the views know of an operator. `compile.ts` has these for each role, or a plugin brings them. */
export interface Facts {
  /** How to keep it current. With none, the real operator is run again. */
  readonly plan?: Plan;
  /** Why it has to start over when a row leaves, if it does. */
  readonly rerunReason?: string;
  /** Whether it passes things on as they come, may leave its input early, or gives nothing before the end. */
  readonly reads: 'as they come' | 'may stop' | 'all';
  /** How many things it gives at most. */
  readonly gives: 'one' | 'one for each' | 'many';
  /** It gives only things that exist already, so every run gives the very same ones. */
  readonly picks?: boolean;
  /**
   * The real operator emits for a thing just as that thing comes, and its stage keeps the thing's slot. `perKey` needs
   * this to find the row at which a key stops. If in doubt, leave it out.
   */
  readonly emitsOnArrival?: boolean;
  /** Its stage has `stoppedAt`, the row after which the real operator would want no more. */
  readonly reportsStopRow?: boolean;
  /** It emits, or ends, before it has had a thing. */
  readonly actsAtOnce?: boolean;
  /** It holds on to every thing of its input. */
  readonly holdsAll?: boolean;
  /** Its callback is one that programs use to change a thing in place. */
  readonly mayChangeThings?: boolean;
}

/** One operator of this library, or another's operator, which cannot be taken apart. */
export interface Part extends Facts {
  readonly operator: Operator;
  readonly traits: Traits;
  /** Present for an operator of this library. */
  readonly kernelStage?: KernelStage<unknown, unknown>;
  /** For a function of the source that makes operators of this library: what one call of it made. */
  readonly inside?: readonly Part[];
}

/** Of an operator with no role, the worst has to be assumed. */
export function unknownFacts(rerunReason: string): Facts {
  return { rerunReason, reads: 'may stop', gives: 'many', mayChangeThings: true };
}

/** How much of their input parts in a row read. The first that does not simply pass things on decides. */
export function readsOf(parts: readonly Facts[]): Facts['reads'] {
  return parts.find(({ reads }) => reads !== 'as they come')?.reads ?? 'as they come';
}

/** Whether it gives at most one thing for each, from that thing alone. */
export function isPlainEach({ traits, plan }: Part): boolean {
  return traits.role?.kind === 'each' && plan !== undefined;
}
