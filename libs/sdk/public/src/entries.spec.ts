import { closingAfterEach } from '@tocsin/stand-ins';
import { HttpEndpoint, classify, defineProvider, httpUrl, plainText, z } from './channel';
import { openChannel, problemsWith, startHttpStandIn } from './channel-testing';
import { TocsinClient } from './client';

const closeLater = closingAfterEach();
const answering = (accept) => startHttpStandIn({ accept, errorBody: (error) => ({ error }) }).then(closeLater);

it('lets a provider be written with tocsin/channel alone, and tried with tocsin/channel/testing', async () => {
  const provider = defineProvider({
    summary: 'Notes by carrier pigeon',
    options: () => z.object({ url: httpUrl() }),
    create({ url }) {
      const endpoint = new HttpEndpoint(url);
      return {
        async send(message, signal) {
          const result = await endpoint.postJson({ note: plainText(message, '\n') }, signal);
          return result.ok ? { status: 'sent' } : classify(result, { detail: result.text });
        },
        close: () => endpoint.close(),
      };
    },
  });
  const loft = await answering({ status: 200 });
  const channel = closeLater(openChannel(provider, { url: loft.url }));

  expect(await channel.send({ title: 'Backup done', body: '12 GB' })).toMatchObject({ status: 'sent' });
  expect(loft.requests.map(({ body }) => JSON.parse(body))).toEqual([{ note: 'Backup done\n12 GB' }]);
  expect(problemsWith(provider, {})).toEqual(['url: is required']);
});

it('sends a notification with tocsin/client', async () => {
  const server = await answering({ status: 202, body: { id: 'n-1' } });
  expect(await new TocsinClient({ url: server.url, apiKey: 'key' }).notify({ title: 'Hi' })).toEqual({ id: 'n-1' });
  expect(server.requests).toMatchObject([{ url: '/v1/notifications' }]);
});

it("gives tocsin's callers the very errors that it throws", async () => {
  const { ConfigError, createTocsin } = await import('./index');
  await expect(createTocsin({ config: 'no-such-file.yaml' })).rejects.toBeInstanceOf(ConfigError);
});
