import type { CommandGroup } from '../command.ts';

export const marketCommands: CommandGroup = () => {};
