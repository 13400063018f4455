import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

export const PAGES = ['README.md', 'CONTRIBUTING.md', ...filesIn('docs', '.md')];

function examplesIn(files, pattern, clean) {
  return files.flatMap((file) => {
    const text = readFileSync(file, 'utf8');
    return Array.from(text.matchAll(pattern), ({ 1: code, index }) => ({
      place: `${file}:${text.slice(0, index).split('\n').length}`,
      code: clean(code),
    }));
  });
}

// The reference repeats the doc comments and its notes.
const written = [
  ...PAGES.filter((page) => !page.endsWith('reference.md')),
  ...filesIn('scripts/reference-notes', '.md'),
];

/** Every example in the README, the docs and the doc comments. */
export const EXAMPLES = [
  ...examplesIn(written, /^```(?:tsx?|js|typescript|javascript)\n(.*?)^```/gms, (code) => code),
  ...examplesIn(filesIn('src', '.ts'), /@example\n(.*?)\*\//gs, (code) => code.replace(/^ *\* ?/gm, '')),
];

export const hasImports = (code) => /^import /m.test(code);
export const needsAngular = (code) => /@angular\/|rxjs-knife\/angular/.test(code);
export const hasJsx = (code) => code.includes(`from 'react'`);
export const needsRedis = (code) => /from '(io)?redis'/.test(code);
export const needsBrowser = (code) => code.includes('document.createElement');

/** A comment that states a result, as runner.ts describes. */
export const CLAIM = /\/\/ (→|throws|prints|later prints) (.*(?:\n *\/\/ {3}.*)*)/g;

/** The values of a claim, as the code of an array. */
export const listOf = (stated) => `[${stated === 'nothing' ? '' : stated.replace(/\n *\/\//g, '')}]`;

/** All the values that an example says it prints, in order. */
export function statedOutput(code) {
  const claims = Array.from(code.matchAll(CLAIM)).filter(([, kind]) => kind.endsWith('prints'));
  return claims.flatMap(([, , stated]) => Function(`return ${listOf(stated)}`)());
}
