import { toAdaptiveCard } from './adaptive-card';
import { colorOf } from './colors';
import { toHtmlEmail } from './html-email';

it('shows a resolution in green, whatever its severity was', () => {
  const content = { title: 'Disk', format: 'text', severity: 'critical', resolved: true };
  expect(colorOf(content)).toBe('#15803d');
  expect(toHtmlEmail(content)).toContain('solid #15803d');
  expect(toAdaptiveCard(content, 26_000, ({ length }) => length).card.body[0].style).toBe('good');
});
