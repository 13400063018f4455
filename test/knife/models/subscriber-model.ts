import * as rx from 'rxjs';
import { record } from '../../support/run.js';
import { sameState, valuesOf } from './subject-model.js';

/** A subscriber of the naive subject. For each piece of news, it runs the steps over all that it has been fed. */
export class NaiveSubscriber {
  values = [];
  ending = undefined;

  constructor(subject) {
    this.subject = subject;
    this.start(subject.state);
    this.take(this.heard(rx.NEVER), 0);
    this.heardOf = subject.emitted.length;
    this.catchUp(subject);
  }

  catchUp(subject) {
    for (const { value, before, changed } of subject.emitted.slice(this.heardOf)) {
      const sofar = this.silently(before, changed);
      this.fed = [...this.fed, value];
      this.hasMovedOn = true;
      if (!sofar.ending) this.take(this.heard(rx.NEVER), sofar.values.length);
    }
    this.heardOf = subject.emitted.length;
    if (!subject.ending) return;
    const sofar = this.silently(subject.state, subject.changed);
    const end = subject.ending === 'complete' ? rx.EMPTY : rx.throwError(() => subject.ending.error);
    if (!sofar.ending) this.take(this.heard(end), sofar.values.length);
    this.ending ??= subject.ending;
  }

  start(state) {
    this.state = state;
    this.fed = valuesOf(state);
    this.hasMovedOn = false;
  }

  /** What the steps give for the values so far, none of which is sent again. */
  silently(state, changed) {
    // Expiry is no change, so it alone does not make a subscriber forget what it was fed.
    if (changed && (this.hasMovedOn || !sameState(state, this.state))) this.start(state);
    const sofar = this.heard(rx.NEVER);
    if (sofar.ending?.error) this.ending ??= sofar.ending;
    return sofar;
  }

  heard(end) {
    return record(rx.concat(this.fed, end).pipe(...this.subject.operatorsOf(this.state)));
  }

  take({ values, ending }, skipped) {
    if (this.ending) return;
    this.values.push(...values.slice(skipped));
    this.ending = ending;
  }
}
