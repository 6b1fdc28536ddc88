// The entry of the command.
import { library } from '../host/surroundings.ts';
import { toBytes } from '../text/bytes.ts';

process.exit(
  library<typeof import('./core.ts')>('./dist/core.cjs').runWithoutTerminal(process.argv.slice(2).map(toBytes)),
);
