import { generateKeyPairSync } from 'node:crypto';
import {
  FCM,
  type HttpStandIn,
  SENDGRID,
  type SmtpStandIn,
  type StandIn,
  TWILIO,
  WEBHOOK,
  loopbackCertificate,
  startHttpStandIn,
  startSmtpStandIn,
} from '@tocsin/stand-ins';
import type { Installation } from './installation';

export interface Providers {
  /** By channel name. */
  readonly standIns: Record<string, StandIn> & { smtp: SmtpStandIn; webhook: HttpStandIn };
  close(): Promise<void>;
}

/** Starts a stand-in for every provider, each behind TLS, and configures `tocsin` to use them. Every secret says "hush". */
export async function withEveryProvider(tocsin: Installation): Promise<Providers> {
  const certificate = await loopbackCertificate();
  const token = { status: 200, body: { access_token: 'hush-minted', expires_in: 3600 } };
  const oauth = await startHttpStandIn({ ...FCM, accept: token }, certificate);
  const standIns = {
    smtp: await startSmtpStandIn({ ...certificate, disabledCommands: [] }),
    smtps: await startSmtpStandIn({ ...certificate, secure: true }),
    sendgrid: await startHttpStandIn(SENDGRID, certificate),
    twilio: await startHttpStandIn(TWILIO, certificate),
    fcm: await startHttpStandIn(FCM, certificate),
    webhook: await startHttpStandIn(WEBHOOK, certificate),
  };

  const pem = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ type: 'pkcs8', format: 'pem' });
  const account = { project_id: 'acme', client_email: 'push@acme.example', private_key: pem, token_uri: oauth.url };
  tocsin.save('firebase.json', JSON.stringify(account));
  tocsin.env.NODE_EXTRA_CA_CERTS = tocsin.save('loopback.pem', certificate.cert);
  tocsin.env.SMTP_PASSWORD = 'hush;b@c%41/d#e$f';
  tocsin.save('.env', '\uFEFFSENDGRID_API_KEY="SG.hush-key"\r\nTWILIO_AUTH_TOKEN=hush#token\r\n');
  tocsin.save(
    'tocsin.yaml',
    `
server: { port: 0 }
channels:
  smtp: &mail
    provider: smtp
    host: localhost
    port: "${standIns.smtp.port}"
    tls: starttls
    user: alerts
    password: \${SMTP_PASSWORD}
    from: Acme, Inc. <alerts@example.com>
    to: [oncall@example.com]
  smtps:
    <<: *mail
    port: ${standIns.smtps.port}
    tls: implicit
  sendgrid:
    provider: sendgrid
    apiKey: \${SENDGRID_API_KEY}
    from: alerts@example.com
    to: oncall@example.com
    baseUrl: ${standIns.sendgrid.url}
  twilio:
    provider: twilio
    accountSid: AC00000000000000000000000000000000
    authToken: \${TWILIO_AUTH_TOKEN}
    from: +15005550006
    to: [+12025550142]
    baseUrl: ${standIns.twilio.url}
  fcm:
    provider: fcm
    credentials: ./firebase.json
    to: [device-token]
    baseUrl: ${standIns.fcm.url}
  webhook:
    provider: webhook
    url: ${standIns.webhook.url}/hooks/hush-path?token=hush-query
    headers: { Authorization: Bearer hush-header }
`,
  );

  return {
    standIns,
    async close() {
      await Promise.all([oauth, ...Object.values(standIns)].map((standIn) => standIn.close()));
    },
  };
}
