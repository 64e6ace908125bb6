import { using } from '../../using';
import { importTopic, startTocsin, webhookTo } from '../contestants';
import { type Workload, against, inTurns } from '../report';
import { type Sink, startHttpSink, startSmtpSink } from '../sink';
import { madeBy, sendToTopic } from './fan-out';

const EMAILS = 20_000;
const SLOW = { messages: 25_000, ms: 200, concurrency: 500 };

function topicThrough(channel: string, count: number, sink: Sink): Promise<number> {
  return using(startTocsin({ channel }), async (tocsin) => {
    await importTopic(tocsin, count);
    return sendToTopic(tocsin, count, sink);
  });
}

export const smtp: Workload = async (rounds) => {
  const channel = ({ port }: Sink): string =>
    `provider: smtp, host: 127.0.0.1, port: ${port}, from: alerts@example.com`;
  const median = await inTurns(rounds, [
    async () => ({ tocsin: await using(startSmtpSink(), (sink) => topicThrough(channel(sink), EMAILS, sink)) }),
    async () => ({ nodemailer: await using(startSmtpSink(), (sink) => madeBy('nodemailer-pool', EMAILS, sink)) }),
  ]);
  return [against('Email over SMTP', median('tocsin'), 'pooled nodemailer', median('nodemailer'), 0.8)];
};

export const slowProvider: Workload = async (rounds) => {
  const { messages, ms, concurrency } = SLOW;
  const run = (sink: Sink): Promise<number> =>
    topicThrough(webhookTo(sink, `kind: email, concurrency: ${concurrency}`), messages, sink);
  const median = await inTurns(rounds, [async () => ({ slow: await using(startHttpSink(ms), run) })]);
  return [
    against(
      `A provider that takes ${ms} ms, concurrency ${concurrency}`,
      median('slow'),
      'what that allows',
      (1000 * concurrency) / ms,
      0.9,
    ),
  ];
};
