import type { Monitor } from '#core/monitor.ts';
import type { WriteRequest, Written } from '../../reports/write.ts';

export const reportJobs = {
  'report/write': async (request: WriteRequest, monitor: Monitor): Promise<Written> =>
    (await import('../../reports/write.ts')).writeReport(request, monitor),
};
