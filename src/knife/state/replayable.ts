// A subject runs its operators again and again on buffered values. These are the operators that cannot stand that.
import { hasTrait } from '../../views/compile.js';
import type { Operator } from '../../views/part.js';

export function readsClock(operators: readonly Operator[]): boolean {
  return operators.some((operator) => hasTrait(operator, 'readsClock'));
}

export function clockError(name: string): TypeError {
  return new TypeError(
    `${name}: an operator that reads the clock cannot be replayed on buffered values; ` +
      'give the subject a windowTime, or use the operator in subject.pipe',
  );
}

export function refuseCheckpoint(name: string, operators: readonly Operator[]): void {
  if (!operators.some((operator) => hasTrait(operator, 'hasCheckpoint'))) return;
  throw new TypeError(`${name}: an operator with a checkpoint cannot be replayed; use it in subject.pipe`);
}

export function refuseUnreplayable(name: string, operators: readonly Operator[]): void {
  refuseCheckpoint(name, operators);
  if (readsClock(operators)) throw clockError(name);
}
