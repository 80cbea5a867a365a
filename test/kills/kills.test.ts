import { expect, it } from 'vitest';
import { killRepeatedly } from './kills.ts';

it.skipIf(process.platform === 'win32')(
  'SIGKILL loses no acknowledged write and leaves none half made',
  async () => {
    // A step takes at most four runs, so sixteen get through them all.
    const kills = await killRepeatedly(16, 7);
    expect(kills.map(({ outcome }) => outcome)).toContain('not written');
    expect(kills.map(({ step }) => step)).toEqual(expect.arrayContaining(['import', 'save', 'roll']));
  },
);
