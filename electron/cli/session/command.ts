import { Command, InvalidArgumentError } from 'commander';
import type { Call, Channel, Input } from '../../desk/api.ts';
import type { DeskOptions } from '../../desk/desk.ts';
import type { PublicJson } from '../json/fields.ts';

export interface Session {
  /** Shows progress on standard error and cancels on Ctrl-C. */
  readonly call: Call;
  /** Prints on standard error. */
  readonly warn: (message: string) => void;
  /** For a command that goes on after it has printed its result. */
  readonly print: (result: Result) => void;
  /** For a command that opens the desk itself. */
  readonly deskOptions: DeskOptions;
  readonly databaseFile: string;
  readonly rendererFolder: string;
  readonly interrupted: AbortSignal;
}

export interface Result {
  /** Printed with `--json`. */
  readonly json: PublicJson;
  /** Printed without it. */
  readonly text: string;
}

/** The flags of a command that names them as its use case names its input. */
export type FlagsOf<C extends Channel> = Omit<Input<C>, 'portfolio'>;

type Outcome = Promise<Result | null> | Result;

/** Opens the desk for `work`, prints its result, and turns its failure into an exit code. */
export type Run = (work: (session: Session) => Outcome, usesWorker: boolean) => Promise<void>;

/** A command whose action is given a session of the desk, and returns what is to be printed. */
export class DeskCommand extends Command {
  private readonly run: Run;
  private usesWorker = false;

  constructor(run: Run, name?: string) {
    super(name);
    this.run = run;
  }

  override createCommand(name?: string): DeskCommand {
    return new DeskCommand(this.run, name);
  }

  /** The values that the flag declared last may take. */
  oneOf(...choices: string[]): this {
    this.options.at(-1)?.choices(choices);
    return this;
  }

  /** The flags that the one declared last does not go with. */
  notWith(...names: string[]): this {
    this.options.at(-1)?.conflicts(names);
    return this;
  }

  /** Starts one while the desk loads. */
  usingWorker(): this {
    this.usesWorker = true;
    return this;
  }

  does<Args extends unknown[]>(work: (session: Session, ...args: Args) => Outcome): this {
    return this.action((...args) => this.run((session) => work(session, ...(args as Args)), this.usesWorker));
  }
}

export type CommandGroup = (program: DeskCommand) => void;

export function portfolioCommand(program: DeskCommand, name: string, description: string): DeskCommand {
  return program.command(name).description(description).argument('<name>');
}

export function numberArgument(text: string): number {
  const value = Number(text);
  if (text.trim() === '' || !Number.isFinite(value)) throw new InvalidArgumentError('It must be a number.');
  return value;
}

export function wholeNumberArgument(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = numberArgument(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function listArgument(text: string): string[] {
  return text.split(',').map((item) => item.trim());
}

export function numberListArgument(text: string): number[] {
  return listArgument(text).map(numberArgument);
}

export function rangesArgument(text: string): [number, number][] {
  return listArgument(text).map((range) => {
    const ends = range.split('-');
    if (ends.length !== 2) throw new InvalidArgumentError('Each range must be LOW-HIGH.');
    return [numberArgument(ends[0]), numberArgument(ends[1])];
  });
}

/** For a flag that may be given many times. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}
