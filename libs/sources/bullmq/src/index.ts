export * from './bullmq-source';
