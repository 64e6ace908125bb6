import { newId } from './id';

it('makes distinct UUIDs of version 7 that start with the time', () => {
  const before = Date.now();
  const ids = Array.from({ length: 1000 }, newId);
  const times = ids.map((id) => parseInt(id.replace('-', '').slice(0, 12), 16));
  expect(new Set(ids).size).toBe(1000);
  expect(ids.filter((id) => !/^[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/.test(id))).toEqual([]);
  expect(times.filter((time) => time < before || time > Date.now())).toEqual([]);
});
