import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Provider } from '@tocsin/channel-kit';
import type { WayIn } from '@tocsin/inbound-kit';

/** Every provider by name. Knowing a name loads nothing, so an SDK costs only those who use it. */
export type ProviderCatalog = ReadonlyMap<string, () => Promise<Provider>>;

/** The build writes one module for each provider into `channels/`, beside this code. */
export function providersIn(folder: string = fileURLToPath(new URL('channels', import.meta.url))): ProviderCatalog {
  return modulesIn(folder);
}

/** And one for each way in into `inbound/`. */
export function loadWaysIn(): Promise<WayIn[]> {
  const modules = modulesIn<WayIn>(fileURLToPath(new URL('inbound', import.meta.url)));
  return Promise.all([...modules.values()].map((load) => load()));
}

/** What loads the default export of each, in the order of their names. */
function modulesIn<Exported>(folder: string): Map<string, () => Promise<Exported>> {
  const load = async (file: string): Promise<Exported> => {
    const module = (await import(pathToFileURL(join(folder, file)).href)) as { default: Exported };
    return module.default;
  };
  const names = readdirSync(folder).flatMap((file) => (file.endsWith('.js') ? basename(file, '.js') : []));
  return new Map(names.sort().map((name) => [name, () => load(`${name}.js`)]));
}
