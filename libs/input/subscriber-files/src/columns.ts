import type { AddressKind } from '@tocsin/domain';
import { restore } from './formulas';

/** A column `data.KEY` goes to `data`, whatever its key looks like. */
export const DATA_PREFIX = 'data.';

/** Without case, accents, spaces or signs. Of two columns for one field, the earlier spelling wins. */
const SPELLINGS = {
  id: 'id subscriberid userid externalid customerid contactid memberid uid',
  email: 'email emailaddress mail mailaddress emailadresse emailid primaryemail workemail courriel correo',
  phone:
    'mobile mobilephone mobilenumber mobilephonenumber mobileno cell cellphone cellnumber sms handy mobil movil ' +
    'phone phonenumber phoneno telephone telephonenumber tel telefon telefonnummer telefono',
  push: 'push pushtoken pushtokens devicetoken fcmtoken',
  name: 'name fullname displayname contactname',
  firstName: 'firstname givenname forename first fname vorname prenom',
  lastName: 'lastname surname familyname last lname nachname',
  locale: 'locale language lang',
  timezone: 'timezone tz',
  quietHours: 'quiethours',
  topics: 'topics topic',
  optOut: 'optout optouts optedout unsubscribed',
  data: 'data',
};
const NAME_HALVES = ['firstName', 'lastName'];

export interface Columns {
  readonly headers: readonly string[];
  /** The place of each field of a subscriber that the file has. */
  readonly fields: ReadonlyMap<string, number>;
  /** The place of every other column, by its key in `data`. */
  readonly data: ReadonlyMap<string, number>;
}

export function columnsOf(headers: readonly string[], kinds: readonly AddressKind[]): Columns {
  const names = headers.map((header) => (header.startsWith(DATA_PREFIX) ? '' : plain(header)));
  const fields = new Map<string, number>();
  const ownKinds = kinds.filter((kind) => !Object.hasOwn(SPELLINGS, kind)).map((kind) => [kind, plain(kind)] as const);

  for (const [field, spellings] of [...ownKinds, ...Object.entries(SPELLINGS)]) {
    const place = spellings
      .split(' ')
      .map((each) => names.indexOf(each))
      .find((index) => index >= 0);
    if (place === undefined) continue;
    fields.set(field, place);
    names[place] = '';
  }
  settleNames(fields);

  const taken = new Set(fields.values());
  const data = new Map<string, number>();
  for (const [place, header] of headers.entries()) {
    if (taken.has(place)) continue;
    const key = restore(header).replace(/^data\./, '');
    data.set(key && !data.has(key) ? key : `${key || 'column'} ${place + 1}`, place);
  }
  return { headers, fields, data };
}

/** Beside one half of a name, "Name" is the other half. Beside both, it is the whole, and they go to `data`. */
function settleNames(fields: Map<string, number>): void {
  const name = fields.get('name');
  const [missing, alsoMissing] = NAME_HALVES.filter((half) => !fields.has(half));
  if (name === undefined || alsoMissing) return;

  if (missing) fields.set(missing, name).delete('name');
  else for (const half of NAME_HALVES) fields.delete(half);
}

function plain(header: string): string {
  return header
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}
