// Breaks in what Tocsin takes, other than in a value's type and fields.
import { CEILINGS, FLOORS, type Shape } from './shape';

const COMPARED_ELSEWHERE = [
  'type',
  'const',
  'default',
  'items',
  'properties',
  'required',
  'additionalProperties',
  'takes',
  'gives',
];
const PROSE = ['title', 'description', 'examples', 'deprecated'];
const UNDERSTOOD = new Set<string>([...FLOORS, ...CEILINGS, ...COMPARED_ELSEWHERE, ...PROSE]);

export function inLimits(before: Shape, after: Shape, path: string): string[] {
  if ('const' in before) return [];
  const tighter = [
    ...FLOORS.filter((key) => (after[key] ?? -Infinity) > (before[key] ?? -Infinity)),
    ...CEILINGS.filter((key) => (after[key] ?? Infinity) < (before[key] ?? Infinity)),
  ];
  // Whether another rule, such as a pattern, lets through all that it did cannot be worked out. So any change counts.
  const rules = new Map<string, unknown>(Object.entries(before));
  const others = rulesOf(after, before).flatMap(([key, rule]) => changed(key, rules.get(key), rule, path));
  return [...tighter.flatMap((key) => changed(key, before[key], after[key], path)), ...others];
}

export function inDefault(before: Shape, after: Shape, path: string): string[] {
  return before.default === undefined ? [] : changed('default', before.default, after.default, path);
}

/** What a new field depends on cannot harm a program that has never heard of it. */
function rulesOf(after: Shape, { properties = {} }: Shape): (readonly [string, unknown])[] {
  return Object.entries<unknown>({ ...after }).flatMap(([key, rule]) => {
    if (UNDERSTOOD.has(key)) return [];
    if (!key.startsWith('dependent')) return [[key, rule] as const];
    const ofOldFields = Object.entries(rule ?? {}).filter(([field]) => field in properties);
    return ofOldFields.length > 0 ? [[key, Object.fromEntries(ofOldFields)] as const] : [];
  });
}

function changed(key: string, before: unknown, after: unknown, path: string): string[] {
  const [from, to] = [JSON.stringify(before ?? null), JSON.stringify(after ?? null)];
  return from === to ? [] : [`${path} has its ${key} changed from ${from} to ${to}`];
}
