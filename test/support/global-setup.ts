import { chmodSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setUp() {
  const chains = process.env.SPANDESK_CHAINS;
  if (chains && !existsSync(chains))
    throw new Error(`SPANDESK_CHAINS names ${chains}, which does not exist.`);

  // Test processes are ended by a signal and cannot tidy up, so their scratch folders all go in this one.
  const scratch = mkdtempSync(join(tmpdir(), 'spandesk-'));
  process.env.SPANDESK_SCRATCH = scratch;
  // No test may reach the developer's own database, even by leaving out --db.
  process.env.SPANDESK_DB = join(scratch, 'default.db');
  // Each test file and each of its workers would otherwise strip and compile the whole source again.
  process.env.NODE_COMPILE_CACHE = join(scratch, 'compiled');
  // Under root, the desktop app is run as an ordinary user, whose folders are in here too.
  chmodSync(scratch, 0o711);

  return () => {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    if (!chains)
      console.log('The tests on real vendor files were skipped: set SPANDESK_CHAINS to their folder.');
  };
}
