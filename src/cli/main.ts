import { Command } from 'commander';
import { version } from '../../package.json';
import { printable } from '../base/text.js';
import { reportFailure } from './failure.js';

interface CommandModule {
  /** Gives the command its description, arguments, flags, examples and action. */
  define(command: Command): void;
}

const modules = import.meta.glob<CommandModule>('./commands/*.ts');
const order =
  'play run batch info asm disasm debug check export trace diff verify vectors lsp dap db platforms'.split(
    ' ',
  );

const examples = `
Examples:
  hexpad play game.ch8              play it in the browser
  hexpad run game.ch8 --frames 120  run two seconds of it and print the screen
  hexpad asm game.8o -o game.ch8    assemble it
  hexpad check game.ch8             find out which quirks it needs
  hexpad help run                   all the flags of a command`;

const asOneLine = (message: string) =>
  printable(
    message
      .replace(/^error:/, '')
      .trim()
      .replaceAll('\n', ' '),
  );

async function main(args: string[]): Promise<void> {
  const hexpad = new Command('hexpad')
    .description('Play, run, assemble and debug CHIP-8 programs.')
    .version(version)
    .addHelpText('after', examples)
    .configureOutput({ outputError: (text, write) => write(`hexpad: ${asOneLine(text)}\n`) })
    .exitOverride();

  // Loading only the command that was asked for keeps a short run quick.
  const wanted = order.includes(args[0]) ? [args[0]] : ['--version', '-V'].includes(args[0]) ? [] : order;
  for (const name of wanted) (await modules[`./commands/${name}.ts`]()).define(hexpad.command(name));
  await hexpad.parseAsync(args, { from: 'user' });
}

// A reader that has seen enough, such as `head`, closes the pipe: that is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') reportFailure(error);
  process.exit();
});

main(process.argv.slice(2)).catch(reportFailure);
