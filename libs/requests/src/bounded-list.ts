import { z } from 'zod';
import { figure } from './limits';

/** A list that is counted before its entries are read, so that a huge one is refused at once. */
export function boundedList<T>(entry: z.ZodType<T>, limit: number, whenEmpty: string): z.ZodType<T[]> {
  return z
    .unknown()
    .refine((value) => !Array.isArray(value) || value.length <= limit, `must have at most ${figure(limit)} entries`)
    .pipe(z.array(entry).min(1, whenEmpty));
}
