// Tests in real Angular apps, and of the manual's examples for a browser. They need one, so `npm test` leaves them out.
import { transform } from '../../jest.config.js';

export default {
  rootDir: '../..',
  roots: ['test/angular'],
  globalSetup: '<rootDir>/test/angular/build-apps.js',
  // Each file starts a browser, and spends much of its time waiting for it.
  maxWorkers: 2,
  testTimeout: 300_000,
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: transform(),
};
