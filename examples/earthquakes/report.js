// Streams a week of earthquakes through the operators. Data: the U.S. Geological Survey, public domain.
import { readFileSync } from 'node:fs';
import { from, lastValueFrom, Subject } from 'rxjs';
import { binarySwitch, count, filter, KnifeSubject, max, median, moving, sum, switchBlock } from 'rxjs-knife';

const file = new URL('../../node_modules/vega-datasets/data/earthquakes.json', import.meta.url);
const quakes = JSON.parse(readFileSync(file, 'utf8'))
  .features.map((feature) => feature.properties)
  .sort((a, b) => a.time - b.time);

const of = (...operators) => lastValueFrom(from(quakes).pipe(...operators));
const figure = (n) => n.toLocaleString('en');
const show = (label, text) => console.log(`  ${label.padEnd(34)}${text}`);
const magnitude = (quake) => quake.mag;
const isStrong = (quake) => quake.mag >= 4.5;
const one = () => 1;

const size = switchBlock(magnitude)
  .case((mag) => mag < 2.5, 'under 2.5')
  .case((mag) => mag < 4.5, '2.5 to 4.5')
  .default('from 4.5');

const greatest = await of(max(magnitude));
const [[network, reports]] = (await of(count((quake) => quake.net))).overall;
const sizes = (await of(size, count())).overall;
const hourly = moving({ time: 3_600_000, timestamp: (quake) => quake.time }, sum(one));

console.log('A week of earthquakes (data: U.S. Geological Survey)');
show('Events', figure(await of(sum(one))));
show('Magnitude 4.5 or more', figure(await of(binarySwitch(isStrong, 1, 0), sum())));
show('Median magnitude', await of(median(magnitude)));
show('Greatest magnitude', `${greatest.mag}, ${greatest.place}`);
show('Commonest network', `"${network}" with ${figure(reports)}`);
show('Reports of being felt', figure(await of(sum((quake) => quake.felt, { skipMissing: true }))));
show('By magnitude', sizes.map(([band, n]) => `${band}: ${figure(n)}`).join(', '));
show('Most events in one hour', await of(hourly, max()));

console.log('\nThe same week, live through a KnifeSubject');
const live = new Subject();
const feed = KnifeSubject.from(live, { rewind: 'steps' });
let events;
let middle;
feed.select(sum(one)).subscribe((total) => (events = total));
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
