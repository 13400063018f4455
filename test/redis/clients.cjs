// The clients that a job runs on, behind the little that tests and their worker processes need. Each is loaded only
// when it is used, since that takes longer than most tests.

const nodeRedis = (load) => ({
  load,
  connect: (options) =>
    load()
      .createClient(options)
      .on('error', () => {})
      .connect(),
  send: (client, words) => client.sendCommand(words),
  add: (client, stream, fields) => client.xAdd(stream, '*', fields),
  close: (client) => client.isOpen && client.destroy(),
});

/** It also takes those options of the `redis` package that the tests give to every client. */
const ioredis = (load) => ({
  isIoredis: true,
  load,
  async connect({ url, socket, disableOfflineQueue = false, RESP, ...rest }) {
    // By default, a timer would outlive a test by two seconds.
    const defaults = { lazyConnect: true, disconnectTimeout: 0 };
    const options = { ...defaults, enableOfflineQueue: !disableOfflineQueue, protocol: RESP, ...rest };
    // A number is the wait before each try, and `false` gives up, in both packages.
    if (socket) options.retryStrategy = () => socket.reconnectStrategy;
    const client = new (load().Redis)(url, options).on('error', () => {});
    if (!rest.lazyConnect) await client.connect();
    return client;
  },
  send: (client, words) => client.call(...words),
  add: (client, stream, fields) => client.xadd(stream, '*', ...Object.entries(fields).flat()),
  close: (client) => client.disconnect(),
});

module.exports = {
  'redis 5': nodeRedis(() => require('redis5')),
  'redis 6': nodeRedis(() => require('redis')),
  'ioredis 5': ioredis(() => require('ioredis5')),
  'ioredis 6': ioredis(() => require('ioredis')),
};
