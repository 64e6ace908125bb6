import { createRequire } from 'node:module';
import { Command, Option } from 'commander';
import type { CheckFlags } from './commands/check';
import type { SendFlags } from './commands/send';
import type { Role } from './commands/serve';
import type { Flags } from './flags';

interface Manifest {
  readonly version: string;
  readonly description: string;
}

const CLIENT_HELP = `
The server is TOCSIN_URL and its key is TOCSIN_API_KEY. Without them, both are found
through the configuration, so run this in the folder where the server was started.`;

const ROLES: readonly (readonly [Role, string])[] = [
  ['start', 'run the API and a worker in one process'],
  ['api', 'run the API alone'],
  ['worker', 'run a worker alone'],
];

/** Each command is imported when it runs, so that `tocsin send` does not wait for a server's code to load. */
export function program(): Command {
  const manifest = createRequire(import.meta.url)('tocsin/package.json') as Manifest;
  const tocsin = new Command('tocsin')
    .description(manifest.description)
    .version(manifest.version)
    .option('-c, --config <file>', 'the configuration (default: TOCSIN_CONFIG, else ./tocsin.yaml)')
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('(add --help for usage)');
  const json = new Option('--json', 'print JSON');
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

  for (const [role, description] of ROLES) {
    tocsin
      .command(role)
      .description(description)
      .action(async (_, command: Command) => {
        const { serve } = await import('./commands/serve');
        await serve(role, command.optsWithGlobals<Flags>());
      });
  }

  tocsin
    .command('send')
    .description('send a notification through a running server')
    .option('-t, --title <text>', 'the title')
    .option('-b, --body <text>', 'the body; "-" reads standard input')
    .option('-s, --severity <level>', 'info (default), warning or critical')
    .option('--url <link>', 'a link to send along')
    .option('--data <json>', 'a JSON object to send along')
    .option(
      '--to <address>',
      'an email address, a phone number or KIND:ADDRESS; repeatable (default: broadcast)',
      collect,
    )
    .option('--channel <name>', 'use only this channel; repeatable', collect)
    .option('--idempotency-key <key>', 'makes it safe to run the command twice')
    .option('-w, --wait', 'print each attempt; exit 1 if a delivery fails or is still waiting at the time-out')
    .option('--timeout <duration>', 'how long --wait waits', '30s')
    .addOption(json)
    .addHelpText('after', CLIENT_HELP)
    .action(async (_, command: Command) => {
      const { send } = await import('./commands/send');
      process.exitCode = await send(command.optsWithGlobals<SendFlags>());
    });

  tocsin
    .command('status')
    .description("show one notification's deliveries")
    .argument('<id>', "the notification's id")
    .addOption(json)
    .addHelpText('after', CLIENT_HELP)
    .action(async (id: string, _, command: Command) => {
      const { status } = await import('./commands/status');
      await status(id, command.optsWithGlobals<Flags>());
    });

  tocsin
    .command('providers')
    .description("list the providers, or one provider's options")
    .argument('[name]', 'a provider')
    .addOption(json)
    .action(async (name: string | undefined, flags: Flags) => {
      const { providers } = await import('./commands/providers');
      await providers(name, flags);
    });

  tocsin
    .command('check')
    .description('validate the configuration, offline')
    .option('--send', 'also send a test message through each provider')
    .addOption(json)
    .action(async (_, command: Command) => {
      const { check } = await import('./commands/check');
      process.exitCode = await check(command.optsWithGlobals<CheckFlags>());
    });

  return tocsin;
}
