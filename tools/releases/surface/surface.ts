import { Installation } from '@tocsin/cli-e2e';
import { using } from '../../using';
import { executableOf } from '../records';
import { commandsOf } from './commands';
import { exportsOf } from './exports';
import { metricsIn } from './metrics';
import { providersOf } from './providers';
import { type OpenApiDocument, routesIn } from './routes';
import type { Part } from './shape';

export type Surface = Record<'routes' | 'metrics' | 'commands' | 'providers' | 'exports', Part>;

/** What a built checkout offers to programs, as its executable and its declarations tell it. */
export function surfaceOf(checkout: string): Promise<Surface> {
  return using(new Installation(executableOf(checkout)), async (tocsin) => ({
    ...(await served(tocsin)),
    commands: await commandsOf(tocsin),
    providers: await providersOf(tocsin),
    exports: exportsOf(checkout),
  }));
}

async function served(tocsin: Installation): Promise<Pick<Surface, 'routes' | 'metrics'>> {
  tocsin.save('tocsin.yaml', 'server: { port: 0 }');
  await tocsin.serve('start');
  const get = (path: string): Promise<Response> =>
    fetch(`${tocsin.url}/${path}`, { headers: { authorization: `Bearer ${tocsin.key}` } });

  // A histogram shows its labels only once something has been sent.
  const { id } = await tocsin.api<{ id: string }>('notifications', { title: 'Counted' });
  await tocsin.done(id);
  return {
    routes: routesIn((await (await get('openapi.json')).json()) as OpenApiDocument),
    metrics: metricsIn(await (await get('metrics')).text()),
  };
}
