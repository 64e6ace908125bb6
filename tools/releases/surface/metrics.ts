import { type Field, type Part, objectOf } from './shape';

/** Every metric in a scrape, with its type, and its labels with their values. */
export function metricsIn(scrape: string): Part {
  const offers = [...scrape.matchAll(/^# TYPE (\S+) (\S+)$/gm)].map(([, name = '', type]) => {
    const samples = scrape.match(new RegExp(`^${name}(_bucket|_sum|_count)?[{ ].*`, 'gm'));
    if (!samples) throw new Error(`The scrape has no sample of ${name}, so its labels are not known`);

    const labels = samples.join().match(/\w+=".*?"/g) ?? [];
    return [name, objectOf([['type', { const: type }], ...labels.map((label): Field => [label, {}])])] as const;
  });
  return { offers: Object.fromEntries(offers) };
}
