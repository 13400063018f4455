import { expectToFinish, expectToWork, startHalfway } from './scenarios.js';
import { APP, until, useRedis } from './support.js';
import { startPair, startSentinel, untilInSync } from './topologies.js';

const redis = useRedis();

async function connectBy(sentinel) {
  const nodes = [{ host: '127.0.0.1', port: sentinel.port }];
  const { Redis, createSentinel } = APP.load();
  const client = APP.isIoredis
    ? new Redis({ name: 'main', sentinels: nodes, lazyConnect: true, disconnectTimeout: 0 })
    : createSentinel({ name: 'main', sentinelRootNodes: nodes });
  await client.on('error', () => {}).connect();
  redis.afterTest(() => APP.close(client));
  return client;
}

test('a job works through a sentinel', async () => {
  await expectToWork(redis, await connectBy(await startSentinel(redis, redis.server)));
});

test("a job follows a sentinel's failover, and unsubscribing then leaves no connection", async () => {
  const { primary, replica } = await startPair(redis);
  const sentinel = await startSentinel(redis, primary);
  const client = await connectBy(sentinel);

  const running = await startHalfway(redis, client, primary);
  await untilInSync(primary, replica);
  // The sentinel refuses until it has heard from the replica.
  await until(() => sentinel.admin.sendCommand(['SENTINEL', 'FAILOVER', 'main']).catch(() => false));
  const primaryPort = async () =>
    (await sentinel.admin.sendCommand(['SENTINEL', 'GET-MASTER-ADDR-BY-NAME', 'main']))[1];
  await until(async () => Number(APP.isIoredis ? await primaryPort() : client.getMasterNode()?.port) === replica.port);
  await primary.crash();
  await expectToFinish(redis, running, replica);

  running.worker.stop();
  running.reader.stop();
  await APP.close(client);
  const othersOn = async ({ admin }) => (await admin.clientList()).filter(({ name }) => !name.startsWith('sentinel-'));
  await until(async () => (await othersOn(replica)).length === 1 && (await othersOn(sentinel)).length === 1);
});
