// The unknown value stands for a missing argument too.
import { run } from './external.js';
class Theme { label() { return 'the default'; } }
class Layout { label() { return 'the fallback'; } }
run((theme = new Theme()) => console.log(theme.label()));
run((layout) => console.log(layout === undefined ? new Layout().label() : 'given'));
run((...given) => console.log(given.length === 0 ? 'none' : 'some', typeof given[0] === 'undefined' ? 'missing' : 'there'));
