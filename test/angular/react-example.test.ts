// examples/react needs a browser too, so it is tested beside the Angular apps.
import { buildSync } from 'esbuild';
import { launch } from './browser.js';

const APP = `
  import { StrictMode } from 'react';
  import { createRoot } from 'react-dom/client';
  import { UndoSubject } from 'rxjs-knife';
  import { NoteEditor } from './examples/react/note-editor.jsx';

  window.note = new UndoSubject({ title: '' }, { equals: true, coalesce: 60_000 });
  const save = () => new Promise((accept, refuse) => (window.server = { accept, refuse }));
  window.root = createRoot(document.body.appendChild(document.createElement('main')));
  root.render(<StrictMode><NoteEditor note={note} save={save} /></StrictMode>);
`;

let browser;
let page;
let complaints;
beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser?.close());

beforeEach(async () => {
  const stdin = { contents: APP, loader: 'jsx', resolveDir: '.' };
  const [{ text }] = buildSync({ stdin, bundle: true, write: false, jsx: 'automatic' }).outputFiles;
  page = await browser.newPage();
  complaints = [];
  page.on('pageerror', (error) => complaints.push(error));
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  await page.addScriptTag({ content: text });
});
afterEach(() => expect(complaints).toEqual([]));

const type = (text) => page.getByLabel('Title').pressSequentially(text);
const click = (name) => page.getByRole('button', { name }).click();
const shown = async () => [
  await page.getByLabel('Title').inputValue(),
  ...(await page.locator('button:enabled').allTextContents()),
];

test('a typed word is one change, and the buttons follow', async () => {
  expect(await shown()).toEqual(['']);
  await type('Plan');
  expect(await shown()).toEqual(['Plan', 'Undo', 'Save']);
  await click('Undo');
  expect(await shown()).toEqual(['', 'Redo']);
  await click('Redo');
  expect(await shown()).toEqual(['Plan', 'Undo', 'Save']);
});

test('what is typed during a slow save stays dirty', async () => {
  await type('Plan');
  await click('Save');
  await page.getByLabel('Title').fill('Plans');
  await page.evaluate('server.accept()');
  expect(await shown()).toEqual(['Plans', 'Undo', 'Save']);
  await page.getByLabel('Title').fill('Plan');
  expect(await shown()).toEqual(['Plan', 'Undo']);
});

test('an accepted save is shown, though the value stays the same', async () => {
  await type('Plan');
  await click('Save');
  await page.evaluate('server.accept()');
  expect(await shown()).toEqual(['Plan', 'Undo']);
});

test('a refused save leaves the note dirty', async () => {
  await type('Plan');
  await click('Save');
  await page.evaluate('server.refuse(new Error("Offline"))');
  await page.getByText('Offline').waitFor();
  expect(await shown()).toEqual(['Plan', 'Undo', 'Save']);
});

test('unmounting lets go of the subject', async () => {
  await type('P');
  expect(await page.evaluate('[note.observed, (root.unmount(), note.observed)]')).toEqual([true, false]);
});
