export const SEVERITIES = ['info', 'warning', 'critical'] as const;

export type Severity = (typeof SEVERITIES)[number];

export function isBelow(severity: Severity, floor: Severity): boolean {
  return SEVERITIES.indexOf(severity) < SEVERITIES.indexOf(floor);
}
