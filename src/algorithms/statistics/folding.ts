import type { Mergeable } from './accumulator.js';
import { field } from './state.js';

interface FoldRules<T, S, R> {
  readonly initial: () => S;
  readonly add: (state: S, thing: T) => S;
  readonly merge: (earlier: S, later: S) => S;
  readonly result: (state: S) => R;
}

/** An accumulator made of a user's pure functions. */
export class Folding<T, S, R> implements Mergeable<T, R> {
  private state: S;

  constructor(private readonly rules: FoldRules<T, S, R>) {
    this.state = rules.initial();
  }

  add(thing: T): void {
    this.state = this.rules.add(this.state, thing);
  }

  merge(later: Folding<T, S, R>): void {
    this.state = this.rules.merge(this.state, later.state);
  }

  result(): R {
    return this.rules.result(this.state);
  }

  save(): unknown {
    return { value: this.state };
  }

  load(state: unknown): void {
    this.state = field<S>(state, 'value');
  }
}
