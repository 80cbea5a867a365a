import { DeskError, notStored } from '#core/errors.ts';
import type { PortfolioRecord } from '#core/tracking/portfolio/portfolio.ts';
import { type Database, inTransaction } from './database.ts';

const SELECT = 'SELECT id, name, underlying, created_at AS createdAt, terms, synthetic FROM portfolios';

type Row = Omit<PortfolioRecord, 'terms' | 'synthetic'> & { terms: string; synthetic: number };

function recordOf(row: Row): PortfolioRecord {
  return { ...row, terms: JSON.parse(row.terms) as PortfolioRecord['terms'], synthetic: row.synthetic === 1 };
}

export function insertPortfolio(
  db: Database,
  { name, underlying, createdAt, terms, synthetic }: Omit<PortfolioRecord, 'id'>,
): number {
  checkNameIsFree(db, name);
  const insert = db.prepare(
    'INSERT INTO portfolios (name, underlying, created_at, terms, synthetic) VALUES (?, ?, ?, ?, ?)',
  );
  return Number(
    insert.run(name, underlying, createdAt, JSON.stringify(terms), Number(synthetic)).lastInsertRowid,
  );
}

export function checkNameIsFree(db: Database, name: string): void {
  if (db.prepare('SELECT 1 FROM portfolios WHERE name = ?').get(name)) {
    throw new DeskError('conflict', `There is already a portfolio named "${name}". Choose another name.`);
  }
}

export function listPortfolios(db: Database): PortfolioRecord[] {
  return db.prepare<[], Row>(`${SELECT} ORDER BY name COLLATE NOCASE`).all().map(recordOf);
}

/** By id, or by name. */
export function readPortfolio(db: Database, key: number | string): PortfolioRecord {
  const column = typeof key === 'number' ? 'id' : 'name';
  const row = db.prepare<[number | string], Row>(`${SELECT} WHERE ${column} = ?`).get(key);
  if (row) return recordOf(row);
  throw notStored(`portfolio with the ${column} ${JSON.stringify(key)}`, 'portfolios');
}

export function deletePortfolio(db: Database, id: number): void {
  inTransaction(db, () => db.prepare('DELETE FROM portfolios WHERE id = ?').run(id));
}

export function renamePortfolio(db: Database, portfolio: PortfolioRecord, name: string): void {
  inTransaction(db, () => {
    if (name !== portfolio.name) checkNameIsFree(db, name);
    db.prepare('UPDATE portfolios SET name = ? WHERE id = ?').run(name, portfolio.id);
  });
}
