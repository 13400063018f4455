// A user's program on the entry rxjs-knife/redis.
module.exports = async (rx, k, { streamJob }, { createClient, Cluster, default: Redis }, url) => {
  // Of the two packages, only ioredis has a `Cluster`.
  const client = Cluster ? new Redis(url) : await createClient({ url }).connect();
  const send = (...words) => (Cluster ? client.call(...words) : client.sendCommand(words));
  await send('FLUSHALL');
  const job = streamJob(client, {
    stream: 'times',
    name: 'total',
    read: (fields) => JSON.parse(fields.times),
    window: { time: 10, timestamp: (time) => time },
    aggregate: k.sum(),
  });
  for (const times of ['[1, 2]', '[3, 14]']) await send('XADD', 'times', '*', 'times', times);
  // A connection that is left behind would keep the process from ending.
  job.results().subscribe().unsubscribe();
  const worker = job.work().subscribe();
  await job.flush();
  worker.unsubscribe();
  const windows = await rx.firstValueFrom(job.results().pipe(rx.take(2), rx.toArray()));
  console.log(JSON.stringify(windows.map(({ value }) => value)));
  await (Cluster ? client.quit() : client.close());
  setTimeout(() => process.exit(1), 30_000).unref();
};
