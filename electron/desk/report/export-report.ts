import { z } from 'zod';
import { readBacktest } from '#db/backtests.ts';
import { readLabRun } from '#db/lab-runs.ts';
import { REPORT_FORMATS, type ReportFormat } from '../../reports/document/model.ts';
import type { Content } from '../../reports/subjects/subjects.ts';
import type { Written } from '../../reports/write.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import { dailyContent, portfolioContent } from './contents.ts';
import { type Subject, subjectSchema } from './subjects.ts';

export const formatSchema = z.enum(REPORT_FORMATS, `must be one of ${REPORT_FORMATS.join(', ')}`);

export const exportSchema = z
  .object({ subject: subjectSchema, format: formatSchema, table: z.string().optional() })
  .refine(({ format, table }) => table === undefined || format === 'csv', {
    path: ['table'],
    error: 'goes only with the format csv',
  });

export async function exportReport(
  desk: DeskContext,
  { subject, format, table }: z.output<typeof exportSchema>,
  call: CallOptions,
): Promise<Written> {
  return writeContent(desk, await contentOf(desk, subject, call), { format, table }, call);
}

export function writeContent(
  desk: DeskContext,
  content: Content,
  as: { format: ReportFormat; table?: string },
  call: CallOptions,
): Promise<Written> {
  return desk.jobs.run(
    'report/write',
    [{ ...as, content, imprint: { version: desk.version, writtenAt: desk.now() } }],
    call,
  );
}

async function contentOf(desk: DeskContext, subject: Subject, call: CallOptions): Promise<Content> {
  switch (subject.kind) {
    case 'portfolio':
      return {
        kind: 'portfolio',
        ...(await portfolioContent(desk, subject.id, call, subject.asOf, subject.simulation)),
      };
    case 'daily':
      return { kind: 'daily', ...(await dailyContent(desk, null, call, subject)) };
    case 'backtest':
      return { kind: 'backtest', backtest: readBacktest(desk.db, subject.id) };
    case 'lab':
      return { kind: 'lab', run: readLabRun(desk.db, subject.id) };
  }
}
