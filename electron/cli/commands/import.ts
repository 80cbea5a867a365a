import type { CommandGroup } from '../command.ts';

export const importCommands: CommandGroup = () => {};
