import { writeFileSync } from 'node:fs';
import { FILE, clientTypes } from './client-types';

writeFileSync(FILE, await clientTypes());
