import { baseUrlOption, defineProvider, emailSenderOption } from '@tocsin/channel-kit';
import { token } from '@tocsin/validation';
import { z } from 'zod';
import { SendGridChannel } from './sendgrid-channel';

export default defineProvider({
  summary: "Email through SendGrid's v3 API",
  kind: 'email',
  options: () =>
    z.strictObject({
      apiKey: token().describe('An API key with the Mail Send permission'),
      from: emailSenderOption(),
      baseUrl: baseUrlOption('https://api.sendgrid.com'),
    }),
  secrets: ({ apiKey }) => [apiKey],
  create: (options, { name }) => new SendGridChannel(name, options),
});
