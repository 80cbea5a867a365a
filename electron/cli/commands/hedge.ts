import type { CommandGroup } from '../command.ts';

export const hedgeCommands: CommandGroup = () => {};
