export * from './amqp-source';
