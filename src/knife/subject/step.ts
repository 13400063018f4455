import { NEVER, type Observable, type OperatorFunction } from 'rxjs';
import { collect, sourceOf } from '../../core/collect.js';
import { applyOperator } from '../../core/inlet.js';
import { Fused } from '../../core/kernel.js';
import { Cursor } from './cursor.js';
import { Log, WHOLE_ARRAY } from './log.js';
import type { Outcome, Things } from './things.js';

export type Operator = OperatorFunction<unknown, unknown>;

/** A link in a list of steps, which points to the one before it. States share their earlier steps. */
export interface Step {
  readonly parent: Step | undefined;
  readonly operator: Operator;
  /** What this step and those before it gave, by the values that they were given. */
  known?: WeakMap<Things, Outcome>;
  /** Present where the step may give more things than can be held: the most to take from it. */
  readonly most?: number;
  /** How many operators the list has up to here. */
  readonly count: number;
  /** What this step gives, or `undefined` if that is more than `most` things. */
  run(input: Outcome, most?: number): Outcome | undefined;
}

/** A step of operators. It advances value by value if they allow it, and otherwise runs them afresh. */
export function operatorStep(parent: Step | undefined, operator: Operator, size: number): Step {
  let advances = true;
  let most: number | undefined;
  const end = operator(NEVER);
  let source = end;
  for (; source instanceof Fused; source = source.upstream as Observable<unknown>) {
    const { perThing, aggregate, vast } = source.traits;
    advances &&= perThing || (source === end && !!aggregate);
    most ??= vast;
  }
  let cursor: Cursor | undefined;
  const advance = (input: Outcome): Outcome => {
    if (!cursor?.canReach(input.things)) cursor = new Cursor(operator);
    return cursor.advance(input);
  };
  const run: Step['run'] = advances && source === NEVER ? advance : (input, limit) => runAfresh(operator, input, limit);
  return { parent, operator, most, run, count: (parent?.count ?? 0) + size };
}

export function runAfresh(operator: Operator, { things, failure }: Outcome, most = Infinity): Outcome | undefined {
  const { values, ending = unfinished() } = collect(operator(sourceOf(things, failure)), most);
  if (values.length > most) return undefined;
  return { things: new Log([values], values.length, WHOLE_ARRAY), failure: 'error' in ending ? ending : undefined };
}

function unfinished(): { error: Error } {
  return { error: new TypeError('KnifeSubject: an operator did not finish synchronously, as a step or select must') };
}

export function compose(operators: readonly Operator[]): Operator {
  return (source) => operators.reduce((piped, operator) => applyOperator('KnifeSubject', operator, piped), source);
}

/** The steps of a list, first to last. */
export function listOf(last: Step | undefined): Step[] {
  const steps: Step[] = [];
  for (; last; last = last.parent) steps.push(last);
  return steps.reverse();
}
