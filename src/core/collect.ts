import type { Observable } from 'rxjs';
import type { Ending } from './inlet.js';

/** All that an observable gives during `subscribe`. If it has not ended by then, it is released and has no `ending`. */
export function collect<T>(source: Observable<T>): { values: T[]; ending?: Ending } {
  const values: T[] = [];
  let ending: Ending | undefined;
  source
    .subscribe({
      next: (value) => values.push(value),
      error: (error: unknown) => (ending = { error }),
      complete: () => (ending = {}),
    })
    .unsubscribe();
  return { values, ending };
}
