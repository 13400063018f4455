import type { OperatorFunction } from 'rxjs';
import { collect } from '../../core/collect.js';
import { applyOperator } from '../../core/inlet.js';
import { Log } from './log.js';
import { replayOf, type Outcome } from './things.js';

export type Operator = OperatorFunction<unknown, unknown>;

/** Each operator deepens the call stack by up to some twenty frames. */
export const OPERATORS_PER_STACK = 100;

/** A link in a list of steps, which points to the one before it. States share their earlier steps. */
export interface Step {
  readonly parent: Step | undefined;
  readonly operator: Operator;
  /** Present where the step may give more things than can be held: the most to take from it. */
  readonly most?: number;
  /** How many operators the list has up to here. */
  readonly count: number;
  /** What this step gives, or `undefined` if that is more than `most` things. */
  run(input: Outcome, most?: number): Outcome | undefined;
}

/** The steps of a list, first to last. */
export function listOf(last: Step | undefined): Step[] {
  const steps: Step[] = [];
  for (; last; last = last.parent) steps.push(last);
  return steps.reverse();
}

export function compose(operators: readonly Operator[]): Operator {
  return (source) => operators.reduce((piped, operator) => applyOperator('KnifeSubject', operator, piped), source);
}

/** Runs an operator over the whole of its input. */
export function runAfresh(operator: Operator, input: Outcome, most = Infinity): Outcome | undefined {
  const { values, ending = { error: new TypeError('KnifeSubject: an operator did not finish synchronously') } } =
    collect(operator(replayOf(() => input)), most);
  if (values.length > most) return undefined;
  return { things: new Log([values], values.length), failure: 'error' in ending ? ending : undefined };
}
