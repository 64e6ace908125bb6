import { defineProvider, kindOption } from '@tocsin/channel-kit';
import { z } from 'zod';
import { ConsoleChannel } from './console-channel';

export default defineProvider({
  summary: "Prints to the worker's standard output",
  options: () => z.strictObject({ kind: kindOption() }),
  secrets: () => [],
  create: ({ kind }, { name, output }) => new ConsoleChannel(name, kind, output),
});
