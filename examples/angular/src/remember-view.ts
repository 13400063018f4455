import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { distinctUntilChanged, map, tap } from 'rxjs';
import type { KnifeSubject } from 'rxjs-knife';

/** Keeps a subject's controls and their history in `localStorage`. Call it once the controls are declared. */
export function rememberView<T>(subject: KnifeSubject<T>, name: string): void {
  try {
    const stored = localStorage.getItem(name);
    if (stored !== null) subject.restore(JSON.parse(stored));
  } catch (error) {
    // A restore that fails changes nothing.
    console.warn(`The stored view is not used: ${error}`);
  }

  subject.snapshots$
    .pipe(
      map(() => JSON.stringify(subject.save({ values: false }))),
      distinctUntilChanged(),
      tap((view) => localStorage.setItem(name, view)),
      takeUntilDestroyed(),
    )
    .subscribe({ error: (error) => console.warn(`The view is not stored: ${error}`) });
}
