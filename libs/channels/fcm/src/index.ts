import { defineProvider } from '@tocsin/channel-kit';
import { FcmChannel } from './fcm-channel';
import { optionsSchema } from './options';

export default defineProvider({
  summary: 'Push through Firebase Cloud Messaging',
  kind: 'push',
  options: optionsSchema,
  // A private key is parsed at once and never kept as text, and the tokens made from it redact themselves.
  secrets: ({ accessToken }) => [accessToken],
  create: (options, { name }) => new FcmChannel(name, options),
});
