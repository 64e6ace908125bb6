import { FOR_UPDATE, allOf, anyOf, compile, sql } from './sql';

it('sends every value as a parameter, in each database’s own spelling', () => {
  const statement = sql`SELECT 1 WHERE ${allOf(sql`a = ${"' OR 1"}`, false, undefined, sql`b ${anyOf([1, 2])}`)} ${FOR_UPDATE}`;
  expect(compile(statement, 'postgres')).toEqual({
    text: 'SELECT 1 WHERE 1 = 1 AND a = $1 AND b = ANY($2) FOR UPDATE',
    parameters: ["' OR 1", [1, 2]],
  });
  expect(compile(statement, 'sqlite')).toEqual({
    text: 'SELECT 1 WHERE 1 = 1 AND a = ? AND b IN (SELECT value FROM json_each(?)) ',
    parameters: ["' OR 1", '[1,2]'],
  });
});
