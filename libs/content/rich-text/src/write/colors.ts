import type { Content, Severity } from '@tocsin/domain';

/** Each is dark enough to carry white text. */
const COLORS: Readonly<Record<Severity | 'resolved', string>> = {
  info: '#2563eb',
  warning: '#b85c00',
  critical: '#dc2626',
  resolved: '#15803d',
};

export function colorOf({ severity, resolved }: Pick<Content, 'severity' | 'resolved'>): string {
  return COLORS[resolved ? 'resolved' : severity];
}
