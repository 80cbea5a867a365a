// `npm run test:deb` packages the app, installs it on this machine with apt, uses it, upgrades it and removes it.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { portfolioNames } from '#test/db/files.ts';
import { portfolioPage } from '#test/e2e/pages/portfolio.ts';
import { doWholeJob, JOB_CHAIN, JOB_PORTFOLIO } from '#test/e2e/whole-job.ts';
import { openForTest } from '#test/support/electron/each-test.ts';
import {
  confinementOf,
  pageProcess,
  procFile,
  processTree,
  SANDBOXED,
} from '#test/support/electron/processes.ts';
import { newHome } from '#test/support/electron/user.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import manifest from '../../package.json' with { type: 'json' };
import { writeDeb } from '../../packaging/deb.ts';
import { packageApp } from '../../packaging/package-app.ts';

const [OLDER, NEWER] = [1, 2].map((n) => `${manifest.version}~test${n}`);
const [FOLDER, PROGRAM] = ['/usr/lib/spandesk', '/usr/bin/spandesk-desktop'];
const ENTRY = '/usr/share/applications/spandesk.desktop';

const run = (file: string, ...args: string[]) =>
  execFileSync(file, args, { encoding: 'utf8', stdio: 'pipe' }).trim();
const installedVersion = () =>
  spawnSync('dpkg-query', ['-Wf', '${Version}', 'spandesk'], { encoding: 'utf8' }).stdout;

function apt(...args: string[]) {
  const flags = ['-y', '--no-install-recommends', '-o', 'DPkg::Lock::Timeout=120'];
  const command = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', ...flags, ...args];
  const [file, ...rest] = process.getuid!() === 0 ? command : ['sudo', '-n', ...command];
  run(file, ...rest);
}

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));

describe('the .deb', () => {
  const home = newHome();
  let install: (version: string) => void;
  let database: string;

  beforeAll(async () => {
    const found = installedVersion();
    if (found && !found.includes('~test')) {
      throw new Error(
        `Spandesk ${found} is installed here, and this test would remove it. Use another machine.`,
      );
    }
    // An earlier run may have been cut short.
    if (found) apt('purge', 'spandesk');
    const output = scratchFolder();
    const { folder } = await packageApp(output);
    install = (version) => apt('install', writeDeb(folder, { version, output, compression: 'none' }));
    install(OLDER);
  }, 600_000);
  afterAll(() => void (installedVersion().includes('~test') && apt('purge', 'spandesk')));

  it('has a valid desktop entry, whose program and icon are there', () => {
    expect(run('desktop-file-validate', ENTRY)).toBe('');
    const field = (name: string) => new RegExp(`^${name}=(.*)`, 'm').exec(readFileSync(ENTRY, 'utf8'))![1];
    expect(run('which', field('Exec'))).toBe(PROGRAM);
    expect(existsSync(`/usr/share/icons/hicolor/scalable/apps/${field('Icon')}.svg`)).toBe(true);
  });

  it('depends on the package of every library that its programs link to', () => {
    const declared = run('dpkg-query', '-Wf', '${Depends}', 'spandesk').split(/[\s,|]+/);
    const own = filesIn(FOLDER).filter((file) => /\.node$|\.so$/.test(file) || statSync(file).mode & 0o100);
    const linked = new Set(run('objdump', '-p', ...own).match(/(?<=NEEDED\s+)\S+/g));
    const needed = [...linked].filter((library) => !existsSync(join(FOLDER, library)));
    const owners = (library: string) => run('dpkg-query', '-S', `*-linux-gnu/${library}`).match(/^[^:]+/gm)!;
    expect(needed).toContain('libgtk-3.so.0');
    expect(needed.filter((library) => !owners(library).some((name) => declared.includes(name)))).toEqual([]);
  });

  it('holds, of node_modules, only SQLite for this machine and two fonts', () => {
    const modules = `${FOLDER}/resources/app.asar.unpacked/node_modules`;
    const files = filesIn(modules).map((file) => relative(modules, file));
    expect(
      files.filter((file) => !/^better-sqlite3\/lib\/.*\.js$|\/(package\.json|LICENSE)$/.test(file)).sort(),
    ).toEqual([
      `better-sqlite3/prebuilds/linux-${process.arch}.node`,
      'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf',
      'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf',
    ]);
    expect(readdirSync(modules)).toEqual(Object.keys(manifest.dependencies));
  });

  it('has its fuses set', async () => {
    const wire = await getCurrentFuseWire(`${FOLDER}/spandesk`);
    const wanted = {
      RunAsNode: '0',
      EnableNodeOptionsEnvironmentVariable: '0',
      EnableNodeCliInspectArguments: '0',
      GrantFileProtocolExtraPrivileges: '0',
      EnableEmbeddedAsarIntegrityValidation: '1',
      OnlyLoadAppFromAsar: '1',
    };
    const found = Object.keys(wanted).map((name) => [name, String.fromCharCode(wire[FuseV1Options[name]])]);
    expect(Object.fromEntries(found)).toEqual(wanted);
  });

  it(`takes ${JOB_CHAIN.title} to a saved hedge, a PDF and a basket, whatever a developer's settings say`, async () => {
    const env = { ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: '--require=./missing.js', SPANDESK_DEV_PORT: '0' };
    const app = await openForTest({ program: PROGRAM, home, env, flags: ['--inspect=0'] });
    database = app.database;
    await doWholeJob(app);
    expect(app.page.url()).toMatch(/^spandesk:/);
    expect(app.stderr()).not.toContain('Debugger listening');
    expect(confinementOf(pageProcess(app.pid))).toEqual(SANDBOXED);
    // By this the desktop matches the window to its entry.
    const windowClass = /^StartupWMClass=(.*)/m.exec(readFileSync(ENTRY, 'utf8'))![1];
    expect(await app.display.xdotool('search', '--onlyvisible', '--class', `^${windowClass}$`)).toBe(
      (await app.window()).id,
    );
    expect(await app.quit()).toBe(0);
  });

  it('is upgraded with the hedge kept, and keeps its sandbox without user namespaces', async () => {
    install(NEWER);
    expect(installedVersion()).toBe(NEWER);
    const app = await openForTest({ program: PROGRAM, home, flags: ['--disable-namespace-sandbox'] });
    await app.goTo('Portfolios');
    await portfolioPage(app.page).open(JOB_PORTFOLIO);
    expect(processTree(app.pid).map((pid) => procFile(pid, 'comm'))).toContain('chrome-sandbox\n');
    expect(confinementOf(pageProcess(app.pid))).toEqual(SANDBOXED);
    expect(await app.quit()).toBe(0);
  });

  it("is removed whole, and leaves the user's data", () => {
    const files = run('dpkg-query', '-L', 'spandesk')
      .split('\n')
      .filter((path) => path.includes('spandesk'));
    expect(files).toEqual(expect.arrayContaining([FOLDER, PROGRAM, ENTRY]));
    apt('purge', 'spandesk');
    expect(files.filter((path) => existsSync(path))).toEqual([]);
    expect(portfolioNames(database)).toEqual([JOB_PORTFOLIO]);
  });
});
