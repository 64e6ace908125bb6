#!/usr/bin/env node
// The package's command. It is kept in git, so that a copy which npm was not allowed to build can say so.
import { existsSync } from 'node:fs';

const executable = new URL('../dist/tocsin.js', import.meta.url);

if (existsSync(executable)) await import(executable.href);
else {
  console.error(
    'This copy of Tocsin is not built; run "npm run build" in a clone, or, if it came from a git URL with ' +
      '--ignore-scripts, run "npm pack --allow-git=all --ignore-scripts=false GIT_URL" and install the tarball instead.',
  );
  process.exitCode = 1;
}
