import type { Layout } from './layout.ts';

export const historicalOptionData: Layout = {
  name: 'historicaloptiondata.com',
  recognises: ({ has }) => has('OptionRoot', 'OptionExt', 'Expiration', 'Strike'),
};
