// `tocsin/channel`: for providers kept outside this repository. Whatever is listed here is a promise to their authors.
export {
  type ChannelContext,
  HttpEndpoint,
  type HttpReply,
  type HttpRequest,
  type HttpResult,
  type OptionsContext,
  type Provider,
  type ProviderDefinition,
  baseUrlOption,
  bodyOf,
  classify,
  defineProvider,
  fit,
  garbled,
  plainText,
  secretsInUrl,
  webhookUrlOption,
} from '@tocsin/channel-kit';
export type {
  Address,
  AddressedMessage,
  Attachment,
  Blame,
  Failure,
  INotificationChannel,
  Message,
  Outcome,
  Receipt,
  ReceiptRequest,
  ReceiptsRead,
  Rendering,
  Severity,
  SuppressionCause,
} from '@tocsin/domain';
export { choice, duration, flag, httpUrl, integer, list, token } from '@tocsin/validation';
export { z } from 'zod';
