import { type Country, parseAddress } from '@tocsin/addresses';
import { type OptionsContext, baseUrlOption } from '@tocsin/channel-kit';
import { type Checked, invalid, valid } from '@tocsin/domain';
import { token, unwrap, via } from '@tocsin/validation';
import { z } from 'zod';

export interface TwilioOptions {
  readonly accountSid: string;
  readonly authToken: string;
  readonly from?: string;
  readonly messagingServiceSid?: string;
  readonly baseUrl: URL;
}

const SHORT_CODE = /^\d{3,8}$/;
const SENDER_NAME = /^[A-Za-z\d &+_.-]{1,11}$/;

export function optionsSchema({ defaultCountry }: OptionsContext): z.ZodType<TwilioOptions> {
  return z
    .strictObject({
      accountSid: sid('AC').describe("The account's SID, which starts with AC"),
      authToken: token().describe("The account's auth token"),
      from: z
        .string()
        .transform(via((text) => parseSender(unwrap(text), defaultCountry)))
        .optional()
        .describe('A phone number, a short code or a sender name. Required without messagingServiceSid'),
      messagingServiceSid: sid('MG').optional().describe('A messaging service, which picks the sender'),
      baseUrl: baseUrlOption('https://api.twilio.com'),
    })
    .refine(({ from, messagingServiceSid }) => from ?? messagingServiceSid, {
      path: ['from'],
      error: 'is required unless messagingServiceSid is set',
    });
}

function sid(prefix: string): z.ZodType<string> {
  return token().refine((value) => value.startsWith(prefix), `must start with ${prefix}`);
}

function parseSender(text: string, defaultCountry?: Country): Checked<string> {
  if (SHORT_CODE.test(text)) return valid(text);
  if (/\p{L}/u.test(text)) {
    return SENDER_NAME.test(text)
      ? valid(text)
      : invalid('a sender name has at most 11 ASCII letters, digits and spaces');
  }
  const phone = parseAddress('phone', text, defaultCountry);
  return phone.ok ? valid(phone.value.value) : phone;
}
