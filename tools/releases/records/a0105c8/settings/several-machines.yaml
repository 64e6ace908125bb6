storage: postgres://tocsin:password@db.example.com/tocsin?sslmode=verify-full
queue: rediss://redis.example.com:6380/1
sources:
  - { type: amqp, url: 'amqp://broker.example.com', queue: notifications }
  - { type: amqp, url: 'amqps://broker.example.com', queue: notifications, name: billing }
  - { type: bullmq, url: 'redis://redis.example.com', queue: notifications, name: shop, prefix: jobs }
