import { z } from 'zod';
import { csvFile } from '../../reports/csv.ts';
import { useCase } from '../use-case.ts';

const tableSchema = z.object({
  name: z.string(),
  header: z.array(z.string()),
  rows: z.array(z.array(z.union([z.string(), z.number(), z.null()]))),
});

export const reportUseCases = {
  'table/export': useCase(tableSchema, (_desk, { name, header, rows }) => csvFile(name, [header, ...rows])),
};
