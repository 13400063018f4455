// Usage: npm run bench:dashboard. It drives the production build of examples/angular in Chromium.
/* global document, window, requestAnimationFrame */
import { launch, serve } from '../test/angular/browser.js';
import { header, print, verdict } from './table.js';

const TARGET_MS = 50;
const ROWS = 100_000;

/** Runs in the page. Times each such event from its creation until the frame that shows its effect has been drawn. */
function timeEvents(type) {
  const view = () => Array.from(document.querySelectorAll('h2, [aria-sort]'), (node) => node.outerHTML).join();
  const before = view();
  const time = ({ timeStamp }) => {
    window.timing = new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      const check = () => (view() === before ? requestAnimationFrame(check) : port2.postMessage(null));
      // A message that is posted in a frame's callback arrives when that frame's layout and paint are done.
      port1.onmessage = () => resolve(performance.now() - timeStamp);
      requestAnimationFrame(check);
    });
  };
  // The window hears the event last, so in each frame Angular draws before the check.
  window.addEventListener(type, time, { once: true });
}

async function timed(page, type, act) {
  // A pause of its own for each action, so that actions meet the feed's batches at every phase.
  await page.waitForTimeout(20 + Math.random() * 100);
  await page.evaluate(timeEvents, type);
  await act();
  return page.evaluate(() => window.timing);
}

/** Draws a brush from the left end of the magnitudes, a bar at a time: out over the tall bars and back, three times. */
async function dragBrush(page) {
  const bars = await page.getByRole('list', { name: 'by magnitude' }).getByRole('listitem').all();
  const boxes = await Promise.all(bars.slice(0, 13).map((bar) => bar.boundingBox()));
  const moveTo = ({ x, y, width, height }) => page.mouse.move(x + width / 2, y + height / 2);
  const sweep = [...boxes.slice(1), ...boxes.slice(0, -1).reverse()];
  await moveTo(boxes[0]);
  const press = await timed(page, 'pointerdown', () => page.mouse.down());
  const moves = [];
  for (const box of [...sweep, ...sweep, ...sweep]) moves.push(await timed(page, 'pointermove', () => moveTo(box)));
  await page.mouse.up();
  await page.getByRole('button', { name: 'Reset', exact: true }).click();
  return { press, moves };
}

/** Sorts all rows by each of these columns both ways, in so many rounds. */
async function clickHeaders(page, rounds, ...columns) {
  const times = [];
  for (let round = 0; round < rounds; round++) {
    for (const name of columns.flatMap((column) => [column, column])) {
      const { x, y, width, height } = await page.getByRole('button', { name, exact: true }).boundingBox();
      times.push(await timed(page, 'click', () => page.mouse.click(x + width / 2, y + height / 2)));
    }
  }
  return times;
}

function report(action, times) {
  const sorted = times.toSorted((a, b) => a - b);
  const [median, most, slowest] = [0.5, 0.95, 1].map((share) => sorted[Math.ceil(share * sorted.length) - 1]);
  const ms = (time) => `${time.toFixed(0)} ms`;
  print(action, times.length, verdict(ms(median), median < TARGET_MS), ms(most), ms(slowest));
}

const site = await serve('examples/angular/dist/dashboard/browser');
const browser = await launch();
try {
  const page = await browser.newPage({ viewport: { width: 1180, height: 900 } });
  await page.goto(site.url);
  await page.getByRole('switch').click();
  const isFlowing = (rows) => Number(document.querySelector('#received').textContent.replaceAll(',', '')) > rows + 2000;
  await page.waitForFunction(isFlowing, ROWS, { timeout: 120_000 });

  const { press, moves } = await dragBrush(page);
  const byNumber = await clickHeaders(page, 5, 'magnitude', 'depth', 'time');
  const byText = await clickHeaders(page, 15, 'place');
  console.log(`Chromium ${browser.version()}`);
  header('Action', 'Times', 'Median', '95th percentile', 'Slowest');
  report('A brush moves by one bar', moves);
  report('A click sorts by a number', byNumber);
  report('A click sorts by text', byText);
  console.log(`\nThe first press on a histogram, which builds its index, took ${press.toFixed(0)} ms.`);
} finally {
  await browser.close();
  site.close();
}
