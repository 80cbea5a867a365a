// The packaged app, from the start of its process. Its page is watched through a bare socket, since Playwright's
// own work would take one of the cores.
import { setTimeout as delay } from 'node:timers/promises';
import { FIRST_QUOTE } from '#test/e2e/pages/chains.ts';
import { evaluateAt } from '#test/support/electron/inspector.ts';
import { type Launch, startApp } from '#test/support/electron/launch.ts';
import { procField, processTree } from '#test/support/electron/processes.ts';
import { giveToUser, newHome, usersCopy } from '#test/support/electron/user.ts';
import { scratchDatabase, scratchFolder } from '#test/support/scratch.ts';
import { packageApp } from '../../packaging/package-app.ts';
import type { Figure } from './bench.ts';
import { fullDatabase, within } from './desk.bench.ts';
import { storeChains } from './full-chain.ts';

const [LAUNCHES, GOAL_MS, IDLE_MS] = [7, 1500, 30_000];

/** Resolves to the time at which the first frame with quotes has been drawn. */
const PAINTED = `new Promise(function look(resolve) {
  requestAnimationFrame(() => {
    if (document.querySelector('${FIRST_QUOTE}')) setTimeout(() => resolve(Date.now()));
    else look(resolve);
  });
})`;

async function launchToChain(launch: Launch) {
  const app = await startApp(launch);
  const paintedAt = await evaluateAt((await app.pageAddresses()).page, PAINTED);
  return { app, ms: paintedAt - app.startedAt };
}

async function measure(program: string, what: string, database: string): Promise<Figure[]> {
  const launch = { program, home: newHome(), database: usersCopy(database) };
  const times: number[] = [];
  for (let i = 0; i <= LAUNCHES; i++) {
    const { app, ms } = await launchToChain(launch);
    times.push(ms);
    await app.stop();
  }
  const [first, ...later] = times;
  later.sort((a, b) => a - b);

  const { app } = await launchToChain(launch);
  await delay(IDLE_MS);
  const processes = processTree(app.pid);
  // Each shared page counts once.
  const kilobytes = processes.reduce((sum, pid) => sum + procField(pid, 'smaps_rollup', 'Pss'), 0);
  await app.stop();

  const range = `${later[0]}–${later.at(-1)} ms`;
  const memory = `${Math.round(kilobytes / 1024)} MB in ${processes.length} processes`;
  return [
    within(
      `Launch to the first chain on screen, ${what}: median of ${LAUNCHES} (${range})`,
      later[LAUNCHES >> 1],
      GOAL_MS,
    ),
    { work: 'Its very first launch, with no caches', measured: `${first} ms`, target: '', met: null },
    { work: `Its memory (PSS) after ${IDLE_MS / 1000} s idle`, measured: memory, target: '', met: null },
  ];
}

export default async function launch(): Promise<Figure[]> {
  const output = scratchFolder();
  const { folder, electronVersion } = await packageApp(output);
  giveToUser(output);
  const [program, oneChain] = [`${folder}/spandesk`, scratchDatabase()];
  storeChains(oneChain, [0]);
  return [
    ...(await measure(program, `on Electron ${electronVersion} with one chain of 14,000 quotes`, oneChain)),
    ...(await measure(program, 'with 250 such chains and 100 portfolios', await fullDatabase())),
  ];
}
