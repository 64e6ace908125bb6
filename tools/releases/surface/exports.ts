import { join } from 'node:path';
import ts from 'typescript';
import { readJson } from '../records';
import type { Part, Shape } from './shape';
import { TypeShapes } from './type-shapes';

interface Manifest {
  readonly name: string;
  readonly bin: Readonly<Record<string, string>>;
  readonly exports: Readonly<Record<string, string | { readonly import: string }>>;
}

/** The package's commands and entry points, and each name that those export, by the declarations in `dist`. */
export function exportsOf(checkout: string): Part {
  const manifest = readJson(join(checkout, 'package.json')) as Manifest;
  const offers: Record<string, Shape> = {};
  const declarations = new Map<string, string>();
  for (const command of Object.keys(manifest.bin)) offers[`the command ${command}`] = {};
  for (const [path, target] of Object.entries(manifest.exports)) {
    const entry = manifest.name + path.slice(1);
    offers[entry] = typeof target === 'string' ? {} : { enum: Object.keys(target) };
    if (typeof target !== 'string') declarations.set(entry, join(checkout, target.import.replace(/js$/, 'd.ts')));
  }

  const program = ts.createProgram([...declarations.values()], {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    types: [],
  });
  const checker = program.getTypeChecker();
  const shapes = new TypeShapes(checker);
  for (const [entry, file] of declarations) {
    const source = program.getSourceFile(file);
    const module = source && checker.getSymbolAtLocation(source);
    if (!module) throw new Error(`${entry} has no declarations`);

    for (const exported of checker.getExportsOfModule(module)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (symbol.flags & ts.SymbolFlags.Value && !exported.declarations?.some(ts.isTypeOnlyExportDeclaration)) {
        offers[`${entry} ${exported.name}`] = shapes.of(checker.getTypeOfSymbol(symbol));
      }
      if (symbol.flags & ts.SymbolFlags.Type) {
        offers[`${entry} type ${exported.name}`] = { eitherWay: shapes.of(checker.getDeclaredTypeOfSymbol(symbol)) };
      }
    }
  }
  return { offers, definitions: shapes.definitions };
}
