// Prints a server render under zone.js. With `control`, it renders on RxJS's own scheduler, and says if that hangs.
import 'zone.js/node';
import '@angular/compiler';
import { NgZone, provideZoneChangeDetection, type Provider } from '@angular/core';
import { bootstrapApplication, type BootstrapContext } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { asyncScheduler } from 'rxjs';
import { Alerts, SCHEDULER } from './alerts';

declare const process: { argv: string[]; exit(): never };

const isControl = process.argv.includes('control');
const scheduler: Provider[] = isControl ? [{ provide: SCHEDULER, useValue: asyncScheduler }] : [];

async function bootstrap(context: BootstrapContext) {
  const providers = [provideZoneChangeDetection(), provideServerRendering(), scheduler];
  const appRef = await bootstrapApplication(Alerts, { providers }, context);
  console.log(`The render waits for timers: ${appRef.injector.get(NgZone).hasPendingMacrotasks}`);
  if (isControl) process.exit();
  return appRef;
}

renderApplication(bootstrap, { document: '<app-root></app-root>' }).then(console.log);
