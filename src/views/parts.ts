import { Observable, type OperatorFunction } from 'rxjs';
import { applyOperator } from '../core/inlet.js';
import { isFused, operate, type Stage } from '../core/kernel.js';
import type { Traits } from '../core/traits.js';
import { keepsState } from './keeps-state.js';

export type Operator = OperatorFunction<unknown, unknown>;

/** Each operator deepens the call stack by up to some twenty frames. */
export const OPERATORS_PER_STACK = 100;

/** One stage of this library, with what it says of itself; or another's operator, of which nothing is known. */
export interface Part {
  readonly operator: Operator;
  readonly stage?: Stage<unknown, unknown>;
  readonly traits: Traits;
  /** The stages inside one that had to stay whole. */
  readonly inside?: readonly Part[];
}

export function compose(operators: readonly Operator[]): Operator {
  return (source) => operators.reduce((piped, operator) => applyOperator('KnifeSubject', operator, piped), source);
}

/**
 * Takes an operator apart, by applying it to a probe and walking back from the result. So `pipe(sort(), first(3))` is
 * two parts. The walk cannot see past another's operator: that, with all before it, is the first part.
 */
export function partsOf(operator: Operator): Part[] {
  const probe = new Observable();
  const parts: Part[] = [];
  let piped = applyOperator('KnifeSubject', operator, probe);
  for (; isFused(piped); piped = piped.upstream) {
    const { stage, traits } = piped;
    parts.push({ operator: operate(stage, traits), stage, traits });
  }
  const stages = parts.length;
  if (piped !== probe) parts.push({ operator: (source) => upstreamOf(operator(source), stages), traits: {} });
  parts.reverse();
  // A vast stage has to be seen, or nothing would stop it.
  const staysWhole = stages > 0 && !parts.some(({ traits }) => traits.vast) && keepsState(operator);
  return staysWhole ? [{ operator, traits: {}, inside: parts }] : parts;
}

function upstreamOf(piped: Observable<unknown>, stages: number): Observable<unknown> {
  for (; stages > 0 && isFused(piped); stages--) piped = piped.upstream;
  return piped;
}

/** Whether one of this library's operators in it reads a clock, however deep inside. */
export function readsClock(operator: Operator): boolean {
  let piped: Observable<unknown> | undefined = applyOperator('KnifeSubject', operator, new Observable());
  // RxJS's own operators leave a trail too, in `source`.
  for (; piped; piped = isFused(piped) ? piped.upstream : piped.source) {
    const { readsClock: reads, inner = [] } = isFused(piped) ? piped.traits : ({} as Traits);
    if (reads || (inner as Operator[]).some(readsClock)) return true;
  }
  return false;
}

/** Whether it may leave its input before the end. Of a part with no role, that has to be assumed. */
export function mayStop({ traits: { role } }: Part): boolean {
  if (role?.kind === 'aggregate') return role.definition.create().settled !== undefined;
  if (role?.kind === 'slice') return role.stop < Infinity;
  if (role?.kind === 'at') return role.n >= 0;
  return !role;
}

/** Whether it reads all of its input before it gives anything. */
export function needsAll(part: Part): boolean {
  const { role } = part.traits;
  switch (role?.kind) {
    case 'sort':
    case 'reverse':
    case 'last':
    case 'group':
      return true;
    case 'at':
    case 'aggregate':
      return !mayStop(part);
    case 'perKey':
      return firstToDecide(partsOf(role.operator as Operator)) === 'needs all';
    default:
      return false;
  }
}

/** How much of their input parts in a row read is decided by the first that does not simply pass things on. */
export function firstToDecide(parts: readonly Part[]): 'needs all' | 'may stop' | undefined {
  for (const part of parts) {
    if (needsAll(part)) return 'needs all';
    if (mayStop(part)) return 'may stop';
  }
  return undefined;
}

/** Whether it holds on to every thing of its input. */
export function holdsAll({ traits: { role } }: Part): boolean {
  return role?.kind === 'sort' || role?.kind === 'reverse' || role?.kind === 'group';
}

/** Whether it gives only things of its input, which it picks or puts in order. */
export function onlyPicks({ traits: { role } }: Part): boolean {
  if (role?.kind === 'each') return role.isFilter === true;
  return role !== undefined && ['sort', 'reverse', 'slice', 'last', 'unique'].includes(role.kind);
}
