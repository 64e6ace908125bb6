import { type Checked, type Member, invalid, valid } from '@tocsin/domain';
import { type AddressContext, kindsIn, subscriberSchema } from '@tocsin/requests';
import { check } from '@tocsin/validation';
import type { Columns } from './columns';
import { ENCODING_ADVICE, UNDECODED } from './decode';
import { restore } from './formulas';

/** `1.20256E+10`, which is how a spreadsheet shows and saves a long number. */
export const ROUNDED_NUMBER = /^\+?\d([.,]\d+)?E\+\d+$/i;

/** How a cell becomes the field's value in a request. Any other cell is its text. */
const READERS: Readonly<Record<string, (cell: string) => unknown>> = {
  id: (cell) => fromJson(cell, /^"/) ?? cell,
  topics: (cell) => fromJson(cell, /^\[/) ?? toList(cell),
  optOut: (cell) => fromJson(cell, /^\[/) ?? toOptOuts(cell),
  quietHours: toQuietHours,
};

/** Reads a row by the rules of a request, so that an import can store nothing that a PUT could not. */
export function rowParser(columns: Columns, context: AddressContext): (cells: readonly string[]) => Checked<Member> {
  const schema = subscriberSchema(context);
  const kinds = kindsIn(context);
  const readers = [...columns.fields]
    .filter(([field]) => !['firstName', 'lastName', 'data'].includes(field))
    .map(([field, place]) => ({ field, place, read: kinds.includes(field) ? toAddresses : READERS[field] }));

  return (cells) => {
    const fault = faultOf(cells, columns.headers.length);
    if (fault) return invalid(fault);

    const body: Record<string, unknown> = { name: nameIn(cells, columns), data: dataIn(cells, columns) };
    for (const { field, place, read } of readers) {
      const cell = cellAt(cells, place);
      if (cell === '') continue;
      if ((field === 'phone' || field === 'id') && ROUNDED_NUMBER.test(cell)) {
        return invalid(`a spreadsheet rounded it to ${cell}; format the column as text and enter it again`, [field]);
      }
      body[field] = read ? read(cell) : cell;
    }

    const parsed = check(schema, body);
    if (!parsed.ok) return parsed;
    const { profile, optOut = [], topics = [] } = parsed.value;
    const id = parsed.value.id ?? firstOf(profile.addresses.email) ?? firstOf(profile.addresses.phone);
    return id ? valid({ id, ...profile, optOut, topics }) : invalid('has no id, email or phone');
  };
}

function faultOf(cells: readonly string[], width: number): string | undefined {
  if (cells.some((cell) => cell.includes(UNDECODED))) {
    return `has a NUL, or bytes in an unknown encoding; ${ENCODING_ADVICE}`;
  }
  if (cells.length === 1 && width > 1) return `has one cell, and the header has ${width}`;
  if (cells.length > width && cells.slice(width).some(Boolean)) {
    return `has ${cells.length} cells, and the header has ${width}; put quotes around a cell that holds the delimiter`;
  }
  return undefined;
}

function cellAt(cells: readonly string[], place: number | undefined): string {
  return place === undefined ? '' : restore(cells[place] ?? '');
}

function nameIn(cells: readonly string[], { fields }: Columns): string {
  return `${cellAt(cells, fields.get('firstName'))} ${cellAt(cells, fields.get('lastName'))}`;
}

function dataIn(cells: readonly string[], { headers, fields, data }: Columns): object | undefined {
  const entries: [string, unknown][] = [];
  for (const [key, place] of data) {
    if (cells[place]) entries.push([key, cellAt(cells, place)]);
  }

  const place = fields.get('data');
  const cell = cellAt(cells, place);
  const object = fromJson(cell, /^\{/);
  if (object) return { ...object, ...Object.fromEntries(entries) };
  // In several languages, "Data" heads a column of dates.
  if (cell) entries.push([cellAt(headers, place), cell]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function firstOf(addresses: string | readonly string[] | undefined): string | undefined {
  return typeof addresses === 'string' ? addresses : addresses?.[0];
}

function toAddresses(cell: string): unknown {
  return fromJson(cell, /^["[]/) ?? cell;
}

function toList(cell: string): string[] {
  return cell
    .split(/[,;|\n]/)
    .map((each) => each.trim())
    .filter(Boolean);
}

function toOptOuts(cell: string): object[] {
  if (/^(no|false|0)$/i.test(cell)) return [];
  return /^(all|yes|true|1)$/i.test(cell) ? [{}] : toList(cell).map((channel) => ({ channel }));
}

function toQuietHours(cell: string): object {
  const [from = '', ...rest] = cell.split(/[-–]|to/).map((time) => time.trim().padStart(5, '0'));
  return { from, to: rest.join('-') };
}

function fromJson(cell: string, looksRight: RegExp): unknown {
  try {
    return looksRight.test(cell) ? JSON.parse(cell) : undefined;
  } catch {
    return undefined;
  }
}
