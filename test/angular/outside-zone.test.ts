import { sh } from '../installed/shell';
import { eventually, MODES, useApps } from './support';

const { open } = useApps();
const render = (...args) => sh('.', process.execPath, 'test/angular/dist/server.js', ...args);

test('a server render under zone.js ends, and leaves no timer to keep the process alive', () => {
  const output = render();
  expect(output).toContain('The render waits for timers: false');
  expect(output).toContain('<p id="signal">2 alerts</p>');
});

test("on RxJS's own scheduler, that render would wait", () => {
  expect(render('control')).toContain('The render waits for timers: true');
});

describe.each(MODES)('%s', (mode) => {
  test('the app is stable while timers wait, and what they change is drawn', async () => {
    const page = await open('Alerts', mode, { fakeClock: true });
    await page.evaluate(() => appRef.whenStable());
    expect(await page.textContent('#signal')).toBe('2 alerts');
    await page.clock.fastForward('01:00:01');
    await eventually(() => page.textContent('#signal'), '0 alerts');
    await page.evaluate(() => appRef.whenStable());
  });

  test('work gets its state, repeats, can be cancelled, and ends with the injector', async () => {
    const page = await open('Alerts', mode);
    const seen = await page.evaluate(async () => {
      const scheduler = outsideZone({ injector });
      const seen = [];
      scheduler.schedule((state) => seen.push(state), 0, 'once');
      scheduler.schedule(() => seen.push('cancelled')).unsubscribe();
      await new Promise((resolve) => rx.interval(1, scheduler).subscribe((n) => seen.push(n) === 4 && resolve()));
      injector.destroy();
      scheduler.schedule(() => seen.push('late'));
      await rx.firstValueFrom(rx.timer(20));
      return seen;
    });
    expect(seen).toEqual(['once', 0, 1, 2]);
  });
});

test('under zone.js, work runs in the zone, so a plain field is drawn, and its next timer waits outside', async () => {
  const page = await open('Alerts', 'zone.js');
  const seen = await page.evaluate(async () => {
    const zone = injector.get(core.NgZone);
    const isInZone = await new Promise((resolve) => {
      app.scheduler.schedule(function () {
        app.field = 7;
        this.schedule(undefined, 3_600_000);
        resolve(core.NgZone.isInAngularZone());
      });
    });
    await appRef.whenStable();
    return [isInZone, zone.hasPendingMacrotasks, document.querySelector('#field').textContent];
  });
  expect(seen).toEqual([true, false, '7 alerts']);
});
