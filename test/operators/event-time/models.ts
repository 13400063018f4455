// The rules of event time, written naively on arrays. A step is a thing, or TICK for a millisecond of the clock.
export const TICK = 'tick';

/** Which things are in time, with the watermark that each met, and how far time came. */
export function timeline(steps, { stamped, grace, idle = Infinity }) {
  const arrivals = [];
  let [now, heardAt, latest, streamTime] = [0, 0, -Infinity, stamped ? -Infinity : 0];
  for (const step of steps) {
    if (step === TICK) now++;
    if (!stamped) streamTime = now;
    else if (now - heardAt >= idle) streamTime = Math.max(streamTime, latest + now - heardAt);
    if (step === TICK) continue;
    const time = stamped ? step.at : now;
    [heardAt, latest, streamTime] = [now, Math.max(latest, time), Math.max(streamTime, time)];
    arrivals.push({ thing: step, time, watermark: streamTime - grace, isLate: time < streamTime - grace });
  }
  return { arrivals, streamTime, watermark: streamTime - grace };
}

function inOrder({ arrivals, watermark }, completed) {
  return arrivals
    .filter(({ isLate, time }) => !isLate && (completed || time <= watermark))
    .sort((a, b) => a.time - b.time);
}

export const reordered = (line, completed) => inOrder(line, completed).map(({ thing }) => thing);

export function scanned(line, completed, keyOf, { initial, next, expire }) {
  const results = [];
  let held = [];
  const take = (key) => {
    const found = held.find((one) => String(one.key) === String(key));
    held = held.filter((one) => one !== found);
    return found;
  };
  let given = 0;
  const answer = (one, time, { state, until, emit = [], done } = {}, wasHeld) => {
    results.push(...emit.map((value) => [one.key, value]));
    if (state !== undefined) one.state = state;
    if (until !== undefined) Object.assign(one, { until: Math.max(+until, time), given: given++ });
    if (!done && (wasHeld || state !== undefined || until !== undefined)) held.push(one);
  };
  const expireBefore = (time, ended) => {
    for (;;) {
      const [first] = held.filter(({ until }) => until < time).sort((a, b) => a.until - b.until || a.given - b.given);
      if (!first) return;
      const reply = expire?.(first.state, first.until, ended);
      answer({ ...take(first.key), until: Infinity }, first.until, ended ? { emit: reply?.emit } : reply, false);
    }
  };
  for (const { thing, time } of inOrder(line, completed)) {
    expireBefore(time, false);
    const found = take(keyOf(thing));
    const one = found ?? { key: keyOf(thing), state: initial(), until: Infinity };
    answer(one, time, next(one.state, thing, time), found !== undefined);
  }
  expireBefore(completed ? line.streamTime : line.watermark, false);
  if (completed) expireBefore(Infinity, true);
  return results;
}

export function joined({ arrivals, streamTime, watermark }, completed, { left, right, key: keyOf, after, before }) {
  const results = [];
  let held = [];
  const release = (time, ended) => {
    const leaving = held.filter(({ moment }) => moment < time).sort((a, b) => a.moment - b.moment);
    held = held.filter((one) => !leaving.includes(one));
    for (const { kind, key, thing, paired } of leaving) if (!paired) results.push({ kind, key, [kind]: thing, ended });
  };
  const seen = [];
  for (const { thing, time, isLate, watermark } of arrivals) {
    release(watermark, false);
    if (isLate || !(left(thing) || right(thing))) continue;
    const kind = left(thing) ? 'left' : 'right';
    const one = { kind, key: keyOf(thing), thing, time, moment: time + (left(thing) ? after : before), paired: false };
    for (const other of seen) {
      const [l, r] = kind === 'left' ? [one, other] : [other, one];
      const sameKey = one.key != null && String(one.key) === String(other.key);
      if (other.kind === kind || !sameKey || r.time < l.time - before || r.time > l.time + after) continue;
      l.paired = r.paired = true;
      results.push({ kind: 'pair', key: one.key, left: l.thing, right: r.thing });
    }
    seen.push(one);
    held.push(one);
  }
  release(completed ? streamTime : watermark, false);
  if (completed) release(Infinity, true);
  return results;
}
