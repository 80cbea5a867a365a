import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findBrowser } from './find-browser.ts';

function installBrowser() {
  console.log('No Chrome, Chromium or Edge was found, and the browser tests need one. Installing Chromium.');
  const run = (file: string, ...args: string[]) =>
    spawnSync(file, args, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
  // Debian's package brings the libraries that a bare machine lacks; Ubuntu's is only a pointer to a snap.
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version') && !existsSync('/etc/lsb-release')) {
    run('apt-get', 'update', '-qq');
    run('apt-get', 'install', '-y', '-qq', '--no-install-recommends', 'chromium');
  }
  if (!findBrowser()) run(process.execPath, 'node_modules/playwright-core/cli.js', 'install', 'chromium');
  if (!findBrowser()) {
    throw new Error(
      'Chromium could not be installed. Install Chrome, Chromium or Edge, or set SPANDESK_BROWSER.',
    );
  }
}

export default function setUp() {
  const chains = process.env.SPANDESK_CHAINS;
  if (chains && !existsSync(chains))
    throw new Error(`SPANDESK_CHAINS names ${chains}, which does not exist.`);
  if (!findBrowser()) installBrowser();

  // Test processes are ended by a signal and cannot tidy up, so their scratch folders all go in this one.
  const scratch = mkdtempSync(join(tmpdir(), 'spandesk-'));
  process.env.SPANDESK_SCRATCH = scratch;
  // No test may reach the developer's own database, even by leaving out --db.
  process.env.SPANDESK_DB = join(scratch, 'default.db');

  return () => {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    if (!chains)
      console.log('The tests on real vendor files were skipped: set SPANDESK_CHAINS to their folder.');
  };
}
