// `tocsin`: the platform inside a Node backend.
export type { Delivery, NewNotification, Notification, Subscriber, SubscriberChange } from '@tocsin/client';
export { ConfigError } from '@tocsin/config';
export {
  type ILogger,
  type INotificationChannel,
  type Message,
  type Outcome,
  StorageUnavailableError,
} from '@tocsin/domain';
export { type Tocsin, type TocsinOptions, TocsinRequestError, createTocsin } from '@tocsin/embedded';
