import { Command } from './external.js';
class Deploy extends Command {
  static defaults = { region: 'north' };
  flags = null;
  validate() {
    if (!this.flags) return 'no flags';
  }
  execute() {
    return (this.flags.dryRun ? 'would deploy to ' : 'deploying to ') + this.flags.region;
  }
}
console.log(Deploy.run({ dryRun: true }));
