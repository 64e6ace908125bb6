import { type OptionsContext, baseUrlOption } from '@tocsin/channel-kit';
import { flag, token, via } from '@tocsin/validation';
import { z } from 'zod';
import { type ServiceAccount, parseServiceAccount } from './service-account';

export interface FcmOptions {
  readonly credentials?: ServiceAccount;
  readonly projectId?: string;
  readonly accessToken?: string;
  readonly applicationDefault?: boolean;
  readonly baseUrl: URL;
}

export function optionsSchema({ folder }: OptionsContext): z.ZodType<FcmOptions> {
  return z
    .strictObject({
      credentials: z
        .unknown()
        .transform(via((value) => parseServiceAccount(value, folder)))
        .optional()
        .describe("A service account's JSON, plain or in base64, or the path of its file"),
      projectId: token().optional().describe('The Firebase project. Default: that of the credentials'),
      accessToken: token().optional().describe('An OAuth token that you keep fresh yourself. Needs projectId'),
      applicationDefault: flag().optional().describe("Use Google's application default credentials"),
      baseUrl: baseUrlOption('https://fcm.googleapis.com'),
    })
    .refine(
      (options) => [options.credentials, options.accessToken, options.applicationDefault].filter(Boolean).length === 1,
      {
        path: ['credentials'],
        error: 'set exactly one of credentials, accessToken (with projectId) and applicationDefault',
      },
    )
    .refine(({ accessToken, projectId }) => !accessToken || projectId, {
      path: ['projectId'],
      error: 'is required with accessToken',
    });
}
