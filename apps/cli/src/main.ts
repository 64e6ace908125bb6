#!/usr/bin/env node
import { OperatorError } from '@tocsin/domain';
import { keepHeapSmall } from './heap';
import { program } from './program';

/** Once a command is over, a connection that an SDK still holds must not keep the process alive. */
const EXIT_GRACE_MS = 500;

keepHeapSmall();

// A reader that has gone, as `head` does, is no reason to crash.
process.stdout.on('error', () => undefined);

try {
  await program().parseAsync();
} catch (error) {
  console.error(error instanceof OperatorError ? error.message : error);
  process.exitCode = 1;
}
process.stdout.write('', () => setTimeout(() => process.exit(), EXIT_GRACE_MS).unref());
