// The job, which every process shares: sales per country per minute.
import { createClient } from 'redis';
import { approxDistinct, size, sum, summary } from 'rxjs-knife';
import { streamJob } from 'rxjs-knife/redis';

export const read = (fields) => JSON.parse(fields.orders);

export const window = {
  time: 60_000,
  grace: 5_000,
  timestamp: (order) => order.at,
  key: (order) => order.country,
};

export const aggregate = summary({
  orders: size(),
  cents: sum((order) => order.cents),
  buyers: approxDistinct((order) => order.user),
});

export async function connect(url) {
  const client = await createClient({ url })
    .on('error', (error) => console.error(error.message))
    .connect();
  return { client, job: streamJob(client, { stream: 'orders', name: 'sales', read, window, aggregate }) };
}
