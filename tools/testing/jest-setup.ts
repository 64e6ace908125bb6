import { refused, restore } from './loopback-only.js';

afterEach(() => {
  const hosts = refused.splice(0);
  if (hosts.length > 0) throw new Error(`The test tried to connect beyond loopback: ${hosts.join(', ')}`);
});

// Node's own modules outlive a test file, and the next file brings its own guard.
afterAll(restore);
