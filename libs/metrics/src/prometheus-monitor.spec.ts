import { Gates, channelOf } from '@tocsin/domain';
import { PrometheusMonitor } from './index';

it('reports counts from zero, and how each channel stands while the ledger can say', async () => {
  const channel = channelOf({ name: 'sms' });
  const monitor = new PrometheusMonitor([channel]);
  monitor.accepted(1);
  monitor.queued([{ channel: 'sms' }, { channel: 'sms' }]);
  monitor.attempted('sms', 'sms', 'sent', 30);
  monitor.sent('sms', 2000);
  const gates = new Gates(channel, { providers: { sms: { health: 'failing', circuit: { probeAt: 0 } } } }, 9000);

  expect((await monitor.report([{ gates, backlog: 7, oldestDueAt: 4000, suppressed: [] }])).split('\n')).toEqual(
    expect.arrayContaining([
      'tocsin_deliveries_accepted_total{channel="sms"} 2',
      'tocsin_attempts_total{channel="sms",provider="sms",outcome="sent"} 1',
      'tocsin_attempts_total{channel="sms",provider="sms",outcome="retry"} 0',
      'tocsin_send_duration_seconds_sum{channel="sms",provider="sms"} 0.03',
      'tocsin_delivery_latency_seconds_sum{channel="sms"} 2',
      'tocsin_backlog{channel="sms"} 7',
      'tocsin_oldest_wait_seconds{channel="sms"} 5',
      'tocsin_circuit_open{channel="sms",provider="sms"} 1',
      'tocsin_provider_failing{channel="sms",provider="sms"} 1',
    ]),
  );
  const during = await monitor.report(undefined);
  expect(during).toContain('tocsin_storage_up 0');
  expect(during).not.toContain('tocsin_backlog{');
});
