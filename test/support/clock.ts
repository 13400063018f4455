import { VirtualTimeScheduler } from 'rxjs';

/** A virtual clock that a test moves by hand. */
export class HandClock extends VirtualTimeScheduler {
  /** Lets this many ms pass, and runs the timers that are due in them. */
  pass(ms) {
    this.maxFrames = this.frame + ms;
    this.flush();
    this.frame = this.maxFrames;
  }
}
