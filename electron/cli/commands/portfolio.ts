import type { CommandGroup } from '../command.ts';

export const portfolioCommands: CommandGroup = () => {};
