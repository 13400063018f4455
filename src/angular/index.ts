export { bindControl } from './bind-control.js';
export { controlSignal } from './control-signal.js';
export { dataSource } from './data-source.js';
export { outsideZone } from './outside-zone.js';

export type { InjectorOptions } from './injector.js';
