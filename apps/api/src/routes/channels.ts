import type { Channel, IHistory } from '@tocsin/domain';
import { pageQuerySchema } from '@tocsin/requests';
import { check } from '@tocsin/validation';
import type { FastifyInstance } from 'fastify';
import { requireAdmin } from '../authentication';
import { orRefuse } from '../http-problem';
import { pageView, providerView } from '../views';

export function channelRoutes(v1: FastifyInstance, history: IHistory, channels: readonly Channel[]): void {
  v1.get('/channels', async ({ query, caller }) => {
    requireAdmin(caller);
    const { limit, cursor = 0 } = orRefuse(check(pageQuerySchema, query));
    const end = cursor + limit;
    const items = await Promise.all(channels.slice(cursor, end).map(describe));
    return pageView({ items, next: end < channels.length ? end : undefined }, (item) => item);
  });

  async function describe({ name, kind, provider, minSeverity }: Channel): Promise<object> {
    const [state, backlog] = await Promise.all([history.health(name, provider), history.backlog(name)]);
    return { name, kind, minSeverity, providers: [providerView(provider, state)], health: state.health, backlog };
  }
}
