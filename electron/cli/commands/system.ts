import type { CommandGroup } from '../command.ts';

export const systemCommands: CommandGroup = () => {};
