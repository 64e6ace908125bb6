import { inDefault, inLimits } from './limits';
import type { Part, Shape } from './shape';

/** Whether Tocsin takes a value or gives it. It may take more than it did, and give more, but never less. */
type Way = 'takes' | 'gives' | 'either';

const OPPOSITE: Readonly<Record<Way, Way>> = { takes: 'gives', gives: 'takes', either: 'either' };
const ANYTHING = 'anything';

/** What a program that was written against `released` would trip over in `current`, a sentence each. */
export function breaksBetween(released: Part, current: Part): string[] {
  /** The references that are being compared, since a type may hold itself. */
  const underWay = new Set<string>();

  function inShape(before: Shape, after: Shape, way: Way, path: string): string[] {
    const pair = JSON.stringify([before.$ref ?? path, after.$ref, way]);
    if (underWay.has(pair)) return [];
    if (before.$ref) underWay.add(pair);
    const [olds, news] = [choicesIn(before, released), choicesIn(after, current)];

    const lost = olds.flatMap((old) => {
      const tries = news.filter((each) => covers(each, old, way)).map((each) => inChoice(old, each, way, path));
      return tries.sort((a, b) => a.length - b.length)[0] ?? [`${path} can no longer be ${nameOf(old)}`];
    });
    underWay.delete(pair);

    // Another word, such as a new reason code, is an addition. Another kind of value, such as null, is a surprise.
    const isSurprise = (each: Shape): boolean => !olds.some((old) => isOfKind(each, kindOf(old)));
    const surprises =
      way === 'gives' ? news.filter(isSurprise).map((each) => `${path} can now be ${nameOf(each)}`) : [];
    return [...new Set(lost), ...surprises, ...(way === 'takes' ? inDefault(before, after, path) : [])];
  }

  function inChoice(before: Shape, after: Shape, way: Way, path: string): string[] {
    if (before.eitherWay) return inShape(before.eitherWay, after.eitherWay ?? {}, 'either', path);
    if (kindOf(after) === ANYTHING) return [];
    const inner = (key: 'items' | 'takes' | 'gives', suffix: string, innerWay = way): string[] =>
      before[key] ? inShape(before[key], after[key] ?? {}, innerWay, path + suffix) : [];
    return [
      ...(way === 'takes' ? inLimits(before, after, path) : []),
      ...inFields(before, after, way, path),
      ...inner('items', '[]'),
      ...inner('takes', ' takes', OPPOSITE[way]),
      ...inner('gives', ' gives'),
    ];
  }

  function inFields(before: Shape, after: Shape, way: Way, path: string): string[] {
    const kept = Object.entries(before.properties ?? {}).flatMap(([name, old]) => {
      const field = after.properties?.[name];
      return field ? inShape(old, field, way, `${path} ${name}`) : [`${path} ${name} is gone`];
    });
    const onlyIn = (one: Shape, other: Shape): string[] =>
      (one.required ?? []).filter((name) => !other.required?.includes(name) && after.properties?.[name]);
    const needed = way === 'takes' ? onlyIn(after, before).map((name) => `${path} ${name} is now required`) : [];
    const unsure = way === 'gives' ? onlyIn(before, after).map((name) => `${path} ${name} can now be absent`) : [];
    return [...kept, ...needed, ...unsure, ...inOtherFields(before, after, way, path)];
  }

  function inOtherFields(before: Shape, after: Shape, way: Way, path: string): string[] {
    const [old, other] = [before, after].map(({ additionalProperties = true }) => additionalProperties);
    if (!old || (old === true && way !== 'takes') || other === true) return [];
    return other ? inShape(old === true ? {} : old, other, way, `${path} *`) : [`${path} can have no other fields now`];
  }

  return Object.entries(released.offers).flatMap(([name, before]) => {
    const after = current.offers[name];
    return after ? inShape(before, after, 'gives', name) : [`${name} is gone`];
  });
}

/** Takes references, unions and lists of words apart. What stands beside a union holds for each of its choices. */
function choicesIn(shape: Shape, part: Part): Shape[] {
  const { $ref, oneOf, anyOf = oneOf, enum: words, ...rest } = shape;
  const withRest = (choice: Shape): Shape => ({
    ...rest,
    ...choice,
    properties: { ...rest.properties, ...choice.properties },
    required: [...(rest.required ?? []), ...(choice.required ?? [])],
  });
  if ($ref !== undefined) {
    const definition = part.definitions?.[$ref];
    if (!definition) throw new Error(`${$ref} is not defined`);
    return choicesIn(definition, part).map(withRest);
  }
  if (anyOf) return anyOf.flatMap((each) => choicesIn(each, part)).map(withRest);
  if (words) return words.map((word) => ({ const: word }));
  return typeof rest.type === 'object' ? rest.type.map((type) => ({ ...rest, type })) : [rest];
}

function kindOf(choice: Shape): string {
  if ('const' in choice) return choice.const === null ? 'null' : typeof choice.const;
  return typeof choice.type === 'string' ? choice.type : ANYTHING;
}

function isOfKind(choice: Shape, kind: string): boolean {
  return [ANYTHING, kindOf(choice)].includes(kind) || (kind === 'number' && choice.type === 'integer');
}

function covers(after: Shape, before: Shape, way: Way): boolean {
  if (way === 'gives' && kindOf(before) === ANYTHING) return true;
  return 'const' in after ? after.const === before.const : isOfKind(before, kindOf(after));
}

function nameOf(choice: Shape): string {
  return 'const' in choice ? JSON.stringify(choice.const) : kindOf(choice);
}
