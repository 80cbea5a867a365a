import { forecasts } from './forecasts.ts';
import { receipts } from './receipts.ts';

export const trustedDesk: string = [receipts, forecasts].join('\n');
