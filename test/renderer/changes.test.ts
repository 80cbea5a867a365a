import { expect, test } from 'vitest';
import { changed, revisionFor } from '#renderer/api/changes.ts';

test('a forecast made in the background refreshes only what shows forecasts', () => {
  const moved = (write) => {
    const channels = ['portfolio/read', 'hedge/build', 'outcome/run', 'simulation/list', 'forecast/owed'];
    const before = channels.map(revisionFor);
    changed(write);
    return channels.filter((channel, i) => revisionFor(channel) !== before[i]);
  };
  expect(moved('forecast/make')).toEqual(['outcome/run', 'simulation/list', 'forecast/owed']);
  expect(moved('portfolio/trade')).toHaveLength(5);
});
