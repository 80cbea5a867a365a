// Preloaded into the command. It counts SQL statements from the first that stores a fact, and kills its own
// process after the one that KILL_AFTER names: a signal from outside would rarely land between two of them.
import { isMainThread } from 'node:worker_threads';
import Sqlite from 'better-sqlite3';

if (isMainThread) {
  const statement = Object.getPrototypeOf(new Sqlite(':memory:').prepare('SELECT 1'));
  const { run } = statement;
  let count = 0;
  statement.run = function (...args: unknown[]) {
    const result = run.apply(this, args);
    const isCache = this.source.includes('market_fits');
    const counts = !isCache && (count > 0 || /^\s*INSERT/.test(this.source));
    if (counts && ++count === Number(process.env.KILL_AFTER)) process.kill(process.pid, 'SIGKILL');
    return result;
  };
  process.on('exit', () => console.error(`Statements: ${count}`));
}
