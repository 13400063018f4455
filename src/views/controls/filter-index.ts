import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import type { Stage as KernelStage } from '../../core/kernel.js';
import type { Table } from '../rows/scope.js';
import { giveOf, type Give } from '../stages/each.js';
import { ControlIndex, HIDDEN, PASSES, THREW, THROWN, tryApp } from './control-index.js';

/** Any filter. Nothing is known of its test, so each value of its control has an index that tests every row. */
export class FilterIndex extends ControlIndex {
  readonly #give: Give;

  constructor(table: Table, filter: KernelStage<unknown, unknown>) {
    super(table);
    this.#give = giveOf([filter]);
  }

  protected read(_: number, thing: unknown): number {
    const result = tryApp(this.#give, thing);
    if (result === THROWN) return THREW;
    return result === NOTHING ? HIDDEN : PASSES;
  }
}
