import { breaksBetween } from './breaks';
import { functionOf, objectOf } from './shape';

const [text, number] = [{ type: 'string' }, { type: 'number' }];
const having = (...fields) => objectOf(fields);
const tagged = (tag, ...fields) => having(['tag', { const: tag }, true], ...fields);

const needingAOrB = (...fields) => ({ ...having(...fields), anyOf: [{ required: ['a'] }, { required: ['b'] }] });

const WAYS = {
  takes: (shape) => functionOf([['x', shape]]),
  gives: (shape) => functionOf([], shape),
  either: (shape) => ({ eitherWay: shape }),
};
const breaks = (before, after) => breaksBetween({ offers: { f: before } }, { offers: { f: after } });
const brokenWays = (before, after) =>
  Object.keys(WAYS).filter((way) => breaks(WAYS[way](before), WAYS[way](after)).length > 0);
const ALL = Object.keys(WAYS);

it.each([
  ['an optional field is added', having(['a', text]), having(['a', text], ['b', text]), []],
  ['a word is added', { enum: ['a'] }, { enum: ['a', 'b'] }, []],
  ['words become any text', { enum: ['a', 'b'] }, text, []],
  ['a variant is added', tagged('a'), { anyOf: [tagged('b', ['b', text, true]), tagged('a')] }, []],
  ['a limit is raised', { ...text, maxLength: 5 }, { ...text, maxLength: 6 }, []],
  ['a field is removed', having(['a', text], ['b', text]), having(['a', text]), ALL],
  [
    "an entry's field is removed",
    { type: 'array', items: having(['a', text]) },
    { type: 'array', items: having() },
    ALL,
  ],
  ['a field beside a union is removed', needingAOrB(['a', text], ['c', text]), needingAOrB(['a', text]), ALL],
  ['a word is removed', { enum: ['a', 'b'] }, { enum: ['a'] }, ALL],
  ['any text becomes words', text, { enum: ['a'] }, ALL],
  ['a variant is removed', { oneOf: [tagged('a'), tagged('b')] }, tagged('a'), ALL],
  ['a type changes', text, number, ALL],
  ['a map is closed', { ...having(), additionalProperties: text }, { ...having(), additionalProperties: false }, ALL],
  ['a required field is added', having(), having(['a', text, true]), ['takes']],
  ['a field becomes required', having(['a', text]), having(['a', text, true]), ['takes']],
  ['unknown fields are refused', having(), { ...having(), additionalProperties: false }, ['takes']],
  ['a limit is lowered', { ...text, maxLength: 5 }, { ...text, maxLength: 4 }, ['takes']],
  ['a limit is new', number, { ...number, minimum: 1 }, ['takes']],
  [
    'a field needs another',
    having(['a', text]),
    { ...having(['a', text]), dependentRequired: { a: ['b'] } },
    ['takes'],
  ],
  ['a new field needs another', having(), { ...having(['a', text]), dependentRequired: { a: ['b'] } }, []],
  ['a rule that is not understood is new', { type: 'array' }, { type: 'array', uniqueItems: true }, ['takes']],
  ['a pattern is new', text, { ...text, pattern: '^a' }, ['takes']],
  ['a default changes', { enum: ['a', 'b'], default: 'a' }, { enum: ['a', 'b'], default: 'b' }, ['takes']],
  ['a field becomes optional', having(['a', text, true]), having(['a', text]), ['gives']],
  ['null is added', text, { type: ['string', 'null'] }, ['gives']],
  ['a whole number becomes any', { type: 'integer' }, number, ['gives']],
  ['a function needs one more argument', functionOf([]), functionOf([['0', text, true]]), ['gives']],
])('judges where it matters that %s', (_, before, after, expected) => {
  expect(brokenWays(before, before)).toEqual([]);
  expect(brokenWays(before, after)).toEqual(expected);
});

it('says where, in a type that holds itself and has been renamed', () => {
  const part = (name, ...fields) => ({
    offers: { tree: functionOf([], { $ref: name }), other: text },
    definitions: { [name]: having(['parent', { $ref: name }], ...fields) },
  });
  const { offers, definitions } = part('Branch');
  expect(breaksBetween(part('Node', ['leaf', text]), { offers: { tree: offers.tree }, definitions })).toEqual([
    'tree gives leaf is gone',
    'other is gone',
  ]);
});
