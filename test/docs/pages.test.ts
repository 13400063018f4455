import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { PAGES } from './examples.js';

const read = (path) => readFileSync(path, 'utf8');

test('the README links to every page', () => {
  expect(PAGES.filter((page) => page !== 'README.md' && !read('README.md').includes(`](${page})`))).toEqual([]);
});

describe('the guides', () => {
  const guides = PAGES.filter((page) => /^docs.(?!(reference|formats|architecture|performance)\.md)/.test(page));

  test('are at most 15 pages and 17,000 words, code included', () => {
    expect(guides.length).toBeLessThanOrEqual(15);
    expect(guides.flatMap((page) => read(page).match(/\S+/g)).length).toBeLessThanOrEqual(17_000);
  });

  test.each(guides)('%s calls a value a value or a row', (page) => {
    const prose = read(page).replace(/```.*?```|`[^`\n]+`/gs, '');
    expect(prose.match(/.*\b(thing|item)s?\b.*/gi) ?? []).toEqual([]);
  });
});

test('each name that RxJS also has is in the table of those', () => {
  const listed = Array.from(read('docs/operators.md').matchAll(/^\| `(\w+)`/gm), ([, name]) => name);
  expect(listed.sort()).toEqual(
    Object.keys(k)
      .filter((name) => name in rx)
      .sort(),
  );
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const anchorsOf = (path) =>
    read(path)
      .match(/(?<=^#+ ).*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const prose = read(page).replace(/`[^`\n]+`/g, '');
  const broken = Array.from(prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)).filter(([, file, anchor]) => {
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
