import { parseSubscriberId, parseTopicName, topicQuerySchema } from '@tocsin/requests';
import * as answers from '../answers';
import { orRefuse } from '../http-problem';
import type { Ports } from '../ports';
import { type Route, route } from '../route';
import { pageView } from '../views';
import { NO_SUBSCRIBER } from './subscribers';

export function topicRoutes({ subscribers }: Ports): Route[] {
  async function setMembership(params: { name: string; id: string }, isMember: boolean): Promise<void> {
    const topic = orRefuse(parseTopicName(params.name), ['name']);
    const id = orRefuse(parseSubscriberId(params.id), ['id']);
    if (!(await subscribers.setMembership(topic, id, isMember))) throw NO_SUBSCRIBER;
  }

  return [
    route({
      id: 'listTopics',
      route: 'GET /v1/topics',
      summary: 'List topics',
      key: 'admin',
      query: topicQuerySchema,
      answer: answers.pageOf(answers.topic),
      handle: async ({ query }) => pageView(await subscribers.topics(query), (topic) => topic),
    }),
    route({
      id: 'joinTopic',
      route: 'PUT /v1/topics/{name}/subscribers/{id}',
      summary: 'Join a topic',
      key: 'admin',
      handle: ({ params }) => setMembership(params, true),
    }),
    route({
      id: 'leaveTopic',
      route: 'DELETE /v1/topics/{name}/subscribers/{id}',
      summary: 'Leave a topic',
      key: 'admin',
      handle: ({ params }) => setMembership(params, false),
    }),
  ];
}
