// SQLite comes from Node itself, or else from a package with the same API whose binaries are in its tarball. Neither
// needs an install script.
import { createRequire } from 'node:module';
import { OperatorError } from '@tocsin/domain';

const PACKAGE = '@photostructure/sqlite';

/** In earlier ones, two processes that share a file can corrupt it. SQLite calls that the WAL-reset bug. */
const OLDEST_SQLITE = '3.51.3';

/** What Tocsin uses of `node:sqlite`. Node 20's types do not have it. */
export interface Driver {
  readonly DatabaseSync: new (path: string) => DatabaseSync;
}

export interface DatabaseSync {
  readonly isTransaction: boolean;
  exec(script: string): void;
  prepare(text: string): Statement;
  close(): void;
}

export type Value = string | number | null;

export interface Statement {
  setReturnArrays(enabled: boolean): void;
  columns(): { name: string }[];
  all(...parameters: unknown[]): Value[][];
  iterate(): Iterable<Value[]>;
  run(...parameters: unknown[]): { changes: number };
}

export function loadDriver(): Driver {
  return (isSafe(process.versions.sqlite) ? fromNode() : undefined) ?? fromPackage();
}

export function isSafe(sqliteVersion = '0'): boolean {
  const sortable = (version: string): string => version.replace(/\d+/g, (part) => part.padStart(3, '0'));
  return sortable(sqliteVersion) >= sortable(OLDEST_SQLITE);
}

/** Node 22 calls the module experimental as it loads, which is nothing that a user could act on. */
function fromNode(): Driver | undefined {
  const emitWarning: unknown = Reflect.get(process, 'emitWarning');
  process.emitWarning = () => undefined;
  try {
    return process.getBuiltinModule('node:sqlite') as Driver | undefined;
  } finally {
    Reflect.set(process, 'emitWarning', emitWarning);
  }
}

function fromPackage(): Driver {
  try {
    return createRequire(import.meta.url)(PACKAGE) as Driver;
  } catch (cause) {
    throw new OperatorError(
      `SQLite cannot load, since Node ${process.versions.node} needs the package ${PACKAGE} for it and that is missing ` +
        'or does not run on this system; reinstall Tocsin with its optional dependencies, or use the latest Node 24.',
      { cause },
    );
  }
}
