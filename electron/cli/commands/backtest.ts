import type { CommandGroup } from '../command.ts';

export const backtestCommands: CommandGroup = () => {};
