// Streams a week of earthquakes through the operators. Data: the U.S. Geological Survey, public domain.
import { readFileSync } from 'node:fs';
import { from, lastValueFrom, Subject, toArray } from 'rxjs';
import { binarySwitch, count, filter, KnifeSubject, max, median, moving, sum, switchBlock } from 'rxjs-knife';
import { approxDistinct, perWindow, size, summary } from 'rxjs-knife';

const file = new URL('../../node_modules/vega-datasets/data/earthquakes.json', import.meta.url);
const quakes = JSON.parse(readFileSync(file, 'utf8'))
  .features.map((feature) => feature.properties)
  .sort((a, b) => a.time - b.time);

const of = (...operators) => lastValueFrom(from(quakes).pipe(...operators));
const figure = (n) => n.toLocaleString('en');
const show = (label, text) => console.log(`  ${label.padEnd(34)}${text}`);
const magnitude = (quake) => quake.mag;
const isStrong = (quake) => quake.mag >= 4.5;

const band = switchBlock(magnitude)
  .case((mag) => mag < 2.5, 'under 2.5')
  .case((mag) => mag < 4.5, '2.5 to 4.5')
  .default('from 4.5');

const greatest = await of(max(magnitude));
const [[network, reports]] = (await of(count((quake) => quake.net))).overall;
const sizes = (await of(band, count())).overall;
const hourly = moving({ time: 3_600_000, timestamp: (quake) => quake.time }, size());

console.log('A week of earthquakes (data: U.S. Geological Survey)');
show('Events', figure(await of(size())));
show('Magnitude 4.5 or more', figure(await of(binarySwitch(isStrong, 1, 0), sum())));
show('Median magnitude', await of(median(magnitude)));
show('Greatest magnitude', `${greatest.mag}, ${greatest.place}`);
show('Commonest network', `"${network}" with ${figure(reports)}`);
show('Reports of being felt', figure(await of(sum((quake) => quake.felt, { skipMissing: true }))));
show('By magnitude', sizes.map(([name, n]) => `${name}: ${figure(n)}`).join(', '));
show('Most events in one hour', await of(hourly, max()));

const daily = perWindow(
  { time: 86_400_000, timestamp: (quake) => quake.time },
  summary({
    events: size(),
    strong: size(isStrong),
    middle: median(magnitude),
    top: max(magnitude),
    networks: approxDistinct((quake) => quake.net),
  }),
);
const showRow = (day, ...cells) =>
  console.log(`  ${day.padEnd(10)}${cells.map((cell) => `${cell}`.padStart(10)).join('')}`);

console.log('\nBy day, in UTC');
showRow('Day', 'Events', 'From 4.5', 'Median', 'Greatest', 'Networks');
for (const { start, value } of await of(daily, toArray())) {
  const day = new Date(start).toISOString().slice(0, 10);
  showRow(day, value.events, value.strong, value.middle.toFixed(2), value.top.mag.toFixed(1), value.networks);
}

console.log('\nThe same week, live through a KnifeSubject');
const live = new Subject();
const feed = KnifeSubject.from(live, { rewind: 'steps' });
let events;
let middle;
feed.select(size()).subscribe((total) => (events = total));
feed.select(median(magnitude)).subscribe((mag) => (middle = mag));
const showTotals = (label) => show(label, `${figure(events).padStart(5)} events, median ${middle.toFixed(2)}`);

quakes.slice(0, 1000).forEach((quake) => live.next(quake));
showTotals('1,000 events arrive');
feed.step(filter(isStrong));
showTotals('step: magnitude 4.5 or more');
quakes.slice(1000).forEach((quake) => live.next(quake));
showTotals(`${figure(quakes.length - 1000)} more events arrive`);
feed.undo();
showTotals('undo: no event is lost');
