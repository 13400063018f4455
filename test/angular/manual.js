import { readFileSync } from 'node:fs';

const page = readFileSync('docs/angular.md', 'utf8');

export const EXAMPLES = Array.from(page.matchAll(/^```ts\n(.*?)^```/gms), ([, code]) => code);
