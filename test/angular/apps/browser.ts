// Angular's own packages are compiled only in part, and this finishes them.
import '@angular/compiler';
import * as http from '@angular/common/http';
import * as core from '@angular/core';
import * as forms from '@angular/forms';
import { bootstrapApplication } from '@angular/platform-browser';
import * as rx from 'rxjs';
import * as k from 'rxjs-knife';
import * as entry from 'rxjs-knife/angular';
import { Alerts } from './alerts';
import { manual } from './dist/manual';
import { EmptyFields } from './empty-fields';
import { Forms } from './forms';
import { Tables } from './tables';

const APPS: Record<string, core.Type<unknown>> = { Alerts, EmptyFields, Forms, Tables };

let appRef: core.ApplicationRef | undefined;

/** Starts an app in place of the last, and leaves it where the tests' scripts find it. */
async function start(name: string): Promise<void> {
  appRef?.destroy();
  document.body.innerHTML = '<app-root></app-root>';
  const providers = 'Zone' in globalThis ? [core.provideZoneChangeDetection()] : [];
  appRef = await bootstrapApplication(APPS[name], { providers });
  // The tests destroy this injector, while the app goes on.
  const injector = core.createEnvironmentInjector([], appRef.injector);
  Object.assign(globalThis, { appRef, injector, app: appRef.components[0].instance });
}

Object.assign(globalThis, { start, manual, core, forms, http, rx, k, ...entry });
