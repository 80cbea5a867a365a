import type { Report } from '../../document/model.ts';
import { assumptionsSection } from './assumptions.ts';
import type { PortfolioContent } from './content.ts';
import { ledgerSection } from './ledger.ts';
import { legsSection } from './legs.ts';
import { outcomeSection } from './outcome.ts';
import { pnlSection } from './pnl.ts';
import { profileSection, simulationSection, stressSection } from './risk.ts';
import { summarySection } from './summary.ts';

export function portfolioReport(content: PortfolioContent): Report {
  const { view, whatIf, simulation } = content;
  return {
    kind: 'Static hedge report',
    title: view.name,
    subtitle: `${view.underlying} · ${view.status === 'closed' ? 'closed' : 'marked'} on ${view.date} · amounts in ${view.currency}`,
    fileName: `${view.name} ${view.date}`,
    synthetic: view.synthetic,
    sections: [
      summarySection(content),
      outcomeSection(content),
      legsSection(view),
      profileSection(view, whatIf),
      pnlSection(view),
      simulationSection(view, simulation),
      stressSection(view, whatIf),
      ledgerSection(view),
      assumptionsSection(content),
    ],
  };
}
