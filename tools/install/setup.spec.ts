import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Installation } from '@tocsin/cli-e2e';
import { closingAfterEach } from '@tocsin/stand-ins';
import { ROOT } from '../build/bundle';

const closeLater = closingAfterEach();

it('installs an optional dependency that a pull has brought, without its script, and only once', async () => {
  const clone = closeLater(new Installation([process.execPath, 'tools/setup.js']));
  const npm = (...args) => execFileSync('npm', [...args, '--offline', '--silent'], { cwd: clone.folder });
  cpSync(join(ROOT, 'tools/setup.js'), join(clone.folder, 'tools/setup.js'));
  mkdirSync(join(clone.folder, 'driver'));
  clone.save('driver/package.json', '{ "name": "driver", "version": "1.0.0", "scripts": { "install": "exit 1" } }');
  clone.save('package.json', '{ "type": "module", "optionalDependencies": { "driver": "file:driver-1.0.0.tgz" } }');
  npm('pack', './driver');
  npm('install', '--package-lock-only');
  Object.assign(clone.env, { npm_config_offline: 'true', npm_config_update_notifier: 'false' });

  expect(await clone.run(['--no-build'])).toMatchObject({ code: 0, stderr: expect.stringContaining('Installing') });
  expect(existsSync(join(clone.folder, 'node_modules/driver'))).toBe(true);
  expect(await clone.run(['--no-build'])).toEqual({ code: 0, stdout: '', stderr: '' });
});
