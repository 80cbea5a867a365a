import { z } from 'zod';
import { csvFile } from '../../reports/files/csv.ts';
import { useCase } from '../context/use-case.ts';
import { thenRead, writer } from '../context/writer.ts';
import { portfolioKey } from '../portfolio/stored.ts';
import {
  plannedBasket,
  plannedBasketSchema,
  recordedBasket,
  recordedBasketSchema,
  recordedTickets,
} from './baskets.ts';
import { exportPortfolio } from './export-portfolio.ts';
import { exportReport, exportSchema } from './export-report.ts';
import { compareImported, importPortfolio, importPortfolioSchema } from './import-portfolio.ts';
import { nightlySchema, runNightly } from './nightly.ts';

const tableSchema = z.object({
  name: z.string(),
  header: z.array(z.string()),
  rows: z.array(z.array(z.union([z.string(), z.number(), z.null()]))),
});

export const reportUseCases = {
  'table/export': useCase(tableSchema, (_desk, { name, header, rows }) => csvFile(name, [header, ...rows])),
  'report/export': useCase(exportSchema, exportReport),
  /** No one action: each batch of files that reads is stored by itself, and none twice. */
  'report/nightly': { ...useCase(nightlySchema, runNightly), writes: true as const },

  'basket/tickets': useCase(portfolioKey, recordedTickets),
  'basket/recorded': useCase(recordedBasketSchema, recordedBasket),
  'basket/planned': useCase(plannedBasketSchema, plannedBasket),

  'portfolio/export': useCase(portfolioKey, (desk, { portfolio }, call) =>
    exportPortfolio(desk, portfolio, call),
  ),
  'portfolio/import': thenRead(writer(importPortfolioSchema, importPortfolio), compareImported),
};
