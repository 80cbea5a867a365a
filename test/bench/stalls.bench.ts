// This process is the loopback host. The shell is the real one.
import { ok } from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, rmSync, statSync } from 'node:fs';
import { request } from 'node:http';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as delay } from 'node:timers/promises';
import { runInThisContext } from 'node:vm';
import { encode } from '@msgpack/msgpack';
import { openDatabase } from '#db/database.ts';
import { openDeskThread } from '#electron/web/desk-thread.ts';
import { serveDesk } from '#electron/web/server.ts';
import { databaseWith } from '#test/db/files.ts';
import { openApp } from '#test/support/electron/app.ts';
import { evaluateAt } from '#test/support/electron/inspector.ts';
import { giveToUser, usersCopy } from '#test/support/electron/user.ts';
import { scratchDatabase } from '#test/support/scratch.ts';
import { type Figure, medianMs } from './bench.ts';

const [LOCK_MS, MEGABYTES, LIMIT_MS] = [5000, 1000, 100];
const out = join(import.meta.dirname, '../../out');

function largeDatabase() {
  const db = openDatabase(scratchDatabase());
  db.exec('CREATE TABLE padding (bytes BLOB)');
  const add = db.prepare('INSERT INTO padding VALUES (randomblob(1e6))');
  for (let i = 0; i < MEGABYTES; i++) add.run();
  db.close();
  return db.name;
}

/** Resolves once another process holds the write lock. */
async function lockFromOutside(database: string) {
  const script = `const db = new (require('better-sqlite3'))(process.argv[1]).exec('BEGIN IMMEDIATE');
    console.log('locked');
    setTimeout(() => db.close(), ${LOCK_MS});`;
  await once(spawn(process.execPath, ['-e', script, database], { cwd: out }).stdout, 'data');
}

/** A process that does nothing shows how much of a stall is the machine's. Resolves to what reads its longest. */
async function idleProcess() {
  const script = `const delays = require('node:perf_hooks').monitorEventLoopDelay({ resolution: 2 });
    delays.enable();
    console.log('watching');
    process.stdin.resume().on('end', () => console.log(String(delays.max / 1e6)));`;
  const { stdin, stdout } = spawn(process.execPath, ['-e', script]);
  await once(stdout, 'data');
  return async () => (stdin.end(), Number(await once(stdout, 'data')));
}

/** `inHost` runs code on the thread that is watched. */
async function longestStall(
  work: string,
  run: () => Promise<unknown>,
  inHost: (code: string) => unknown = runInThisContext,
): Promise<Figure> {
  const idleStall = await idleProcess();
  await inHost(`globalThis.delays = process.getBuiltinModule('perf_hooks').monitorEventLoopDelay({ resolution: 2 });
    delays.enable();`);
  // The monitor sees only what falls between two of its ticks.
  await delay(20);
  const started = performance.now();
  await run();
  const seconds = (performance.now() - started) / 1000;
  await delay(20);
  const ms = Number(await inHost('delays.disable(), delays.max')) / 1e6;
  const measured = `${ms.toFixed(0)} ms in ${seconds.toFixed(1)} s; an idle process, ${(await idleStall()).toFixed(0)} ms`;
  return { work: `Longest stall of ${work}`, measured, target: `within ${LIMIT_MS} ms`, met: ms < LIMIT_MS };
}

/** Reads for as long as the lock is sure to be held. */
async function slowestWhile(writing: Promise<unknown>, read: () => Promise<unknown>): Promise<Figure> {
  let ms = 0;
  for (const until = performance.now() + LOCK_MS - 500; performance.now() < until; await delay(20)) {
    ms = Math.max(ms, await medianMs(read, 1, 0));
  }
  await writing;
  const work = 'Slowest read over loopback while a write waits 5 s for the lock';
  return { work, measured: `${ms.toFixed(0)} ms`, target: `within ${LIMIT_MS} ms`, met: ms < LIMIT_MS };
}

/** Sends `head`, then the file `rest`, and resolves to the length of the reply, which must be no error. */
async function post(address: string, channel: string, head: Uint8Array, rest?: string) {
  const { origin, searchParams } = new URL(address);
  const headers = {
    authorization: `Bearer ${searchParams.get('token')}`,
    'content-length': head.length + (rest ? statSync(rest).size : 0),
  };
  const call = request(`${origin}/api/${channel}`, { method: 'POST', headers });
  const replied = once(call, 'response');
  call.write(head);
  await pipeline(rest ? createReadStream(rest) : [], call);
  let [length, hasOutput] = [0, false];
  for await (const chunk of (await replied)[0]) {
    hasOutput ||= chunk.includes('output');
    length += chunk.length;
  }
  ok(hasOutput, `${channel} failed`);
  return length;
}

/** A restore's request up to its file's bytes, so that this thread can stream them: a "bin 32" and its length. */
function restoreHead(file: string) {
  const bin = Buffer.alloc(5, 0xc6);
  bin.writeUInt32BE(statSync(file).size, 1);
  return Buffer.concat([encode({ file: { name: 'backup.db', bytes: null } }).subarray(0, -1), bin]);
}

async function loopback(large: string) {
  const databaseFile = scratchDatabase();
  const desk = await openDeskThread({ databaseFile, workerPath: join(out, 'main/worker.js') });
  const { url, close } = await serveDesk(desk, join(out, 'renderer'), 0);
  await lockFromOutside(databaseFile);
  const slowestRead = await slowestWhile(post(url, 'sample/load', encode({})), () =>
    post(url, 'system/status', encode({})),
  );
  await lockFromOutside(databaseFile);
  const small = databaseWith('small');
  const figures = [
    slowestRead,
    await longestStall('the loopback host while a restore waits 5 s for the lock', () =>
      post(url, 'system/restore', restoreHead(small), small),
    ),
    await longestStall('the loopback host while it restores 1 GB', () =>
      post(url, 'system/restore', restoreHead(large), large),
    ),
    await longestStall('the loopback host while it backs up 1 GB', async () =>
      ok((await post(url, 'system/backup', encode({}))) > MEGABYTES * 1e6),
    ),
  ];
  close();
  await desk.close();
  rmSync(dirname(databaseFile), { recursive: true });
  return figures;
}

async function shell(large: string) {
  const app = await openApp();
  const [small, backup] = [usersCopy(databaseWith('small')), join(app.home, 'backup.db')];
  giveToUser(dirname(large));
  // Answered at once, so that only the work is timed, and not the drawing of a dialog.
  await app.inMain(
    ({ dialog }, { toOpen, backup }) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [toOpen.shift()!] });
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: backup });
      dialog.showMessageBox = async () => ({ response: 0, checkboxChecked: false });
    },
    { toOpen: [small, large], backup },
  );
  const address = await app.mainAddress();
  const stall = (work: string, action: 'restore' | 'backUp') =>
    longestStall(
      `the shell's main thread while ${work}`,
      async () => ok(await app.page.evaluate((action) => window.spandesk[action](), action)),
      (code) => evaluateAt(address, code),
    );
  await lockFromOutside(app.database);
  const figures = [
    await stall('a restore waits 5 s for the lock', 'restore'),
    await stall('it restores 1 GB', 'restore'),
    await stall('it backs up 1 GB', 'backUp'),
  ];
  await app.stop();
  rmSync(app.home, { recursive: true });
  return figures;
}

export default async function stalls(): Promise<Figure[]> {
  const large = largeDatabase();
  const figures = [...(await loopback(large)), ...(await shell(large))];
  rmSync(large);
  return figures;
}
