// A portfolio file is MessagePack in gzip, whose checksum shows up any damage.
import { gunzipSync, gzipSync } from 'node:zlib';
import { decode, encode } from '@msgpack/msgpack';
import { z } from 'zod';
import { badInput, type DeskError, toErrorRecord } from '#core/errors.ts';
import { type IncomingFile, MAX_FILE_BYTES, type OutgoingFile } from '#core/files.ts';
import { parseInput } from '#core/schemas.ts';
import { standingEntries } from '#core/tracking/ledger/ledger.ts';
import { safeFileName } from '../files/file-name.ts';
import { type Archive, archiveSchema } from './schema.ts';

const FORMAT = 'spandesk-portfolio';
/** Raise it with any change to `Archive` that an older release would misread. */
const VERSION = 2;

const wrapper = z.object({ format: z.literal(FORMAT), version: z.number().int(), archive: z.unknown() });

export function packArchive(archive: Archive): OutgoingFile {
  const packed = encode({ format: FORMAT, version: VERSION, archive }, { ignoreUndefined: true });
  if (packed.length > MAX_FILE_BYTES)
    throw badInput(
      `The chains of "${archive.name}" are too large for one portfolio file. Move a backup of the database instead.`,
    );
  return {
    name: safeFileName(archive.name, 'spandesk'),
    mediaType: 'application/octet-stream',
    bytes: new Uint8Array(gzipSync(packed, { level: 3 })),
  };
}

export function unpackArchive({ name, bytes }: IncomingFile): Archive {
  const refuse = (reason: string, cure = 'Export the portfolio again.'): DeskError =>
    badInput(`${name} ${reason} Nothing was imported. ${cure}`);
  let unpacked: z.output<typeof wrapper>;
  try {
    unpacked = wrapper.parse(decode(gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES })));
  } catch {
    throw refuse('is not a Spandesk portfolio file, or is damaged.');
  }
  if (unpacked.version > VERSION) throw refuse('comes from a newer Spandesk.', 'Upgrade Spandesk.');
  try {
    const archive = parseInput(
      archiveSchema,
      unpacked.version < 2 ? fromVersion1(unpacked.archive) : unpacked.archive,
    );
    checkLinks(archive);
    return archive;
  } catch (error) {
    throw refuse(`is damaged: ${toErrorRecord(error).message}`);
  }
}

const version1 = z.looseObject({
  hedges: z
    .array(z.looseObject({ hedge: z.looseObject({ terms: z.unknown(), synthetic: z.unknown() }) }))
    .min(1),
});

/** There, every portfolio began with a hedge, which held its terms. */
function fromVersion1(archive: unknown): unknown {
  const old = parseInput(version1, archive);
  const { terms, synthetic } = old.hedges[0].hedge;
  return { ...old, terms, synthetic };
}

function checkLinks({ underlying, snapshots, hedges, ledger, simulations }: Archive): void {
  const [snapshotIds, hedgeIds] = [snapshots, hedges].map((items) => new Set(items.map(({ id }) => id)));
  const trades = ledger.filter((entry) => entry.kind === 'trade');
  const check = (holds: boolean, fault: string): void => {
    if (!holds) throw badInput(`${fault}.`);
  };
  check(snapshotIds.size === snapshots.length && hedgeIds.size === hedges.length, 'an id is used twice');
  check(
    [...snapshots, ...hedges.map(({ hedge }) => hedge)].every((one) => one.underlying === underlying),
    'it mixes underlyings',
  );
  check(
    ledger.every(({ number, amends }, i) => number === i + 1 && (amends ?? 0) < number),
    'its ledger is out of order',
  );
  const chains = [
    ...[...hedges, ...ledger].map(({ snapshotId }) => snapshotId),
    ...snapshots.map(({ replacedBy }) => replacedBy),
  ];
  check(
    chains.every((id) => id === null || snapshotIds.has(id)) &&
      trades.every(({ snapshotId, spotFrom }) => snapshotId !== null || spotFrom),
    'a chain is missing',
  );
  check(
    [...trades, ...simulations].every(({ hedgeId }) => !hedgeId || hedgeIds.has(hedgeId)) &&
      trades.every(({ purpose, hedgeId }) => hedgeId ?? (purpose !== 'roll' && purpose !== 'rehedge')),
    'a hedge is missing',
  );
  const first = standingEntries(ledger).at(0);
  check(
    first?.kind === 'trade' &&
      first.purpose === 'open' &&
      first.funding !== undefined &&
      first.snapshotId !== null,
    'its ledger does not start with an opening',
  );
}
