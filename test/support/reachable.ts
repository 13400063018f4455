import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** Watches objects without holding them, to learn which of them something else still holds. */
export class Watched {
  #refs = [];

  add(object) {
    this.#refs.push(new WeakRef(object));
    return object;
  }

  /** A compilation in the background holds the objects that it has seen, so any that are left get some time to go. */
  async reachable({ maxTries = 5 } = {}) {
    for (let tries = 1; ; tries++) {
      // A WeakRef keeps its object until the task that made or read it is over.
      await new Promise((resolve) => setTimeout(resolve, tries > 1 ? 50 : 0));
      collectGarbage();
      if (tries === maxTries || !this.#refs.some((ref) => ref.deref())) break;
    }
    return this.#refs.map((ref) => ref.deref()).filter(Boolean);
  }
}
