import { type Tree, getProjects } from '@nx/devkit';
import { formatProblem } from '@tocsin/domain';
import { check } from '@tocsin/validation';
import { z } from 'zod';

/** Git and Prettier pass over a folder of these names at any depth. */
const IGNORED_FOLDERS = ['coverage', 'dist'];

export function nameArgument(script: string): z.ZodType<string> {
  return z
    .string(`is required, as in: npm run ${script} -- pigeon`)
    .regex(/^[a-z][a-z\d]*(-[a-z\d]+)*$/, 'must be lower-case words joined by "-", such as pigeon or rocket-chat')
    .refine((name) => !IGNORED_FOLDERS.includes(name), 'is that of a folder that Git ignores; choose another');
}

export function readArguments<T>(schema: z.ZodType<T>, given: unknown): T {
  const parsed = check(schema, given);
  if (!parsed.ok) throw new Error(parsed.problems.map(formatProblem).join('\n'));
  return parsed.value;
}

/** Nx knows a project by its name alone, wherever it is. */
export function refuseIfTaken(tree: Tree, name: string, folder: string, project: string = name): void {
  const taken = tree.children(folder).length > 0 ? folder : getProjects(tree).get(project)?.root;
  if (taken) throw new Error(`name: "${name}" is taken by ${taken}; choose another`);
}
