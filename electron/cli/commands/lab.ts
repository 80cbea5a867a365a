import type { CommandGroup } from '../command.ts';

export const labCommands: CommandGroup = () => {};
