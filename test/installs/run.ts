// `npm run test:installs` installs a tarball of the checkout, and its last commit from a git URL, elsewhere,
// and uses each install as a trader would. It needs the npm registry.
import { deepStrictEqual, match, ok } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { chainsPage } from '#test/e2e/pages/chains.ts';
import { watchErrors } from '#test/support/browser.ts';
import { cli } from '#test/support/cli.ts';
import { launchOptions } from '#test/support/find-browser.ts';
import { scratchDatabase, scratchFolder } from '#test/support/scratch.ts';
import { launchServer } from '#test/support/server.ts';
import { PORTFOLIO, tradingDays } from '#test/support/trading-days.ts';

const checkout = join(import.meta.dirname, '../..');
const REPORTS = { pdf: /^%PDF/, xlsx: /^PK/, html: /<html/, csv: /,/, ibkr: /,/ };

// As in a user's shell: the machine's own Node, and nothing of the checkout's.
const path = process.env.PATH!.split(delimiter);
process.env.PATH = path.filter((folder) => !/node_modules.\.bin$/.test(folder)).join(delimiter);
for (const name of ['npm_config_local_prefix', 'npm_config_allow_scripts']) delete process.env[name];

function npm(cwd: string, ...args: string[]) {
  const flags = ['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];
  execFileSync('npm', [...args, ...flags], { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
}

function fromTarball() {
  const [folder, prefix] = [scratchFolder(), scratchFolder()];
  // The checkout is built, and other tests may be running that build. The git install shows that `prepare` works.
  npm(checkout, 'pack', '--ignore-scripts', '--pack-destination', folder);
  npm(folder, 'install', '--global', '--prefix', prefix, join(folder, readdirSync(folder)[0]));
  return join(prefix, 'bin/spandesk');
}

function fromGit() {
  const project = scratchFolder();
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  npm(project, 'install', `git+${pathToFileURL(checkout)}`);
  return join(project, 'node_modules/.bin/spandesk');
}

async function use(spandesk: string) {
  const { database, json } = cli(scratchDatabase(), {}, [spandesk]);
  const days = tradingDays();
  deepStrictEqual((await json(...days.import)).snapshots[0].underlying, 'DEMO');
  ok((await json(...days.save)).legs.length > 0);
  for (const [format, signature] of Object.entries(REPORTS)) {
    const { file } = await json('report', PORTFOLIO, '--format', format, '--out', `report.${format}`);
    match(readFileSync(file, 'latin1'), signature);
  }

  const server = await launchServer(spandesk, ['serve', '--port', '0', '--db', database]);
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage();
    const errors = watchErrors(page);
    await page.goto(server.url);
    await chainsPage(page).grid.waitFor();
    deepStrictEqual(errors, []);
  } finally {
    await browser.close();
    await server.stop();
  }
}

for (const [source, install] of Object.entries({ 'a tarball': fromTarball, 'a git URL': fromGit })) {
  process.chdir(scratchFolder());
  await use(install());
  console.log(`Installed from ${source}, spandesk imports, hedges, reports and serves the desk.`);
}
