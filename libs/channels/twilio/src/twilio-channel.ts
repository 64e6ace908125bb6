import { type HttpResult, SdkAgent, bodyOf, classify, garbled } from '@tocsin/channel-kit';
import type { AddressedMessage, Blame, Failure, INotificationChannel, Outcome } from '@tocsin/domain';
import twilio, { type Twilio } from 'twilio';
import { z } from 'zod';
import type { TwilioOptions } from './options';
import { smsText } from './sms-text';

/** The SDK cannot do without a time-out, so it gets one that the channel's deadline always beats. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Twilio answers 400 to all of these. Any other code goes by its status. */
const BLAME_BY_CODE: Readonly<Record<number, Blame>> = {
  21211: 'address', // Not a valid number
  21610: 'address', // Opted out
  21614: 'address', // Not a mobile number
  21212: 'provider', // The sender is not valid
  21408: 'provider', // The region is not enabled for the account
  21606: 'provider', // The sender cannot send SMS
  21608: 'provider', // A trial account, and an unverified recipient
  30002: 'provider', // The account is suspended
  30034: 'provider', // The sender is not registered
};

const Created = z.object({ sid: z.string() });
const ErrorBody = z.object({ code: z.number(), message: z.string() });

export class TwilioChannel implements INotificationChannel {
  readonly kind = 'phone';
  private readonly sender: Pick<TwilioOptions, 'from' | 'messagingServiceSid'>;
  private readonly agent: SdkAgent;
  private readonly messages: Twilio['messages'];

  constructor(
    readonly name: string,
    { accountSid, authToken, baseUrl, ...sender }: TwilioOptions,
  ) {
    this.sender = sender;
    this.agent = new SdkAgent(baseUrl);

    const httpClient = new twilio.RequestClient({ autoRetry: false, timeout: LONGEST_TIMER_MS });
    httpClient.axios.defaults.httpsAgent = this.agent;
    // With a level of its own, the SDK does not let TWILIO_LOG_LEVEL print requests.
    this.messages = twilio(accountSid, authToken, { httpClient, logLevel: 'off' }).messages;
  }

  async send(message: AddressedMessage, signal: AbortSignal): Promise<Outcome> {
    const { text: body, truncated } = smsText(message);
    const result = await this.agent.watch(signal, () =>
      this.messages.create({ ...this.sender, to: message.to.value, body }),
    );
    if (!result.ok) return toFailure(result);

    const created = bodyOf(result, Created);
    return created ? { status: 'sent', providerId: created.sid, truncated } : garbled(result);
  }

  close(): void {
    this.agent.destroy();
  }
}

function toFailure(result: HttpResult): Failure {
  const error = bodyOf(result, ErrorBody);
  return classify(result, error && { detail: `${error.message} (${error.code})`, blame: BLAME_BY_CODE[error.code] });
}
