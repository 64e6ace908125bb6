import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';

/** The vendors' API descriptions are theirs, and are kept outside this repository. */
const SPECS = process.env.TOCSIN_VENDOR_SPECS ?? '../shared/specs';

export interface VendorSpec {
  readonly document: unknown;
  /** How `value` differs from the schema at `path` in the document. A property that it does not list is a fault. */
  faults(path: readonly string[], value: unknown): string[];
}

/** A test against a vendor's own API description. Without that file it is skipped, aloud. */
export function itWithSpec(name: string, file: string, test: (spec: VendorSpec) => Promise<void>): void {
  const path = resolve(SPECS, file);
  if (existsSync(path)) {
    it(name, () => test(readSpec(readFileSync(path, 'utf8'))));
    return;
  }
  process.stderr.write(`Skipped "${name}": ${file} is not in the folder that TOCSIN_VENDOR_SPECS names.\n`);
  it.skip(name, () => undefined);
}

export function readSpec(json: string): VendorSpec {
  const document = JSON.parse(json, (_, node: unknown) => toStrictJsonSchema(node)) as object;
  const ajv = addFormats(new Ajv({ strict: false, allErrors: true, logger: false })).addSchema(document, 'spec');

  return {
    document,
    faults(path, value) {
      const pointer = path.map((step) => encodeURIComponent(step.replaceAll('/', '~1'))).join('/');
      const validate = ajv.compile({ $ref: `spec#/${pointer}` });
      validate(value);
      return (validate.errors ?? []).map(
        (error) => `${error.instancePath} ${error.message ?? ''} ${JSON.stringify(error.params)}`,
      );
    },
  };
}

/** Google's discovery format names schemas by a bare `id` and has the type `any`; OpenAPI allows unlisted properties. */
function toStrictJsonSchema(node: unknown): unknown {
  if (typeof node !== 'object' || node === null || Array.isArray(node)) return node;

  const schema: Record<string, unknown> = { ...node };
  if (typeof schema.id === 'string') delete schema.id;
  if (schema.type === 'any') delete schema.type;
  if (typeof schema.$ref === 'string' && !schema.$ref.startsWith('#')) schema.$ref = `#/schemas/${schema.$ref}`;
  if (schema.type === 'object' && schema.properties) schema.additionalProperties ??= false;
  return schema;
}
