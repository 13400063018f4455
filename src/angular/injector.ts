import { assertInInjectionContext, DestroyRef, inject, Injector } from '@angular/core';
import { Subscription } from 'rxjs';
import { readOptions, type Check } from '../core/arguments.js';
import { badArgument } from '../core/errors.js';

export interface InjectorOptions {
  /** Needed outside an injection context. What the function makes ends when this injector is destroyed. */
  readonly injector?: Injector;
}

/** A check that an object has the members that we use. */
export function objectWith(expected: string, ...members: string[]): Check {
  return (caller, name, value) => {
    if (!members.every((member) => member in Object(value))) throw badArgument(caller, name, expected, value);
  };
}

export const checkInjector: Check = /* @__PURE__ */ objectWith('an Injector', 'get');

/** The injector that was given, or else that of the injection context. */
export function injectorOf(name: string, options: InjectorOptions | undefined): Injector {
  const { injector } = readOptions<InjectorOptions>(name, options, { injector: checkInjector });
  if (injector) return injector;
  try {
    assertInInjectionContext(injectorOf);
  } catch (cause) {
    // Angular's own error has no text in a production build.
    throw new Error(`${name}: outside an injection context, pass { injector } (NG0203)`, { cause });
  }
  return inject(Injector);
}

/** A subscription that ends when the injector is destroyed. */
export function lifetimeOf(injector: Injector): Subscription {
  const lifetime = new Subscription();
  injector.get(DestroyRef).onDestroy(() => lifetime.unsubscribe());
  return lifetime;
}
