import type { Database } from './database.ts';
import { initial } from './migrations/001-initial/index.ts';

const MIGRATIONS: readonly string[] = [initial];

export function migrate(db: Database): void {
  db.transaction(() => {
    const version = db.pragma('user_version', { simple: true }) as number;
    for (const sql of MIGRATIONS.slice(version)) db.exec(sql);
    db.pragma(`user_version = ${MIGRATIONS.length}`);
  }).immediate();
}
