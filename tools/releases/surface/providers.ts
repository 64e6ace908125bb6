import type { Installation } from '@tocsin/cli-e2e';
import { type Part, functionOf } from './shape';

interface Description {
  readonly name: string;
  readonly kind?: string;
  readonly options: readonly { readonly name: string; readonly required: boolean }[];
}

/** Every provider with its options and its kind of address. */
export async function providersOf(tocsin: Installation): Promise<Part> {
  const providers = JSON.parse((await tocsin.run(['providers', '--json'])).stdout) as Description[];
  const offers = providers.map(({ name, kind = 'none', options }) => {
    const takes = options.map((option) => [option.name, {}, option.required] as const);
    return [name, functionOf(takes, { const: `addresses of the kind ${kind}` })] as const;
  });
  return { offers: Object.fromEntries(offers) };
}
