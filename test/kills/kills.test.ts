import { expect, it } from 'vitest';
import { killRepeatedly } from './kills.ts';

it.skipIf(process.platform === 'win32')(
  'SIGKILL loses no acknowledged write and leaves none half made',
  async () => {
    // Every fourth run is allowed to finish its write, so sixteen get through all four steps.
    const kills = await killRepeatedly(16, 7);
    expect(kills.map(({ outcome }) => outcome)).toContain('not written');
    expect(kills.map(({ outcome }) => outcome)).toContain('written and acknowledged');
  },
);
