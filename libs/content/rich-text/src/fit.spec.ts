import fc from 'fast-check';
import { codeUnits, fit } from './index';

describe('fit', () => {
  const graphemes = (text) => Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);

  it('keeps as many whole characters as the limit allows, in any unit', () => {
    const text = fc
      .array(fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('👩‍🚒', '🇩🇪', 'e\u0301')))
      .map((parts) => parts.join(''));
    const unit = fc.constantFrom(codeUnits, (part) => Buffer.byteLength(part));
    fc.assert(
      fc.property(text, fc.integer({ min: 3, max: 60 }), unit, (whole, limit, sizeOf) => {
        const fitted = fit(whole, limit, sizeOf);
        const prefixes = graphemes(whole).map((_, count, all) => `${all.slice(0, count).join('')}…`);
        const truncated = sizeOf(whole) > limit;
        expect(fitted).toEqual({
          truncated,
          text: truncated ? prefixes.findLast((prefix) => sizeOf(prefix) <= limit) : whole,
        });
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
