import { receipts } from './receipts.ts';

export const trustedDesk: string = [receipts].join('\n');
