// Nx's rule finds a circle between projects. This finds one between the files of a project, even if only types go round.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { ROOT } from './build/bundle';

function importsOf(file) {
  return [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']*)'/g)].flatMap(([, name]) =>
    ['.ts', '.tsx', '/index.ts'].map((ending) => join(dirname(file), name + ending)).filter(existsSync),
  );
}

it('has no files that import each other in a circle', () => {
  const files = ['apps', 'libs', 'tools']
    .flatMap((top) => readdirSync(join(ROOT, top), { recursive: true }).map((file) => join(ROOT, top, file)))
    .filter((file) => /\.tsx?$/.test(file));
  const [seen, circles] = [new Set(), []];

  function visit(file, path) {
    if (path.includes(file)) {
      circles.push([...path.slice(path.indexOf(file)), file].map((each) => relative(ROOT, each)));
    }
    if (seen.has(file)) return;
    seen.add(file);
    for (const next of importsOf(file)) visit(next, [...path, file]);
  }
  for (const file of files) visit(file, []);

  expect(files.length).toBeGreaterThan(100);
  expect(circles).toEqual([]);
});
