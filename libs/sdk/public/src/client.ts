// `tocsin/client`: the HTTP client. It is also packed by itself, as `tocsin-client`.
export * from '@tocsin/client';
