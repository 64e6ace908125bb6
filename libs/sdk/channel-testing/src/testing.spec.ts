import { readSpec } from './vendor-spec';
import { recordOutput } from './record-output';

describe('the checks that the contract leans on', () => {
  const spec = readSpec(
    JSON.stringify({
      id: 'pigeon:v1',
      schemas: {
        Letter: { id: 'Letter', type: 'object', properties: { to: { $ref: 'Loft' }, extra: { type: 'any' } } },
        Loft: { id: 'Loft', type: 'object', properties: { name: { type: 'string' } } },
      },
    }),
  );

  it('finds no fault in a request that fits the spec', () => {
    expect(spec.faults(['schemas', 'Letter'], { to: { name: 'north' }, extra: 1 })).toEqual([]);
  });

  it('finds a wrong type and a property that the spec does not list', () => {
    expect(spec.faults(['schemas', 'Letter'], { to: { name: 1, nmae: 'x' } })).toEqual([
      expect.stringContaining('nmae'),
      expect.stringContaining('/to/name must be string'),
    ]);
  });

  it('notices what is printed', async () => {
    const { output } = await recordOutput(async () => {
      console.warn('one');
      process.stderr.write('two');
    });
    expect(output).toEqual(['one', 'two']);
  });
});
