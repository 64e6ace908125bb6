// The part of the contract about what a message says: resolutions, and the links that Tocsin adds.
import assert from 'node:assert/strict';
import { FORMATS, type Message } from '@tocsin/domain';
import type { StandIn } from '@tocsin/stand-ins';
import { type Account, type AccountTest, assertEachHolds, assertOutcome } from './account';

/** As long as one can be. */
const ACK_URL = 'https://notify.example.com/ack/'.padEnd(299, 'a1_B-2.c');
const UNSUBSCRIBE_URL = 'https://notify.example.com/preferences/'.padEnd(299, 'a1_B-2.c');

export function describeRelaying(it: AccountTest<StandIn>): void {
  it('passes on the key, the resolution and the link to acknowledge', async ({ standIn, channel }) => {
    assertOutcome(await channel.send({ key: 'disk:db-1', resolved: true, ackUrl: ACK_URL }), 'sent');
    assertEachHolds(standIn.transcript, 'disk:db-1', 'resolved', ACK_URL);
    assert.doesNotMatch(standIn.transcript.join(), /Resolved/);
  });
}

export function describeWording(it: AccountTest<StandIn>): void {
  const resolutions: [string, Partial<Message>, string][] = [
    ['before the title', {}, 'Resolved: Disk almost full'],
    ['only once', { title: 'Resolved at last' }, 'Resolved at last'],
    ['before a body that has no title', { title: undefined, body: 'Disk full' }, 'Resolved: Disk full'],
    ['above markup that has no title', { title: undefined, body: '# Full', format: 'markdown' }, 'Resolved: Full'],
  ];
  for (const [where, content, expected] of resolutions) {
    it(`says "Resolved" ${where}`, async (account) => {
      const shown = await sendAndPreview(account, { ...content, key: 'disk', resolved: true });
      assertEachHolds(shown, expected);
      assert.doesNotMatch(shown.join(), /Resolved: Resolved/);
    });
  }

  it('sends a resolution alike whatever its severity was', async ({ standIn, channel }) => {
    const resolution = { notificationId: 'n-1', deliveryId: 'd-1', key: 'disk', resolved: true };
    for (const severity of ['info', 'critical', 'info'] as const) {
      assertOutcome(await channel.send({ ...resolution, severity }), 'sent');
    }
    // Requests that hold the time or a nonce differ anyway, and cannot be compared.
    const [before, critical, after] = standIn.transcript;
    if (before === after) assert.equal(critical, before);
  });

  for (const format of FORMATS) {
    it(`keeps the link to acknowledge whole, however much ${format} is cut`, async (account) => {
      const long = { title: 'Long. '.repeat(160), body: 'Long. '.repeat(10_000), data: { log: 'a'.repeat(2_500) } };
      const message = { ...long, format, url: 'https://example.com/'.padEnd(1_500, 'a'), ackUrl: ACK_URL };
      assertEachHolds(await sendAndPreview(account, message), 'Acknowledge', ACK_URL);
    });
  }
}

export function describeEmail<Server extends StandIn>(
  it: AccountTest<Server>,
  headersIn = ({ transcript }: Server): string => transcript.join(),
): void {
  it("replies in the alert's thread, and without urgency", async ({ standIn, channel }) => {
    assertOutcome(await channel.send({ key: 'disk', resolved: true, inReplyTo: 'd-1', severity: 'critical' }), 'sent');
    for (const name of ['In-Reply-To', 'References']) assertHeader(headersIn(standIn), name, '<d-1@');
    assert.doesNotMatch(headersIn(standIn), /X-Priority|Importance/i);
  });

  it('offers to unsubscribe, in one click and by a link in each part', async (account) => {
    const message = { format: 'markdown', unsubscribeUrl: UNSUBSCRIBE_URL } as const;
    assertEachHolds(await sendAndPreview(account, message), `Unsubscribe: ${UNSUBSCRIBE_URL}`);
    assertHeader(headersIn(account.standIn), 'List-Unsubscribe', `<${UNSUBSCRIBE_URL}>`);
    assertHeader(headersIn(account.standIn), 'List-Unsubscribe-Post', 'List-Unsubscribe=One-Click');

    const html = account.channel.preview(message)?.html;
    if (html) assertEachHolds([html], `href="${UNSUBSCRIBE_URL}"`, '>Unsubscribe<');
  });
}

/** What arrived, and the preview if the provider has one. */
async function sendAndPreview({ standIn, channel }: Account<StandIn>, message: Partial<Message>): Promise<string[]> {
  assertOutcome(await channel.send(message), 'sent');
  const rendering = channel.preview(message);
  return [...standIn.transcript, ...(rendering ? [`${rendering.title ?? ''} ${rendering.text}`] : [])];
}

/** In a mail's own syntax, a form, or JSON with or without a "value" key. */
function assertHeader(headers: string, name: string, valueStart: string): void {
  assertEachHolds(
    [headers.replace(new RegExp(`${name}[":=,\\s]+(value":")?`, 'gi'), `${name}: `)],
    `${name}: ${valueStart}`,
  );
}
