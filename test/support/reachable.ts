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

  async reachable() {
    // A WeakRef keeps its object until the task that made or read it is over.
    await new Promise((resolve) => setImmediate(resolve));
    collectGarbage();
    return this.#refs.map((ref) => ref.deref()).filter(Boolean);
  }
}
