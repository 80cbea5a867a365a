import { readdirSync, readFileSync } from 'node:fs';

/** Empty once the process has gone. */
export function procFile(pid: number, name: string) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** One number of a file such as `status`; NaN once the process has gone. */
export const procField = (pid: number, name: string, field: string) =>
  Number(new RegExp(`^${field}:\\s+(\\d+)`, 'm').exec(procFile(pid, name))?.[1]);

export const isRunning = (pid: number) => /^State:\s+[^ZX]/m.test(procFile(pid, 'status'));

/** A Linux process and all that descend from it. */
export function processTree(root: number) {
  const all = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map(Number);
  const parents = new Map(all.map((pid) => [pid, procField(pid, 'status', 'PPid')]));
  const below = (pid: number): number[] => [
    pid,
    ...all.filter((child) => parents.get(child) === pid).flatMap(below),
  ];
  return below(root);
}

/** Those of the app's processes that run a desk. */
export const deskProcesses = (root: number) =>
  processTree(root).filter((pid) => procFile(pid, 'cmdline').includes('node.mojom.NodeService'));

/** Chromium renames the threads of a page's process, though not always the process. */
export function pageProcess(root: number) {
  const runsPage = (pid: number) =>
    readdirSync(`/proc/${pid}/task`).some((task) => procFile(pid, `task/${task}/comm`) === 'Compositor\n');
  return processTree(root).filter(isRunning).find(runsPage)!;
}

/** What the kernel says of a process's sandbox. */
export const confinementOf = (pid: number) => ({
  isRoot: procField(pid, 'status', 'Uid') === 0,
  filtersSystemCalls:
    procField(pid, 'status', 'Seccomp_filters') > procField(process.pid, 'status', 'Seccomp_filters'),
  seesOtherProcesses: /^NSpid:\s+\d+$/m.test(procFile(pid, 'status')),
});

export const SANDBOXED = { isRoot: false, filtersSystemCalls: true, seesOtherProcesses: false };
