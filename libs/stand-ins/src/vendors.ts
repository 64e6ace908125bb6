// The answers that each HTTP provider's stand-in gives.
import type { Vendor } from './http-stand-in';

export const WEBHOOK: Vendor = {
  accept: { status: 204 },
  badAddress: { status: 422, body: 'No such recipient' },
  errorBody: (message) => message,
};

export const SENDGRID: Vendor = {
  accept: { status: 202, headers: { 'x-message-id': 'sendgrid-id-1' } },
  badAddress: {
    status: 400,
    body: { errors: [{ message: 'Not an address', field: 'personalizations.0.to.0.email' }] },
  },
  errorBody: (message) => ({ errors: [{ message, field: null }] }),
};

export const TWILIO: Vendor = {
  accept: { status: 201, body: { sid: 'SM00000000000000000000000000000001', status: 'queued' } },
  badAddress: { status: 400, body: { code: 21211, message: 'Not a phone number', status: 400 } },
  errorBody: (message) => ({ code: 20500, message }),
};

export const FCM: Vendor = {
  accept: { status: 200, body: { name: 'projects/acme/messages/1' } },
  badAddress: {
    status: 404,
    body: { error: { code: 404, message: 'Not found', status: 'NOT_FOUND', details: [{ errorCode: 'UNREGISTERED' }] } },
  },
  errorBody: (message) => ({ error: { message } }),
};
