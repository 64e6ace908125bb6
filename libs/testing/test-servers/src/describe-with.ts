import { type Package, isInstalled } from './programs';

/** A suite that needs programs from outside npm. Without one it is skipped, and the run's last lines say so. */
export function describeWith(packages: readonly Package[], name: string, suite: () => void): void {
  const missing = packages.filter((each) => !isInstalled(each));
  if (missing.length === 0) describe(name, suite);
  else describe.skip(`${name} [needs ${missing.join(' ')}]`, suite);
}
