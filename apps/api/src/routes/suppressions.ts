import { suppressionQuerySchema } from '@tocsin/requests';
import * as answers from '../answers';
import { HttpProblem } from '../http-problem';
import type { Ports } from '../ports';
import { type Route, route } from '../route';
import { pageView, suppressionView } from '../views';

export function suppressionRoutes(ports: Ports): Route[] {
  const { suppressions } = ports.ledger;
  return [
    route({
      id: 'listSuppressions',
      route: 'GET /v1/suppressions',
      summary: 'List suppressions',
      description: 'Addresses that bounced, complained or opted out.',
      key: 'admin',
      query: suppressionQuerySchema(ports),
      answer: answers.pageOf(answers.suppression),
      handle: async ({ query: { filter, page } }) => pageView(await suppressions.list(filter, page), suppressionView),
    }),
    route({
      id: 'deleteSuppression',
      route: 'DELETE /v1/suppressions/{id}',
      summary: 'Lift a suppression',
      key: 'admin',
      async handle({ params }) {
        if (!(await suppressions.lift(params.id))) throw new HttpProblem(404, 'There is no suppression with this id');
      },
    }),
  ];
}
