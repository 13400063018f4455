import { concat, defer } from 'rxjs';
import { Stack } from '../algorithms/stack.js';
import { compile } from './compile.js';
import type { Operator, Part } from './part.js';
import { COPYING } from './plan.js';
import type { Padding } from './stages/pad.js';

/** Operators that were given together: as a step, as the value of a control, or to a select. It never changes. */
export interface Step {
  /** The real operators, as they were given. */
  readonly operators: readonly Operator[];
  /** The same, taken apart. */
  readonly parts: readonly Part[];
  /** Whether they work on copies of their input. */
  readonly copy: boolean;
  /** Whether a second run would give other objects, so that its results must be kept for `undo`. */
  readonly makesThings: boolean;
  /** The control that made it. */
  readonly control?: object;
  /** What calls of `append` and `prepend` have added. */
  readonly padding?: Padding;
}

export function stepOf(operators: readonly Operator[], copy: boolean, control?: object): Step {
  const parts = operators.length === 1 ? compile(operators[0]) : operators.flatMap(compile);
  return { operators, parts, copy, makesThings: parts.some(({ picks }) => copy || !picks), control };
}

/** The parts of a real run of steps. */
export function partsOf(steps: readonly Step[]): Part[] {
  return steps.flatMap(({ parts, copy }) => (copy ? [COPYING, ...parts] : parts));
}

/** Any number of `append` and `prepend` calls in a row. One more call costs only its own things. */
export class PaddingStep implements Step {
  readonly copy = false;
  readonly makesThings = false;
  readonly padding: Padding;

  constructor(earlier: Padding | undefined, things: readonly unknown[], atFront: boolean) {
    let { front, back } = earlier ?? { front: new Stack(), back: new Stack() };
    if (atFront) for (const thing of [...things].reverse()) front = front.push(thing);
    else for (const thing of things) back = back.push(thing);
    this.padding = { front, back };
  }

  get operators(): Operator[] {
    const { front, back } = this.padding;
    return [(source) => defer(() => concat(front.toArray().reverse(), source, back.toArray()))];
  }

  get parts(): Part[] {
    return [{ operator: this.operators[0], traits: {}, reads: 'as they come', gives: 'many' }];
  }
}
