import { badInput } from '../../errors.ts';
import { type LineRef, MAX_TARGETS } from '../../instruments/references.ts';
import { quoted } from '../1-table/table.ts';
import type { FillFile } from './fill-file.ts';

/** A book of targets: positions that are all options, and all readable. */
export function targetsIn({ name, rows }: FillFile): LineRef[] {
  if (rows.length === 0 || rows.length > MAX_TARGETS)
    throw badInput(`${name} must list 1 to ${MAX_TARGETS} options under its header.`);
  return rows.map(({ line, label, kind, reading }) => {
    if ('fill' in reading && 'strike' in reading.fill) {
      const { type, strike, expiry, quantity, root } = reading.fill;
      return { type, strike, expiry, quantity, root };
    }
    const isMisread = kind === 'option' && 'fault' in reading;
    throw badInput(
      `${name}, line ${line}: ${isMisread ? reading.fault : `${quoted(label)} must be a call or a put.`}`,
    );
  });
}
